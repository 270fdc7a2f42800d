// The pieces of a difference come in families, one for each disjunct that was cut. Those of one family are disjoint,
// so they merge only across a facet. Finding all other pairs family by family is several times as fast as a tree over all.

import { mayContain, meets, widened, type Bounds } from '../../domains/bounds';
import type { Facets } from '../../domains/domain';
import { ascending } from '../../domains/minimal-subset';
import { mayCombine } from '../../domains/neighbours';
import { BoundsTree } from '../index/bounds-tree';
import { DisjunctIndex, type Permissions } from '../index/disjunct-index';
import { FacetTable } from '../index/facet-table';
import type { Disjunct, Manager } from '../manager';

/** A disjunct that was cut, and the slots from `first` up to `end`, which hold its pieces. */
export interface Family {
  readonly bounds: Bounds;
  readonly first: number;
  readonly end: number;
}

/** Beyond these averages for each piece, a tree is cheaper: the pieces in families near its own, and those families. */
const MOST_PIECES_NEAR = 20_000;
const MOST_FAMILIES_NEAR = 4;
/** A larger family is a partition worth a tree of its own. */
const LARGEST_FAMILY = 8000;

const NOBODY: readonly number[] = [];

/** For one run of `mergeAllPairs`, in which a slot that grows meets all its neighbours before the next one does. */
export class PiecesIndex<Shape extends object> extends DisjunctIndex<Shape> {
  /** Of each slot that has not grown: those that it may merge with or be nested with. */
  private readonly candidates: (number[] | undefined)[];
  private readonly grown = new Set<number>();

  private constructor(
    manager: Manager<Shape>,
    pieces: readonly Disjunct<Shape>[],
    may: Permissions | undefined,
    private readonly families: readonly Family[],
    /** Around each family, with all that its slots have grown by. */
    private readonly hulls: Bounds[],
    private readonly treeOfHulls: BoundsTree,
  ) {
    super(manager, pieces, may);
    this.candidates = pieces.map(() => undefined);
  }

  /** Undefined where it would not pay. */
  static among<Shape extends object>(
    manager: Manager<Shape>,
    pieces: readonly Disjunct<Shape>[],
    families: readonly Family[],
    may?: Permissions,
  ): PiecesIndex<Shape> | undefined {
    const { facets } = manager.domain;
    if (!facets || facets.hyperplanes || families.some(({ first, end }) => end - first > LARGEST_FAMILY))
      return undefined;
    const hulls = families.map(({ bounds }) => widened(bounds, 0));
    const tree = new BoundsTree(hulls.slice());
    const neighbours: [number, number][] = [];
    let work = 0;
    const isTooMuch = families.some((own, at) =>
      tree.someMeeting(
        hulls[at],
        (other) => {
          work += (own.end - own.first) * (families[other].end - families[other].first);
          if (other !== at) neighbours.push([at, other]);
          return work > MOST_PIECES_NEAR * pieces.length || neighbours.length > MOST_FAMILIES_NEAR * pieces.length;
        },
        at,
      ),
    );
    if (isTooMuch) return undefined;
    const index = new PiecesIndex(manager, pieces, may, families, hulls, tree);
    index.pairAcrossFacets(facets);
    for (const [own, other] of neighbours) index.pairOverlapping(own, other);
    return index;
  }

  private pair(slot: number, other: number): void {
    if (!mayCombine(this.manager.domain, this.at(slot), this.at(other))) return;
    (this.candidates[slot] ??= []).push(other);
    (this.candidates[other] ??= []).push(slot);
  }

  /** A piece without an interior has no facets, and is paired with all that it touches. */
  private pairAcrossFacets(facets: Facets<Shape>): void {
    const table = new FacetTable(this.disjuncts.length);
    for (let slot = 0; slot < this.disjuncts.length; slot++) {
      const { shape, bounds } = this.at(slot);
      const pair = (other: number): void => this.pair(slot, other);
      if (facets.isSolid(shape)) {
        const keys = facets.keysOf(shape, bounds);
        table.forEachWith(keys, pair);
        table.add(slot, keys);
      } else this.touchingSlot(slot).forEach(pair);
    }
  }

  /** The bounds of solid pieces are exact, and meet as open boxes if their interiors do. */
  private pairOverlapping(one: number, two: number): void {
    const [first, second] = [this.families[one], this.families[two]];
    const own = this.meeting(first, this.hulls[two]);
    const others = own.length > 0 ? this.meeting(second, this.hulls[one]) : NOBODY;
    const boxes = others.map((other) => this.at(other).bounds);
    for (let i = 0; i < own.length; i++) {
      const { bounds } = this.at(own[i]);
      for (let j = 0; j < boxes.length; j++) if (meets(bounds, boxes[j])) this.pair(own[i], others[j]);
    }
  }

  /** The slots of a family whose bounds meet a box, after those given. */
  private meeting({ first, end }: Family, query: Bounds, slots: number[] = []): number[] {
    for (let slot = first; slot < end; slot++) {
      const piece = this.disjuncts[slot];
      if (piece && meets(query, piece.bounds)) slots.push(slot);
    }
    return slots;
  }

  private touchingSlot(own: number): number[] {
    const query = widened(this.at(own).bounds, 0);
    const slots: number[] = [];
    this.treeOfHulls.someMeeting(query, (family) => this.meeting(this.families[family], query, slots).length < 0);
    return slots.filter((slot) => slot !== own);
  }

  override withinReach(own: number, least = 0): number[] {
    const isGrown = this.grown.has(own);
    const near = isGrown ? this.touchingSlot(own) : this.candidates[own];
    if (!near) return [];
    const isWanted = (slot: number): boolean => {
      const other = this.disjuncts[slot];
      return other !== undefined && slot >= least && (!isGrown || mayCombine(this.manager.domain, this.at(own), other));
    };
    return [...new Set(near.filter(isWanted))].sort(ascending);
  }

  override perhapsInside(): number[] {
    return this.slots().filter((slot) => this.candidates[slot] && this.someAround(this.at(slot), () => true, slot));
  }

  override someAround(inner: Disjunct<Shape>, test: (slot: number) => boolean, own?: number): boolean {
    if (own === undefined) return super.someAround(inner, test);
    return (this.candidates[own] ?? NOBODY).some((slot) => {
      const outer = this.disjuncts[slot];
      return outer !== undefined && mayContain(outer.bounds, inner.core) && test(slot);
    });
  }

  override grow(slot: number, disjunct: Disjunct<Shape>, partner?: number): void {
    super.grow(slot, disjunct, partner);
    this.grown.add(slot);
    const family = this.familyOf(slot);
    const former = this.hulls[family];
    const hull = widened(disjunct.bounds, 0) as number[];
    for (let i = 0; i < hull.length; i++) hull[i] = i & 1 ? Math.max(hull[i], former[i]) : Math.min(hull[i], former[i]);
    this.treeOfHulls.grow(family, (this.hulls[family] = hull));
  }

  private familyOf(slot: number): number {
    let low = 0;
    for (let high = this.families.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.families[middle].end <= slot) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
