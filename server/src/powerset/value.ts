// The values that the algebra, merging and the minimiser take and give.

import { Form, formAround, formOfSystems, type System } from '../domains/constraint';
import type { AnyShape, Domain } from '../domains/domain';
import { linearised, linearKindOf, narrowestKind, universeOf, type DomainKind } from '../domains/kinds';
import { isIdentity, preimage, variableForm, type Linear } from '../domains/linear';
import { UNDECIDED, unmetered, withBudget, type Undecided } from '../numbers/budget';
import { Disjunction, type Joined } from './disjunction';
import { domainOf, isDisjunct, Manager, type Slot } from './manager';

/** In machine words. Larger shapes are made anew, since no budget counts what a value holds between operations. */
const MOST_KEPT = 4_000_000;

/** The shapes of a value in one domain. */
interface Kept {
  readonly slots: readonly Slot[];
  readonly shapes: Disjunction<AnyShape>;
  readonly inOtherDomains: Kept | undefined;
}

const isKept = ({ disjuncts }: Disjunction<AnyShape>): boolean =>
  disjuncts.reduce((sum, { footprint }) => sum + footprint, 0) <= MOST_KEPT;

/** A finite union. It is immutable, and keeps the shapes that it has had in each domain, closed and indexed. */
export class PowersetValue {
  private kept: Kept | undefined;
  private knownForm: Form | undefined;

  /** `shapes` has a disjunct for each system. */
  constructor(
    private readonly given: readonly System[],
    shapes?: Disjunction<AnyShape>,
  ) {
    if (shapes) this.keep(shapes.disjuncts, shapes);
  }

  get systems(): readonly System[] {
    return this.given;
  }

  /** The number of its systems. */
  get size(): number {
    return this.given.length;
  }

  /** One that includes the forms of all its constraints. */
  get form(): Form {
    return (this.knownForm ??= formOfSystems(this.given));
  }

  /** One for each system. */
  slotsUnder(manager: Manager<AnyShape>): readonly Slot[] {
    const known = this.keptIn(manager.domain);
    if (known) return known.slots;
    const { systems } = this;
    return systems.length === 1 ? [manager.fromLoneSystem(systems[0])] : systems.map((own) => manager.fromSystem(own));
  }

  shapesUnder(manager: Manager<AnyShape>): Disjunction<AnyShape> | Undecided {
    const known = this.keptIn(manager.domain);
    if (known) return known.shapes.under(manager);
    const slots = this.slotsUnder(manager);
    return slots.includes(UNDECIDED) ? UNDECIDED : this.keep(slots, new Disjunction(manager, slots.filter(isDisjunct)));
  }

  private keptIn(domain: Domain<AnyShape>): Kept | undefined {
    let known = this.kept;
    while (known && known.shapes.manager.domain !== domain) known = known.inOtherDomains;
    return known;
  }

  private keep(slots: readonly Slot[], shapes: Disjunction<AnyShape>): Disjunction<AnyShape> {
    if (isKept(shapes)) this.kept = { slots, shapes, inOtherDomains: this.kept };
    return shapes;
  }
}

/** The narrowest plain domain in which to compute with some values. */
export function kindAround(values: Iterable<PowersetValue>, integer: boolean): DomainKind {
  let form = Form.Bound;
  for (const value of values) form = formAround(form, value.form);
  return narrowestKind(integer, form);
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

  /** The same set with the constraints to write down: as they were given, or if it was computed, none redundant. */
  spelledOut(): NamedSet | Undecided {
    return this;
  }

  /** The same set in linear constraints, for the algebra and for other notations. */
  linear(budget: number): NamedSet | Undecided {
    const kind = linearKindOf(this.kind);
    if (kind === this.kind) return this;
    const { name, variables, systems } = this;
    const universe = universeOf(this.kind, variables.length);
    return withBudget(budget, () => new NamedSet({ name, variables, kind }, linearised(systems, universe)));
  }

  /** Of a linear set: the points at which some forms, one for each of its variables, lie in it. */
  at(forms: readonly Linear[]): PowersetValue {
    return isIdentity(forms) ? this : new PowersetValue(preimage(this.systems, this.kind.integer, forms));
  }

  /** Of a linear set: each variable at the place of its name in another list, which must have all that it uses. */
  over(names: readonly string[]): PowersetValue {
    if (this.variables.every((name, i) => name === names[i])) return this;
    return this.at(this.variables.map((name) => variableForm(names.indexOf(name))));
  }
}

/** A set that is known by its shapes. The next operation needs no more, so its constraints wait until they are asked for. */
export class ComputedSet extends NamedSet {
  private anySystems: readonly System[] | undefined;
  private spelled: NamedSet | Undecided | undefined;

  private constructor(
    signature: Signature,
    private readonly shapes: Disjunction<AnyShape>,
    private readonly formOfShapes: Form,
  ) {
    super(signature, [], shapes);
  }

  /** The signature's domain must take every constraint of the shapes, and `form` include them. */
  static from(signature: Signature, shapes: Disjunction<AnyShape>, form: Form): NamedSet | Undecided {
    const set = new ComputedSet(signature, shapes, form);
    return isKept(shapes) ? set : set.minimal();
  }

  /** They may have redundant constraints. */
  override get systems(): readonly System[] {
    const { manager, disjuncts } = this.shapes;
    return (this.anySystems ??= unmetered(() => disjuncts.map(({ shape }) => manager.domain.system(shape))));
  }

  override get size(): number {
    return this.shapes.disjuncts.length;
  }

  override get form(): Form {
    return this.formOfShapes;
  }

  override spelledOut(): NamedSet | Undecided {
    return (this.spelled ??= this.minimal());
  }

  /** Each disjunct is a question of its own. */
  private minimal(): NamedSet | Undecided {
    const systems = this.shapes.systems();
    return systems === UNDECIDED ? systems : new NamedSet(this, systems, this.shapes);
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
