// Whether two graphs have an exact join.

import { spend } from '../../numbers/budget';
import { add } from '../../numbers/int';
import { closureWithArc } from './closure';
import { arcAt, type Arc, type Graph, type Layout } from './graph';
import { complement, plus, sumIsAtMost, type Weight } from './weight';

/** A closed graph in the scale of the test, and the places of its reduction. */
export interface Operand {
  readonly weights: readonly Weight[];
  readonly reduction: readonly number[];
}

/**
 * The arc-pair test of the BD and octagon theorems. The join is inexact when it stays consistent
 * with the complements of one arc of each reduction, that is, when no cycle through them is negative.
 */
export function someArcPairEscapes(layout: Layout, first: Operand, second: Operand, join: () => Graph): boolean {
  const a = first.weights;
  const b = second.weights;
  for (let m = 0; m < first.reduction.length; m++) {
    // Condition 1: the other shape breaks the arc.
    if (a[first.reduction[m]] >= b[first.reduction[m]]) continue;
    const alpha = arcAt(layout, a, first.reduction[m]);
    spend(20 * second.reduction.length);
    const p = beyond(layout, alpha);
    for (let n = 0; n < second.reduction.length; n++) {
      if (b[second.reduction[n]] >= a[second.reduction[n]]) continue;
      const beta = arcAt(layout, b, second.reduction[n]);
      const q = beyond(layout, beta);
      if (!isConsistent(layout, a, b, alpha, p, beta, q)) continue;
      if (!layout.octagonal || !layout.integer) return true;
      // These conditions show only a rational point. Either complement alone leaves an integer one, so
      // that can be missing only if each lies on a cycle of weight zero. Tight closure then decides.
      if (isConsistent(layout, a, b, alpha, add(p, -1), beta, q)) return true;
      if (
        hasIntegerPoint(
          layout,
          join(),
          { from: alpha.to, to: alpha.from, weight: p },
          { from: beta.to, to: beta.from, weight: q },
        )
      )
        return true;
    }
  }
  return false;
}

/**
 * A quick proof that a join is inexact. If an arc of `a` shuts all of `b` out, an exact join gives `a` again when it is
 * cut by that arc. So of the arcs that every system for `a` must have, `b` breaks no other. Both are in one scale.
 */
export function isCutOffTwice(
  size: number,
  a: readonly Weight[],
  forced: readonly number[],
  b: readonly Weight[],
): boolean {
  let broken = 0;
  let isShutOut = false;
  for (let i = 0; i < forced.length; i++) {
    const place = forced[i];
    if (a[place] >= b[place]) continue;
    // Mostly the arc between two neighbours is one of these.
    isShutOut ||= sumIsAtMost(a[place], b[(place % size) * size + ((place / size) | 0)], -1);
    if (++broken > 1 && isShutOut) return true;
  }
  if (broken < 2) return false;
  for (let from = 0; from < size; from++)
    for (let to = 0; to < size; to++) if (a[from * size + to] < -b[to * size + from]) return true;
  return false;
}

/** The weight of an arc's complement. The theorem's ε: a unary arc of an integer octagon moves in twos. */
function beyond({ integer, octagonal }: Layout, { from, to, weight }: Arc): Weight {
  return integer && octagonal && to === (from ^ 1) ? add(complement(weight), -1) : complement(weight);
}

/** Whether the join of a and b is consistent with the arcs (j, i) of weight p and (l, k) of weight q. */
function isConsistent(
  { size, octagonal }: Layout,
  a: readonly Weight[],
  b: readonly Weight[],
  alpha: Arc,
  p: Weight,
  beta: Arc,
  q: Weight,
): boolean {
  const { from: i, to: j } = alpha;
  const { from: k, to: l } = beta;
  const w = (from: number, to: number): Weight => {
    const first = a[from * size + to];
    const second = b[from * size + to];
    return first > second ? first : second;
  };
  const both = add(p, q);
  if (isNegative(both, w(i, l), w(k, j))) return false; // 2, 2a
  return (
    !octagonal ||
    !(
      isNegative(p, w(i, j), 0) || // 1a, for a p that was lowered
      isNegative(both, w(i, k ^ 1), w(l ^ 1, j)) || // 2b
      isNegative(add(both, p), plus(w(i, l), w(i, k ^ 1)), w(j ^ 1, j)) || // 3a
      isNegative(add(both, p), plus(w(k, j), w(j ^ 1, l)), w(i, i ^ 1)) || // 3b
      isNegative(add(both, q), plus(w(i, l), w(j ^ 1, l)), w(k, k ^ 1)) || // 4a
      isNegative(add(both, q), plus(w(k, j), w(i, k ^ 1)), w(l ^ 1, l)) // 4b
    )
  );
}

function isNegative(a: Weight, b: Weight, c: Weight): boolean {
  return sumIsAtMost(plus(a, b), c, -1);
}

function hasIntegerPoint(layout: Layout, join: Graph, alpha: Arc, beta: Arc): boolean {
  const outsideFirst = closureWithArc(layout, join.weights, alpha, 1);
  return outsideFirst !== undefined && closureWithArc(layout, outsideFirst.weights, beta, 1) !== undefined;
}
