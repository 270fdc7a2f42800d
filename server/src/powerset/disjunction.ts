import { mayContain, meets, widened } from '../domains/bounds';
import type { System } from '../domains/constraint';
import { intersectionOf, shapesOverlap, uncoveredBy } from '../domains/inclusion';
import { exactJoinOf, witnessOf } from '../domains/joins';
import { ifDecided, spend, UNDECIDED, type Undecided } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import { piecesAvoiding } from './algebra/difference';
import { PiecesIndex, type Family } from './algebra/pieces-index';
import { projected } from './algebra/projection';
import { DisjunctIndex, type Permissions } from './index/disjunct-index';
import { coverAmong } from './index/union';
import { isDisjunct, type Disjunct, type Manager } from './manager';
import { mergeAllPairs } from './merging/merging';
import { simplestWitness } from './witness';

/** The steps of filing a disjunct in an index and looking for its neighbours, besides those for each bound. */
const INDEXING_COST = 300;

/** Each part is undefined where the budget ran out before it was known. */
export interface Joined<Result> {
  readonly exact: boolean | undefined;
  readonly join: Result | undefined;
  /** Of an inexact join: a point of it that is in no disjunct. */
  readonly witness: Point | undefined;
}

/**
 * A finite union of shapes of one domain, with no text attached. It is immutable. A method that cannot
 * say `undecided` charges the running question instead, and an operation merges its result, though only
 * as far as is cheap. A lone disjunct is asked directly: an index would cost more than the answer.
 */
export class Disjunction<Shape extends object> {
  constructor(
    readonly manager: Manager<Shape>,
    private pieces: readonly Disjunct<Shape>[],
    private builtIndex?: DisjunctIndex<Shape>,
  ) {}

  /** Whether its pieces still wait for a cheap merge, which a full one would make needless. */
  private isRough = false;

  get disjuncts(): readonly Disjunct<Shape>[] {
    return this.settled().pieces;
  }

  /** Itself, after any merge that is due has been charged to the running question. */
  settled(): this {
    if (this.isRough) this.pieces = this.mergedBy(this.manager.hasty, this.pieces);
    this.isRough = false;
    return this;
  }

  /** Systems without points are left out. */
  static of<Shape extends object>(manager: Manager<Shape>, systems: readonly System[]): Disjunction<Shape> | Undecided {
    const disjuncts = systems.map((system) => manager.fromSystem(system));
    return disjuncts.includes(UNDECIDED) ? UNDECIDED : new Disjunction(manager, disjuncts.filter(isDisjunct));
  }

  /** The same shapes and their index, for another manager of their domain. */
  under(manager: Manager<Shape>): Disjunction<Shape> {
    return manager === this.manager
      ? this
      : new Disjunction(manager, this.disjuncts, this.isLone ? undefined : this.index);
  }

  /** A system without redundant constraints for each disjunct. */
  systems(): System[] | Undecided {
    const systems = this.disjuncts.map(({ shape }) => this.manager.ask((domain) => domain.constraints(shape)));
    return systems.every((system) => system !== UNDECIDED) ? systems : UNDECIDED;
  }

  /** The join of one or more disjuncts. `describe` gives it the form that the caller needs, within the same question. */
  join<Result>(describe: (join: Shape) => Result): Joined<Result> {
    const { manager } = this;
    const shapes = [...new Set(this.disjuncts)].map(({ shape }) => shape);
    const exactJoin = manager.ask((domain) => exactJoinOf(domain, shapes));
    const exact = exactJoin === UNDECIDED ? undefined : exactJoin !== undefined;
    const known = exact === false ? ifDecided(manager.ask((domain) => witnessOf(domain, shapes))) : undefined;
    let around = ifDecided(exactJoin);
    const join = ifDecided(manager.ask((domain) => describe((around ??= domain.join(shapes)))));
    const witness = known && around ? simplestWitness(manager.domain, [around], shapes, known) : known;
    return { exact, join, witness };
  }

  union(others: readonly Disjunction<Shape>[]): Disjunction<Shape> {
    const all = this.pieces.slice();
    for (const { pieces } of others) for (const piece of pieces) all.push(piece);
    return this.mergedFrom(all);
  }

  intersect(other: Disjunction<Shape>): Disjunction<Shape> {
    const { manager } = this;
    const common: Disjunct<Shape>[] = [];
    for (const own of this.disjuncts) {
      const parts = other.near(own).map(({ shape }) => intersectionOf(manager.domain, own.shape, shape));
      if (parts.includes(own.shape)) common.push(own);
      else for (const part of parts) if (part) common.push(manager.disjunctOf(part));
    }
    return this.mergedFrom(common);
  }

