import type { Collection } from './collection';
import type { Member } from './judge';

/** A collection whose members are being replaced by joins, with the origin of each. */
export class Merging {
  /** For each slot that holds a join, the original slots that it replaces. */
  readonly parts = new Map<number, number[]>();

  constructor(readonly collection: Collection) {}

  partsOf(slot: number): number[] {
    return this.parts.get(slot) ?? [slot];
  }

  /** Puts the join of a slot and others in that slot. */
  fuse(slot: number, others: readonly number[], join: Member): void {
    const parts = this.partsOf(slot);
    for (const other of others) {
      for (const part of this.partsOf(other)) parts.push(part);
      this.drop(other);
    }
    this.parts.set(slot, parts);
    this.collection.grow(slot, join);
  }

  /** Removes a member whose points others hold. */
  drop(slot: number): void {
    this.parts.delete(slot);
    this.collection.remove(slot);
  }

  /** Merges pairs until none is left. No member may lie inside another at the start, unless it must stay. */
  mergePairs(onStep?: () => void): void {
    const { members, permissions } = this.collection;
    for (const slot of this.collection.slots()) {
      onStep?.();
      // The members before it have met it already.
      if (members[slot] && permissions.mayMerge(slot)) this.mergeAround(slot, slot + 1);
    }
  }

  /** Merges a member with its neighbours from slot `least` on; once it has grown, it meets every neighbour anew. */
  mergeAround(slot: number, least = 0): void {
    const { collection } = this;
    for (let again = true, from = least; again && !collection.givesUpOn(slot); from = 0) {
      again = false;
      for (const other of collection.withinReach(collection.at(slot), from)) {
        if (other === slot) continue;
        if (collection.contains(slot, other)) {
          if (this.partsOf(other).every(collection.permissions.mayRemove)) this.drop(other);
          continue;
        }
        if (
          !collection.permissions.mayMerge(slot) ||
          !collection.permissions.mayMerge(other) ||
          collection.contains(other, slot)
        )
          continue;
        const join = collection.exactJoin(slot, other);
        if (!join) continue;
        this.fuse(slot, [other], join);
        again = true;
      }
    }
  }
}
