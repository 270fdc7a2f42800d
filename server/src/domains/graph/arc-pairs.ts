import { spend } from '../../numbers/budget';
import { add } from '../../numbers/int';
import { closureWithArc } from './closure';
import type { Arc, Graph, Layout } from './graph';
import { complement, plus, type Weight } from './weight';

/** Whether some difference takes values in the two graphs that leave a gap between them. */
export function areApart({ size, integer }: Layout, a: readonly Weight[], b: readonly Weight[]): boolean {
  // Touching bounds sum to −1 if one is strict. An integer step of 1 in two variables moves a sum by 2.
  const closest = integer ? -2 : -1;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) if (plus(a[i * size + j], b[j * size + i]) < closest) return true;
  }
  return false;
}

/**
 * The arc-pair test of the BD and octagon theorems. `first` and `second` are the arcs of each
 * reduction that the other shape breaks (condition 1). The join is inexact when it stays
 * consistent with the complements of one arc of each, that is, when no cycle through them is negative.
 */
export function someArcPairEscapes(layout: Layout, join: Graph, first: readonly Arc[], second: readonly Arc[]): boolean {
  const { size, octagonal, integer } = layout;
  const w = (from: number, to: number): Weight => join.weights[from * size + to];
  const opposite = ({ from, to, weight }: Arc): Arc => {
    const beyond = complement(weight);
    // The theorem's ε: a unary arc of an integer octagon moves in twos.
    return { from: to, to: from, weight: integer && octagonal && to === (from ^ 1) ? add(beyond, -1) : beyond };
  };
  const opposites = second.map(opposite);
  for (const alpha of first.map(opposite)) {
    spend(20 * opposites.length);
    const { from: j, to: i, weight: p } = alpha;
    for (const beta of opposites) {
      const { from: l, to: k, weight: q } = beta;
      const both = add(p, q);
      if (isNegative(both, w(i, l), w(k, j))) continue; // 2, 2a
      if (!octagonal) return true;
      if (isNegative(both, w(i, k ^ 1), w(l ^ 1, j))) continue; // 2b
      if (isNegative(add(both, p), plus(w(i, l), w(i, k ^ 1)), w(j ^ 1, j))) continue; // 3a
      if (isNegative(add(both, p), plus(w(k, j), w(j ^ 1, l)), w(i, i ^ 1))) continue; // 3b
      if (isNegative(add(both, q), plus(w(i, l), w(j ^ 1, l)), w(k, k ^ 1))) continue; // 4a
      if (isNegative(add(both, q), plus(w(k, j), w(i, k ^ 1)), w(l ^ 1, l))) continue; // 4b
      if (!integer || hasIntegerPoint(layout, join, alpha, beta)) return true;
    }
  }
  return false;
}

function isNegative(a: Weight, b: Weight, c: Weight): boolean {
  return plus(plus(a, b), c) < 0;
}

/** The integer octagon conditions show only a rational point; tight closure decides. */
function hasIntegerPoint(layout: Layout, join: Graph, alpha: Arc, beta: Arc): boolean {
  const outsideFirst = closureWithArc(layout, join.weights, alpha, 1);
  return outsideFirst !== undefined && closureWithArc(layout, outsideFirst.weights, beta, 1) !== undefined;
}