  subtract(other: Disjunction<Shape>): Disjunction<Shape> {
    const pieces: Disjunct<Shape>[] = [];
    const families: Family[] = [];
    for (const own of this.disjuncts) {
      const first = pieces.length;
      for (const piece of piecesAvoiding(this.manager, own, other.near(own))) pieces.push(piece);
      if (pieces.length > first) families.push({ bounds: own.bounds, first, end: pieces.length });
    }
    return this.mergedFrom(pieces, families);
  }

  /** The projection, in which these variables are unconstrained. */
  exists(variables: readonly number[]): Disjunction<Shape> {
    const { manager } = this;
    const shapes = this.disjuncts.flatMap(({ shape }) =>
      projected(manager.domain, shape, variables, manager.prefersCuts),
    );
    return this.mergedFrom(shapes.map((shape) => manager.disjunctOf(shape)));
  }

  /** A point of one shape that this set lacks. It needs no difference: the covering search stops at the first. */
  gapIn(disjunct: Disjunct<Shape>): Point | undefined {
    return this.containerOf(disjunct) === undefined
      ? uncoveredBy(
          this.manager.domain,
          disjunct.shape,
          this.overlapping(disjunct).map((slot) => this.disjuncts[slot].shape),
        )
      : undefined;
  }

  includes({ disjuncts }: Disjunction<Shape>): boolean {
    return disjuncts.every((disjunct) => !this.gapIn(disjunct));
  }

  /** The numbers of a few disjuncts that hold a shape which lies within this set. */
  coverOf(disjunct: Disjunct<Shape>): number[] | undefined {
    const container = this.containerOf(disjunct);
    return container === undefined
      ? coverAmong(this.index, disjunct.shape, this.index.overlapping(disjunct))
      : [container];
  }

  holds(point: Point): boolean {
    if (this.isLone) return this.disjuncts.some(({ shape }) => this.manager.domain.holds(shape, point));
    return this.index.someHolding(point, () => true);
  }

  meets(disjunct: Disjunct<Shape>): boolean {
    const { domain } = this.manager;
    return this.near(disjunct).some(({ shape }) => shapesOverlap(domain, disjunct.shape, shape));
  }

  private get isLone(): boolean {
    return this.disjuncts.length <= 1;
  }

  private get index(): DisjunctIndex<Shape> {
    return (this.builtIndex ??= new DisjunctIndex(this.manager, this.disjuncts));
  }

  private overlapping(disjunct: Disjunct<Shape>): number[] {
    if (!this.isLone) return this.index.overlapping(disjunct);
    return this.disjuncts.some(({ bounds }) => meets(widened(disjunct.bounds, 0), bounds)) ? [0] : [];
  }

  private near(disjunct: Disjunct<Shape>): Disjunct<Shape>[] {
    const slots = this.overlapping(disjunct);
    spend(20 * slots.length);
    return slots.map((slot) => this.disjuncts[slot]);
  }

  private containerOf(inner: Disjunct<Shape>): number | undefined {
    const { domain } = this.manager;
    let container: number | undefined;
    const holdsIt = (slot: number): boolean => {
      const outer = this.disjuncts[slot];
      if (outer === inner || domain.contains(outer.shape, inner.shape)) container = slot;
      return container !== undefined;
    };
    if (!this.isLone) this.index.someAround(inner, holdsIt);
    else if (this.disjuncts.some(({ bounds }) => mayContain(bounds, inner.core))) holdsIt(0);
    return container;
  }

  /** The result of an operation, with no pair left to merge. */
  mergedFully(): Disjunction<Shape> {
    const { manager } = this;
    return this.pieces.length <= 1 || manager.domain.hasty === manager.domain
      ? this
      : new Disjunction(manager, this.mergedBy(manager, this.pieces));
  }

  private mergedFrom(pieces: readonly Disjunct<Shape>[], families?: readonly Family[]): Disjunction<Shape> {
    const { manager } = this;
    if (pieces.length <= 1) return new Disjunction(manager, pieces);
    const isRough = manager.domain.hasty !== manager.domain;
    const result = new Disjunction(manager, isRough ? pieces : this.mergedBy(manager, pieces, families));
    result.isRough = isRough;
    return result;
  }

  /** A pair that is undecided stays apart, which changes no point. */
  private mergedBy(
    manager: Manager<Shape>,
    pieces: readonly Disjunct<Shape>[],
    families?: readonly Family[],
  ): Disjunct<Shape>[] {
    spend(pieces.length * (INDEXING_COST + 20 * (pieces.at(0)?.bounds.length ?? 0)));
    const may: Permissions | undefined = this.manager.merges ? undefined : (_, change) => change !== 'merge';
    const index = families && PiecesIndex.among(manager, pieces, families, may);
    return mergeAllPairs(index ?? new DisjunctIndex(manager, pieces, may)).index.disjuncts.filter(isDisjunct);
  }
}
