import type { Collection } from './collection';
import type { Member } from './judge';
import { removeSubsumed } from './subsumption';

export interface Subsumption {
  readonly inner: number;
  /** The first member around it that is itself inside no other. */
  readonly outer: number;
}

export interface Pair {
  /** The earlier of the two. */
  readonly first: number;
  readonly second: number;
  readonly join: Member;
}

/**
 * Every subsumed member, and enough mergeable pairs that each other member with a partner is in
 * one. The subsumed members are removed from the collection. `onStep` is called twice a member.
 */
export function findPairs(collection: Collection, onStep?: () => void): { subsumptions: Subsumption[]; pairs: Pair[] } {
  const { judge, permissions } = collection;
  const everyone = collection.copy();
  const all = everyone.members;
  const removed = new Set(removeSubsumed(collection, onStep));
  const subsumptions = [...removed].flatMap((inner): Subsumption[] => {
    const member = all[inner] as Member;
    let outer = Infinity;
    collection.someAround(member, (slot) => {
      if (slot < outer && collection.settle(inner, judge.contains(collection.at(slot), member))) outer = slot;
      return false;
    });
    return outer === Infinity ? [] : [{ inner, outer }];
  });

  const pairWith = (slot: number, other: number): Pair | undefined => {
    if (other === slot || !permissions.mayMerge(other)) return undefined;
    const first = Math.min(slot, other);
    const second = Math.max(slot, other);
    const a = all[first] as Member;
    const b = all[second] as Member;
    if (
      collection.settle(first, judge.contains(a, b)) !== false ||
      collection.settle(first, judge.contains(b, a)) !== false
    )
      return undefined;
    const join = collection.settle(first, judge.exactJoin(a, b));
    return join ? { first, second, join } : undefined;
  };
  const firstPair = (slot: number, candidates: readonly number[]): Pair | undefined => {
    for (const other of candidates) {
      const pair = pairWith(slot, other);
      if (pair) return pair;
    }
    return undefined;
  };

  const pairs: Pair[] = [];
  const shown = new Set<number>();
  for (const slot of collection.slots()) {
    onStep?.();
    if (shown.has(slot) || !permissions.mayMerge(slot) || collection.givesUpOn(slot)) continue;
    const member = collection.at(slot);
    const near = collection.withinReach(member);
    // An earlier member that is not shown has no partner at all.
    const pair =
      firstPair(
        slot,
        near.filter((other) => other > slot && !shown.has(other)),
      ) ??
      firstPair(
        slot,
        near.filter((other) => shown.has(other)),
      ) ??
      firstPair(slot, removed.size > 0 ? everyone.withinReach(member).filter((other) => removed.has(other)) : []);
    if (!pair) continue;
    pairs.push(pair);
    shown.add(pair.first).add(pair.second);
  }
  return { subsumptions, pairs };
}
