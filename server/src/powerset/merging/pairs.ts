// The subsumed disjuncts and the mergeable pairs of a powerset, to be reported rather than merged.

import { BATCH_GROWTH, FIRST_BATCH, type DisjunctIndex } from '../index/disjunct-index';
import type { Disjunct } from '../manager';
import { removeSubsumed } from './subsumption';

export interface Subsumption {
  readonly inner: number;
  /** The first disjunct around it that is itself inside no other. */
  readonly outer: number;
}

export interface Pair<Shape extends object> {
  /** The earlier of the two. */
  readonly first: number;
  readonly second: number;
  readonly join: Disjunct<Shape>;
}

/** Each list is in the order of the slots. */
export interface PairFindings<Shape extends object> {
  readonly subsumptions: readonly Subsumption[];
  readonly pairs: readonly Pair<Shape>[];
}

export function inOrder<Shape extends object>(subsumptions: Subsumption[], pairs: Pair<Shape>[]): PairFindings<Shape> {
  return {
    subsumptions: subsumptions.sort((a, b) => a.inner - b.inner),
    pairs: pairs.sort((a, b) => a.first - b.first || a.second - b.second),
  };
}

/**
 * Every subsumed disjunct, and enough mergeable pairs that each other disjunct with a partner is in
 * one. The subsumed disjuncts are removed from the index. `onStep` is called twice a disjunct.
 */
export function findPairs<Shape extends object>(index: DisjunctIndex<Shape>, onStep?: () => void): PairFindings<Shape> {
  const { manager, may } = index;
  const everyone = index.copy();
  const all = everyone.disjuncts;
  const removed = new Set(removeSubsumed(index, onStep));
  const subsumptions = [...removed].flatMap((inner): Subsumption[] => {
    const disjunct = all[inner] as Disjunct<Shape>;
    const outer = index.firstAround(
      disjunct,
      (slot) => index.settle(inner, manager.contains(index.at(slot), disjunct)) === true,
    );
    return outer === undefined ? [] : [{ inner, outer }];
  });

  const pairWith = (slot: number, other: number): Pair<Shape> | undefined => {
    if (!may(other, 'merge')) return undefined;
    const first = Math.min(slot, other);
    const second = Math.max(slot, other);
    const a = all[first] as Disjunct<Shape>;
    const b = all[second] as Disjunct<Shape>;
    if (index.settle(first, manager.contains(a, b)) !== false || index.settle(first, manager.contains(b, a)) !== false)
      return undefined;
    const join = index.settle(first, manager.exactJoin(a, b));
    return join ? { first, second, join } : undefined;
  };
  const firstPair = (
    slot: number,
    among: DisjunctIndex<Shape>,
    least: number,
    isWanted: (other: number) => boolean,
    firstBatch = among.withinReach(slot, least, FIRST_BATCH, 'partners'),
  ): Pair<Shape> | undefined => {
    for (let near = firstBatch, batch = FIRST_BATCH; ;) {
      for (const other of near) {
        const pair = other >= least && isWanted(other) && pairWith(slot, other);
        if (pair) return pair;
      }
      if (near.length < batch) return undefined;
      batch *= BATCH_GROWTH;
      near = among.withinReach(slot, near[near.length - 1] + 1, batch, 'partners');
    }
  };

  const pairs: Pair<Shape>[] = [];
  const shown = new Set<number>();
  // Those that are neither shown nor passed. Its tree is built only if some disjunct has many partners.
  const waiting = index.copy();
  let firstShown = Infinity;
  for (const slot of index.slots()) {
    onStep?.();
    if (shown.has(slot) || !may(slot, 'merge') || index.givesUpOn(slot)) continue;
    // An earlier disjunct that is not shown has no partner at all.
    const least = Math.min(slot, firstShown);
    const near = index.withinReach(slot, least, FIRST_BATCH, 'partners');
    const pair =
      firstPair(slot, waiting, slot + 1, (other) => !shown.has(other), near.length < FIRST_BATCH ? near : undefined) ??
      firstPair(slot, index, least, (other) => shown.has(other), near) ??
      (removed.size > 0 ? firstPair(slot, everyone, 0, (other) => removed.has(other)) : undefined);
    waiting.remove(slot);
    if (!pair) continue;
    waiting.remove(pair.second);
    pairs.push(pair);
    firstShown = Math.min(firstShown, pair.first);
    shown.add(pair.first).add(pair.second);
  }
  return inOrder(subsumptions, pairs);
}
