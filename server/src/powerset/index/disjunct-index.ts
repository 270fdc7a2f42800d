import { insideOut, meets, touchingReach, widened, type Bounds } from '../../domains/bounds';
import { boundsOfPoint, mayCombine, reachOf } from '../../domains/neighbours';
import { UNDECIDED, type Undecided } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { isDisjunct, type Disjunct, type Manager, type Slot } from '../manager';
import { Alignment } from './alignment';
import { BoundsTree, NONE, type Sieve } from './bounds-tree';
import { FacetTable } from './facet-table';
import { Overlaps } from './overlaps';

/** What a disjunct may take part in: `removal` for lying inside another, and `cover` for lying inside several. */
const CHANGES = ['merge', 'group', 'removal', 'cover'] as const;
export type Change = (typeof CHANGES)[number] | 'removal if empty' | 'tidying' | 'respelling';
export type Permissions = (slot: number, change: Change) => boolean;

export const ANYTHING: Permissions = () => true;

/** Whether no comment keeps it as it is. */
export function mayChange(may: Permissions, slot: number): boolean {
  return CHANGES.every((change) => may(slot, change));
}

/** The few questions that an edit raises are answered sooner than a tree is built. */
const SCANS_WITHOUT_TREE = 8;

/** Of the slots within reach, those that may merge with a shape, or also those that may be nested with it. */
export type Sought = 'partners' | 'partners and nested';

/** Where thousands are within reach, one of the first mostly ends the search. So they are fetched in growing batches. */
export const FIRST_BATCH = 12;
export const BATCH_GROWTH = 16;

const MOST_TOUCHING = 400;

/** The disjuncts of a powerset in numbered slots, with an index of where they lie. A slot may be vacant. */
export class DisjunctIndex<Shape extends object> {
  readonly disjuncts: (Disjunct<Shape> | undefined)[];
  /** The slots for which a question ran out of budget. */
  readonly undecided = new Set<number>();
  private builtTree: BoundsTree | undefined;
  private builtFacets: FacetTable | undefined;
  /** Null once it is known to be of no help. */
  private foundOverlaps: Overlaps<Shape> | null | undefined;
  private scans = 0;

  constructor(
    readonly manager: Manager<Shape>,
    disjuncts: readonly (Disjunct<Shape> | undefined)[],
    readonly may: Permissions = ANYTHING,
  ) {
    this.disjuncts = [...disjuncts];
  }

  /** A slot without a shape is vacant. */
  static of<Shape extends object>(
    manager: Manager<Shape>,
    slots: readonly (Slot<Shape> | undefined)[],
    may: Permissions,
  ): DisjunctIndex<Shape> {
    const index = new DisjunctIndex(
      manager,
      slots.map((slot) => (isDisjunct(slot) ? slot : undefined)),
      may,
    );
    slots.forEach((slot, at) => slot === UNDECIDED && index.undecided.add(at));
    return index;
  }

  private get tree(): BoundsTree {
    return (this.builtTree ??= new BoundsTree(this.disjuncts.map((disjunct) => disjunct && this.boxOf(disjunct))));
  }

  /** A solid shape with exact bounds is found by its interior alone; any other, also by what touches it. */
  private boxOf({ shape, bounds }: Disjunct<Shape>): Bounds {
    const { facets } = this.manager.domain;
    return facets?.isSolid(shape) && !facets.hyperplanes ? bounds : widened(bounds, 0);
  }

  private get overlaps(): Overlaps<Shape> | null {
    if (this.foundOverlaps === undefined)
      this.foundOverlaps = Overlaps.among(this.manager.domain, this.disjuncts) ?? null;
    return this.foundOverlaps;
  }

  private get facetTable(): FacetTable {
    if (this.builtFacets) return this.builtFacets;
    this.builtFacets = new FacetTable(this.disjuncts.length);
    for (const slot of this.slots()) this.noteFacets(slot);
    return this.builtFacets;
  }

  private noteFacets(slot: number): void {
    const { facets } = this.manager.domain;
    const { shape, bounds } = this.at(slot);
    if (this.builtFacets && facets?.isSolid(shape)) this.builtFacets.add(slot, facets.keysOf(shape, bounds));
  }

  copy(): DisjunctIndex<Shape> {
    return new DisjunctIndex(this.manager, this.disjuncts, this.may);
  }

  slots(): number[] {
    const slots: number[] = [];
    for (let slot = 0; slot < this.disjuncts.length; slot++) if (this.disjuncts[slot]) slots.push(slot);
    return slots;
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
    const found: number[] = [];
    this.visit(widened(bounds, 0), (slot) => found.push(slot) < 0, 0);
    return inOrder(found);
  }

  /** Whether `overlapping` would give hundreds. */
  overlapsMany({ bounds }: Disjunct<Shape>): boolean {
    let count = 0;
    return this.visit(widened(bounds, 0), () => ++count > MOST_TOUCHING, 0);
  }

