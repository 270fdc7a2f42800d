// The values that the algebra, merging and the minimiser take and give.

import type { System } from '../domains/constraint';
import type { AnyShape, Domain } from '../domains/domain';
import { linearised, linearKindOf, universeOf, type DomainKind } from '../domains/kinds';
import { preimage, variableForm, type Linear } from '../domains/linear';
import { UNDECIDED, withBudget, type Undecided } from '../numbers/budget';
import { Disjunction, type Joined } from './disjunction';
import { domainOf, isDisjunct, Manager, type Slot } from './manager';

/** In machine words. Larger shapes are made anew, since no budget counts what a value holds between operations. */
const MOST_KEPT = 4_000_000;

/** A finite union. It is immutable, and keeps the shapes that it has had in each domain, closed and indexed. */
export class PowersetValue {
  private readonly kept = new Map<Domain<AnyShape>, { slots: readonly Slot[]; shapes: Disjunction<AnyShape> }>();

  /** `shapes` has a disjunct for each system. */
  constructor(
    readonly systems: readonly System[],
    shapes?: Disjunction<AnyShape>,
  ) {
    if (shapes) this.keep(shapes.disjuncts, shapes);
  }

  /** One for each system. */
  slotsUnder(manager: Manager<AnyShape>): readonly Slot[] {
    return this.kept.get(manager.domain)?.slots ?? this.systems.map((system) => manager.fromSystem(system));
  }

  shapesUnder(manager: Manager<AnyShape>): Disjunction<AnyShape> | Undecided {
    const known = this.kept.get(manager.domain);
    if (known) return known.shapes.under(manager);
    const slots = this.slotsUnder(manager);
    return slots.includes(UNDECIDED) ? UNDECIDED : this.keep(slots, new Disjunction(manager, slots.filter(isDisjunct)));
  }

  private keep(slots: readonly Slot[], shapes: Disjunction<AnyShape>): Disjunction<AnyShape> {
    if (shapes.disjuncts.reduce((sum, { footprint }) => sum + footprint, 0) <= MOST_KEPT)
      this.kept.set(shapes.manager.domain, { slots, shapes });
    return shapes;
  }
}

/** What a header says of a set. */
export interface Signature {
  readonly name: string;
  readonly variables: readonly string[];
  readonly kind: DomainKind;
}

export class NamedSet extends PowersetValue implements Signature {
  readonly name: string;
  readonly variables: readonly string[];
  readonly kind: DomainKind;

  constructor({ name, variables, kind }: Signature, systems: readonly System[], shapes?: Disjunction<AnyShape>) {
    super(systems, shapes);
    this.name = name;
    this.variables = variables;
    this.kind = kind;
  }

  /** Finding the system of each disjunct is a question of its own. */
  static of<Source>(
    signature: Signature,
    disjuncts: readonly Source[],
    systemOf: (disjunct: Source) => System,
    budget: number,
  ): NamedSet | Undecided {
    const systems: System[] = [];
    for (const disjunct of disjuncts) {
      const system = withBudget(budget, () => systemOf(disjunct));
      if (system === UNDECIDED) return system;
      systems.push(system);
    }
    return new NamedSet(signature, systems);
  }

  /** The same set in linear constraints, for the algebra and for other notations. */
  linear(budget: number): NamedSet | Undecided {
    const { name, variables, systems } = this;
    const kind = linearKindOf(this.kind);
    if (kind === this.kind) return this;
    const universe = universeOf(this.kind, variables.length);
    return withBudget(budget, () => new NamedSet({ name, variables, kind }, linearised(systems, universe)));
  }

  /** Of a linear set: the points at which some forms, one for each of its variables, lie in it. */
  at(forms: readonly Linear[]): PowersetValue {
    const systems = preimage(this.systems, this.kind.integer, forms);
    return systems === this.systems ? this : new PowersetValue(systems);
  }

  /** Of a linear set: each variable at the place of its name in another list, which must have all that it uses. */
  over(names: readonly string[]): PowersetValue {
    return this.at(this.variables.map((name) => variableForm(names.indexOf(name))));
  }
}

/** The least shape of its domain around a set, which is the set itself if that is empty. */
export function joinOfSet(set: NamedSet, budget: number): Joined<NamedSet> {
  const { kind, variables } = set;
  const manager = new Manager(domainOf(kind, variables.length), budget);
  const shapes = set.shapesUnder(manager);
  if (shapes === UNDECIDED) return { exact: undefined, join: undefined, witness: undefined };
  if (shapes.disjuncts.length === 0) return { exact: true, join: new NamedSet(set, []), witness: undefined };
  return shapes.join((join) => new NamedSet(set, [manager.domain.constraints(join)]));
}
