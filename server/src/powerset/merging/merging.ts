import { BATCH_GROWTH, FIRST_BATCH, type DisjunctIndex } from '../index/disjunct-index';
import { isDisjunct, type Disjunct } from '../manager';
import { removeSubsumed } from './subsumption';

/** A powerset whose disjuncts are being replaced by joins, with the origin of each. */
export class Merging<Shape extends object> {
  /** For each slot that holds a new shape, the original slots that it replaces. */
  readonly parts = new Map<number, number[]>();

  /** The disjuncts that it began with. */
  readonly originals: readonly Disjunct<Shape>[];

  constructor(readonly index: DisjunctIndex<Shape>) {
    this.originals = index.disjuncts.filter(isDisjunct);
  }

  partsOf(slot: number): number[] {
    return this.parts.get(slot) ?? [slot];
  }

  /** The part in whose place a join is written. What that part may do, the join may. */
  firstPartOf(slot: number): number {
    return this.partsOf(slot).reduce((a, b) => Math.min(a, b));
  }

  /** Puts a shape in a slot, in place of its own and of the others. */
  fuse(slot: number, others: readonly number[], join: Disjunct<Shape>, isPair = false): void {
    const parts = this.partsOf(slot);
    for (const other of others) {
      for (const part of this.partsOf(other)) parts.push(part);
      this.drop(other);
    }
    this.parts.set(slot, parts);
    this.index.grow(slot, join, isPair ? others[0] : undefined);
  }

  /** Removes a disjunct whose points others hold. */
  drop(slot: number): void {
    this.parts.delete(slot);
    this.index.remove(slot);
  }

  /** Merges pairs until none is left. No disjunct may lie inside another at the start, unless it must stay. */
  mergePairs(onStep?: () => void): void {
    const { disjuncts, may } = this.index;
    for (const slot of this.index.slots()) {
      onStep?.();
      // The disjuncts before it have met it already.
      if (disjuncts[slot] && may(slot, 'merge')) this.mergeAround(slot, slot + 1);
    }
  }

  /** Merges a disjunct with its neighbours from slot `least` on; once it has grown, it meets every neighbour anew. */
  mergeAround(slot: number, least = 0): void {
    const { index } = this;
    for (let again = true, from = least, batch = FIRST_BATCH; again && !index.givesUpOn(slot);) {
      const near = index.withinReach(slot, from, batch);
      again = near.length >= batch;
      if (again) [from, batch] = [near[near.length - 1] + 1, batch * BATCH_GROWTH];
      for (const other of near) {
        if (index.contains(slot, other)) {
          if (index.may(this.firstPartOf(other), 'removal')) this.drop(other);
          continue;
        }
        if (index.contains(other, slot)) {
          // Only the join of a disjunct that had to stay can lie inside another.
          if (this.parts.has(slot) && index.may(this.firstPartOf(slot), 'removal')) return this.drop(slot);
          continue;
        }
        if (!index.may(slot, 'merge') || !index.may(other, 'merge')) continue;
        const join = index.exactJoin(slot, other);
        if (!join) continue;
        this.fuse(slot, [other], join, true);
        // Going on with the old candidates would make the result depend on how many the index offers.
        again = true;
        from = 0;
        batch = FIRST_BATCH;
        break;
      }
    }
  }
}

/** Removes the subsumed disjuncts of an index, and merges its pairs until none is left. */
export function mergeAllPairs<Shape extends object>(index: DisjunctIndex<Shape>, onStep?: () => void): Merging<Shape> {
  const merging = new Merging(index);
  removeSubsumed(index, onStep);
  merging.mergePairs(onStep);
  return merging;
}
