// One closed graph less another.

import { spend } from '../../numbers/budget';
import { approximate, divExact, sub } from '../../numbers/int';
import { closureOfBoth, closureWithArc } from './closure';
import { arcAt, inScale, type Arc, type Graph, type Layout } from './graph';
import { reductionOf } from './reduction';
import { complement, plus, rescaled } from './weight';

/**
 * Disjoint graphs that make up the part of one outside another. It cuts only along the sides of their intersection, since
 * the second's other sides would make pieces for nothing. The deepest cut goes first, which leaves less for later obstacles to hit.
 */
export function graphMinus(layout: Layout, graph: Graph, other: Graph): Graph[] {
  const common = closureOfBoth(layout, graph, other);
  if (!common) return [graph];
  const { size, step } = layout;
  let { scale } = common;
  let rest = inScale(layout, graph, scale);
  let cuts: Arc[] = [];
  for (const place of reductionOf(layout, common).places)
    if (common.weights[place] < rest[place]) cuts.push(arcAt(layout, common.weights, place));
  const pieces: Graph[] = [];
  while (cuts.length > 0) {
    spend(10 * cuts.length);
    const cut = takeDeepest(cuts, rest, size);
    const { from, to, weight } = cut;
    if (rest[from * size + to] <= weight) continue;
    const piece = closureWithArc(layout, rest, { from: to, to: from, weight: complement(weight) }, scale);
    if (piece) pieces.push(piece);
    if (cuts.length === 0) break;
    const inside = closureWithArc(layout, rest, cut, scale) as Graph;
    // Strong closure may have halved the unit.
    if (inside.scale !== scale)
      cuts = cuts.map((arc) => ({ ...arc, weight: rescaled(arc.weight, divExact(inside.scale, scale), step) }));
    ({ weights: rest, scale } = inside);
  }
  return pieces;
}

/** Removes the cut that takes the greatest share of the graph's width in its direction. That only guides. */
function takeDeepest(cuts: Arc[], weights: Graph['weights'], size: number): Arc {
  let deepest = 0;
  let greatest = 0;
  for (let i = 0; i < cuts.length; i++) {
    const { from, to, weight } = cuts[i];
    const end = weights[from * size + to];
    const width = plus(end, weights[to * size + from]);
    const share = end === Infinity ? 1 : width > 0 && width < Infinity ? approximate(sub(end, weight), width) : 0;
    if (share <= greatest) continue;
    deepest = i;
    greatest = share;
  }
  return cuts.splice(deepest, 1)[0];
}