  /**
   * Ascending from slot `least`, and never without another slot whose shape holds this one's, lies inside it or merges
   * with it. It may break off once it has `enough`.
   */
  withinReach(own: number, least = 0, enough = NONE, sought: Sought = 'partners and nested'): number[] {
    const { domain } = this.manager;
    const disjunct = this.at(own);
    const { shape, bounds } = disjunct;
    const found: number[] = [];
    const note = (slot: number): boolean => {
      const other = this.disjuncts[slot];
      if (!other || slot === own || slot < least || slot >= sieve.below || !mayCombine(domain, disjunct, other))
        return false;
      if (found.push(slot) >> 1 >= enough && inOrder(found).length > enough) sieve.below = found.splice(enough)[0];
      return false;
    };
    const isIndexed = this.isWorthIndexing();
    const facets = isIndexed && domain.facets?.isSolid(shape) ? domain.facets : undefined;
    const overlaps = isIndexed ? this.overlaps?.around(own) : undefined;
    const isAligning = isIndexed && !overlaps && domain.neighbours?.mergeAlongOneAxis;
    const sieve: Sieve = {
      below: NONE,
      alignment: isAligning ? new Alignment(bounds, sought !== 'partners') : undefined,
    };
    if (facets) this.facetTable.forEachWith(facets.keysOf(shape, bounds), note);
    if (facets && !overlaps) this.tree.someMeeting(bounds, note, least, sieve);
    else if (overlaps?.size !== 0)
      for (const query of reachOf(domain, shape, bounds)) this.visit(query, note, least, overlaps, sieve);
    return inOrder(found);
  }

  /** The slots whose bounds are next to this one's, in no set order. Where hundreds are, only some. */
  touching({ bounds }: Disjunct<Shape>): number[] {
    const found: number[] = [];
    for (const query of touchingReach(bounds, this.manager.domain.integer))
      this.tree.someMeeting(query, (slot) => found.push(slot) >= MOST_TOUCHING);
    return found;
  }

  /** Whether `test` holds of some slot whose shape holds the point. They are tried in no set order. */
  someHolding(point: Point, test: (slot: number) => boolean): boolean {
    const { domain } = this.manager;
    return this.tree.someMeeting(
      widened(boundsOfPoint(domain, point), 0),
      (slot) => domain.holds(this.at(slot).shape, point) && test(slot),
    );
  }

  /** Whether `test` holds of some slot. It is tried, in no set order, on all whose shapes may contain this one, which may have a slot of its `own`. */
  someAround(inner: Disjunct<Shape>, test: (slot: number) => boolean, own?: number): boolean {
    const { domain } = this.manager;
    const visitor = (slot: number): boolean => mayCombine(domain, this.at(slot), inner) && test(slot);
    return this.visit(
      insideOut(inner.core),
      inner.core === inner.bounds ? test : visitor,
      0,
      own === undefined ? undefined : this.overlaps?.around(own),
    );
  }

  /** The least slot of which `test` holds, among those that `someAround` tries. */
  firstAround(disjunct: Disjunct<Shape>, test: (slot: number) => boolean): number | undefined {
    const sieve: Sieve = { below: NONE, alignment: undefined };
    const lower = (slot: number): boolean => {
      if (slot < sieve.below && test(slot)) sieve.below = slot;
      return false;
    };
    this.visit(insideOut(disjunct.core), lower, 0, undefined, sieve);
    return sieve.below === NONE ? undefined : sieve.below;
  }

  /** The slots for which `someAround` has a candidate other than themselves, in no set order. */
  perhapsInside(): number[] {
    const overlaps = this.overlaps?.slots;
    return (overlaps ? [...overlaps] : this.tree.order).filter((slot) => {
      const disjunct = this.disjuncts[slot];
      return disjunct && this.someAround(disjunct, (other) => other !== slot, slot);
    });
  }

  private isWorthIndexing(): boolean {
    return this.builtTree !== undefined || this.foundOverlaps !== undefined || this.scans++ >= SCANS_WITHOUT_TREE;
  }

  /** As `BoundsTree.someMeeting`. */
  private visit(
    query: Bounds,
    visitor: (slot: number) => boolean,
    least: number,
    among?: ReadonlySet<number>,
    sieve?: Sieve,
  ): boolean {
    if (!among && this.isWorthIndexing()) return this.tree.someMeeting(query, visitor, least, sieve);
    for (const slot of among ?? this.disjuncts.keys()) {
      const disjunct = this.disjuncts[slot];
      if (disjunct && slot >= least && meets(query, disjunct.bounds) && visitor(slot)) return true;
    }
    return false;
  }

  /** With `partner`, the new shape is the union of the slot's own and that one's. */
  grow(slot: number, disjunct: Disjunct<Shape>, partner?: number): void {
    this.disjuncts[slot] = disjunct;
    this.builtTree?.grow(slot, this.boxOf(disjunct));
    this.noteFacets(slot);
    if (partner !== undefined) this.foundOverlaps?.unite(slot, partner);
    if (partner === undefined || !this.foundOverlaps?.isSmall) this.foundOverlaps &&= null;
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

  /** Whether the manager has given up, which leaves this slot undecided. */
  givesUpOn(slot: number): boolean {
    if (this.manager.exhausted) this.undecided.add(slot);
    return this.manager.exhausted;
  }

  contains(outer: number, inner: number): boolean {
    return this.settle(inner, this.manager.contains(this.at(outer), this.at(inner))) ?? false;
  }

  exactJoin(slot: number, other: number): Disjunct<Shape> | undefined {
    const first = Math.min(slot, other);
    return this.settle(first, this.manager.exactJoin(this.at(first), this.at(Math.max(slot, other)))) ?? undefined;
  }
}

const FEW = 24;

/** Ascending, and each once. A few are sorted by insertion, which needs no second array. */
function inOrder(slots: number[]): number[] {
  const sorted = slots.length > FEW ? new Int32Array(slots).sort() : slots;
  for (let i = 1; sorted === slots && i < slots.length; i++) {
    const slot = slots[i];
    let place = i;
    for (; place > 0 && slots[place - 1] > slot; place--) slots[place] = slots[place - 1];
    slots[place] = slot;
  }
  let distinct = 0;
  for (let i = 0; i < sorted.length; i++)
    if (distinct === 0 || sorted[i] !== slots[distinct - 1]) slots[distinct++] = sorted[i];
  if (distinct < slots.length) slots.length = distinct;
  return slots;
}
