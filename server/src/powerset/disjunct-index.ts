import { blankBounds, narrowed, touchingReach, widened, type Bounds } from '../domains/bounds';
import { UNDECIDED, type Undecided } from '../numbers/budget';
import { approximate } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { BoundsTree, meets } from './bounds-tree';
import type { Disjunct, Solver } from './solver';

/** What a disjunct may take part in. */
export interface Permissions {
  readonly mayMerge: (slot: number) => boolean;
  readonly mayGroup: (slot: number) => boolean;
  /** For lying inside another, and for lying inside several. */
  readonly mayRemove: (slot: number) => boolean;
  readonly mayUncover: (slot: number) => boolean;
}

/** The few questions that an edit raises are answered sooner than a tree is built. */
const SCANS_WITHOUT_TREE = 8;

const ANYTHING: Permissions = {
  mayMerge: () => true,
  mayGroup: () => true,
  mayRemove: () => true,
  mayUncover: () => true,
};

/** The disjuncts of a powerset in numbered slots, with an index of where they lie. A slot may be vacant. */
export class DisjunctIndex<Shape extends object> {
  readonly disjuncts: (Disjunct<Shape> | undefined)[];
  /** The slots for which a question ran out of budget. */
  readonly undecided = new Set<number>();
  private builtTree: BoundsTree | undefined;
  private scans = 0;

  constructor(
    readonly solver: Solver<Shape>,
    disjuncts: readonly (Disjunct<Shape> | undefined)[],
    readonly permissions: Permissions = ANYTHING,
  ) {
    this.disjuncts = [...disjuncts];
  }

  private get tree(): BoundsTree {
    return (this.builtTree ??= new BoundsTree(this.disjuncts.map((disjunct) => disjunct?.bounds)));
  }

  copy(): DisjunctIndex<Shape> {
    return new DisjunctIndex(this.solver, this.disjuncts, this.permissions);
  }

  slots(): number[] {
    return [...this.disjuncts.keys()].filter((slot) => this.disjuncts[slot]);
  }

  at(slot: number): Disjunct<Shape> {
    const disjunct = this.disjuncts[slot];
    if (!disjunct) throw new Error(`Slot ${slot} is vacant.`);
    return disjunct;
  }

  shapesAt(slots: readonly number[]): Shape[] {
    return slots.map((slot) => this.at(slot).shape);
  }

  /** Ascending, and never without a slot whose shape shares a point with this one. */
  overlapping({ bounds }: Pick<Disjunct<Shape>, 'bounds'>): number[] {
    return this.meeting([widened(bounds, 0)], 0);
  }

  /** Ascending from slot `least`, and never without a slot whose shape overlaps this one or can merge with it. */
  withinReach({ shape, bounds }: Disjunct<Shape>, least = 0): number[] {
    return this.meeting(this.solver.domain.reach(shape, bounds), least);
  }

  /** The slots whose bounds are next to this one's. */
  touching({ bounds }: Disjunct<Shape>): number[] {
    return this.meeting(touchingReach(bounds, this.solver.domain.integer), 0);
  }

  /** Ascending, and never without a slot whose shape holds the point. */
  around(point: Point): number[] {
    const width = this.disjuncts.find(Boolean)?.bounds.length ?? 0;
    const side = (_: number, i: number): number =>
      i >> 1 < point.length - 1 ? approximate(point[(i >> 1) + 1], point[0]) : i & 1 ? Infinity : -Infinity;
    return this.overlapping({ bounds: blankBounds(width).map(side) });
  }

  /** Whether `test` holds of some slot. It is tried, in no set order, on all whose shapes may contain this one. */
  someAround({ bounds }: Disjunct<Shape>, test: (slot: number) => boolean): boolean {
    return this.tree.someContaining(narrowed(bounds), test);
  }

  private meeting(queries: readonly Bounds[], least: number): number[] {
    if (!this.builtTree && this.scans++ < SCANS_WITHOUT_TREE) {
      return this.slots().filter(
        (slot) => slot >= least && queries.some((query) => meets(query, this.at(slot).bounds, 0)),
      );
    }
    const found: number[] = [];
    const note = (slot: number): boolean => {
      found.push(slot);
      return false;
    };
    for (const query of queries) this.tree.someMeeting(query, note, least);
    const sorted = new Int32Array(found).sort();
    let distinct = 0;
    for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) found[distinct++] = sorted[i];
    found.length = distinct;
    return found;
  }

  /** The new disjunct must contain the old. */
  grow(slot: number, disjunct: Disjunct<Shape>): void {
    this.disjuncts[slot] = disjunct;
    this.builtTree?.grow(slot, disjunct.bounds);
  }

  remove(slot: number): void {
    this.disjuncts[slot] = undefined;
    this.builtTree?.remove(slot);
  }

  /** An undecided verdict counts as no, and is noted against the slot. */
  settle<T>(slot: number, verdict: T | Undecided): T | undefined {
    if (verdict !== UNDECIDED) return verdict;
    this.undecided.add(slot);
    return undefined;
  }

  /** Whether the solver has given up, which leaves this slot undecided. */
  givesUpOn(slot: number): boolean {
    if (this.solver.exhausted) this.undecided.add(slot);
    return this.solver.exhausted;
  }

  contains(outer: number, inner: number): boolean {
    return this.settle(inner, this.solver.contains(this.at(outer), this.at(inner))) ?? false;
  }

  exactJoin(slot: number, other: number): Disjunct<Shape> | undefined {
    const first = Math.min(slot, other);
    return this.settle(first, this.solver.exactJoin(this.at(first), this.at(Math.max(slot, other)))) ?? undefined;
  }
}
