// A value on its way through merging and the minimiser. Each disjunct knows which of the input's it stands for.

import type { Constraint, System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { cheapestKind, type DomainKind } from '../../domains/kinds';
import { ascending } from '../../domains/minimal-subset';
import { giveUp, UNDECIDED } from '../../numbers/budget';
import { Disjunction } from '../disjunction';
import { ANYTHING, DisjunctIndex, type Permissions } from '../index/disjunct-index';
import { domainOf, isDisjunct, Manager, type Disjunct, type Slot } from '../manager';
import { NamedSet, type Signature } from '../value';
import { planJoin, type JoinPlan } from './join-plan';
import { mergeAllPairs, type Merging } from './merging';

/** The set that a derivation starts from. */
export interface Input extends Signature {
  readonly systems: readonly System[];
  /** It is also asked about a piece that has no part. */
  readonly may: Permissions;
  /** A join that needs such a constraint is given up, as undecided. */
  readonly isTooLong?: (constraint: Constraint) => boolean;
}

export interface Piece {
  readonly disjunct: Slot;
  /** The disjuncts of the input that it takes the place of, ascending. What the first may do, it may. */
  readonly parts: readonly number[];
  /** Which of their constraints it keeps, and which it adds. Absent while it is its only part, as that was. */
  readonly plan?: JoinPlan;
  /** Whether it is to be written with its bounds chained. */
  readonly isTidy?: boolean;
}

export class Derivation {
  constructor(
    readonly input: Input,
    readonly manager: Manager<AnyShape>,
    /** In the order of their first parts. */
    readonly pieces: readonly Piece[],
    /** The disjuncts of the input about which a question of the last step ran out of budget. */
    readonly undecided: readonly number[] = [],
  ) {}

  /** With one slot for each system. */
  static from(input: Input, manager: Manager<AnyShape>, slots: readonly Slot[]): Derivation {
    return new Derivation(
      input,
      manager,
      slots.map((disjunct, part) => ({ disjunct, parts: [part] })),
    );
  }

  /** In the cheapest domain with the same exact joins. */
  static of(set: NamedSet, budget: number, isTooLong?: Input['isTooLong']): Derivation {
    const { name, variables, kind, systems } = set;
    const manager = new Manager(domainOf(cheapestKind(kind, systems), variables.length), budget);
    return Derivation.from(
      { name, variables, kind, systems, may: ANYTHING, isTooLong },
      manager,
      set.slotsUnder(manager),
    );
  }

  with(pieces: readonly Piece[], undecided = this.undecided): Derivation {
    return new Derivation(this.input, this.manager, pieces, undecided);
  }

  systemOf({ parts, plan }: Piece): System {
    const { systems } = this.input;
    if (!plan) return systems[parts[0]];
    return [...plan.kept.flatMap((atoms, at) => atoms.map((atom) => systems[parts[at]][atom])), ...plan.fresh];
  }

  /** What it has come to, without the empty pieces. */
  value(): NamedSet {
    const pieces = this.pieces.filter(({ disjunct }) => disjunct !== null);
    const disjuncts = pieces.map(({ disjunct }) => disjunct);
    const shapes = disjuncts.every(isDisjunct) ? new Disjunction(this.manager, disjuncts) : undefined;
    return new NamedSet(
      this.input,
      pieces.map((piece) => this.systemOf(piece)),
      shapes,
    );
  }

  /** The same pieces under a new manager. Shapes are made again if the domain is another, or if they are to be `spelled` anew. */
  in(kind: DomainKind, spelled?: (system: System) => System): Derivation {
    const manager = new Manager(domainOf(kind, this.input.variables.length), this.manager.budget);
    const keepsShapes = manager.domain === this.manager.domain && !spelled;
    const pieces = this.pieces.map((piece): Piece => {
      if (!isDisjunct(piece.disjunct)) return piece;
      if (keepsShapes) return manager.kept(piece.disjunct) === UNDECIDED ? { ...piece, disjunct: UNDECIDED } : piece;
      const system = this.systemOf(piece);
      return { ...piece, disjunct: manager.fromSystem(spelled?.(system) ?? system) };
    });
    return new Derivation(this.input, manager, pieces, this.undecided);
  }

  /** Of those with the same exact joins. It holds the constraints of the parts too, since `replacing` asks about them. */
  cheapestKind(): DomainKind {
    const { kind, systems } = this.input;
    const spoken = this.pieces.flatMap((piece) => [this.systemOf(piece), ...piece.parts.map((part) => systems[part])]);
    return cheapestKind(kind, spoken);
  }

  /** With a slot for each piece. */
  index(): DisjunctIndex<AnyShape> {
    const { pieces, input } = this;
    const slots = pieces.map(({ disjunct }) => disjunct);
    return DisjunctIndex.of(this.manager, slots, (slot, change) => input.may(pieces[slot].parts[0], change));
  }

  /** Without empty and subsumed disjuncts, and with no pair left to merge. */
  mergedByPairs(onStep?: () => void): Derivation {
    return this.after(mergeAllPairs(this.index(), onStep));
  }

  /** What some merging made of its index. Beyond pairs, it says which constraints its shapes were `madeFrom`. */
  after(merging: Merging<AnyShape>, madeFrom?: ReadonlyMap<object, System>): Derivation {
    const { index } = merging;
    const { pieces } = this;
    const stays = ({ disjunct }: Piece, slot: number): boolean =>
      disjunct === UNDECIDED || (disjunct === null && !index.may(slot, 'removal if empty'));
    const placed = pieces.map((piece, slot) => (stays(piece, slot) || index.disjuncts[slot] ? piece : undefined));
    const undecided = (): number[] => [...index.undecided].map((slot) => pieces[slot].parts[0] ?? 0);
    for (const [slot, places] of merging.parts) {
      const disjunct = index.at(slot);
      const olds = places.sort(ascending).map((place) => pieces[place]);
      const piece = index.settle(
        slot,
        this.manager.ask(() => this.replacing(olds, disjunct, madeFrom?.get(disjunct))),
      );
      // Without a plan the parts stay. Beyond pairs a join may hold more than they do, on which other steps relied.
      if (!piece && madeFrom) return this.with(pieces, undecided());
      for (const place of places) placed[place] = piece ? undefined : pieces[place];
      if (piece) placed[places[0]] = piece;
    }
    return this.with(
      placed.filter((piece) => piece !== undefined),
      undecided(),
    );
  }

  /** A new shape in the place of some pieces, in their constraints where it can be. It charges the running question. */
  replacing(olds: readonly Piece[], disjunct: Disjunct<AnyShape>, preferred: System = []): Piece {
    const { domain } = this.manager;
    const { systems, may, isTooLong = (): boolean => false } = this.input;
    const parts: number[] = [];
    const added: Constraint[] = [];
    for (const old of olds) {
      for (const part of old.parts) parts.push(part);
      if (old.plan) for (const own of old.plan.fresh) if (domain.entails(disjunct.shape, own)) added.push(own);
    }
    parts.sort(ascending);
    const plan = planJoin(
      domain,
      disjunct.shape,
      parts.map((part) => (may(part, 'respelling') ? systems[part] : [])),
      added.concat(preferred),
    );
    return { disjunct, parts, plan: plan.fresh.some(isTooLong) ? giveUp('digits') : plan };
  }

  /** Whether a step that led from here to another derivation changed nothing. */
  isAs({ pieces }: Derivation): boolean {
    return pieces.length === this.pieces.length && pieces.every((piece, at) => piece === this.pieces[at]);
  }
}
