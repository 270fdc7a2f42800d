// The fewest arcs that still give a closed graph.

import { spend } from '../../numbers/budget';
import { lcm, type Int } from '../../numbers/int';
import { minimalSubset } from '../minimal-subset';
import { closureOfArcs } from './closure';
import { inScale, placeOf, type Arc, type Graph, type Layout } from './graph';
import { isStrict, plus, valueOf, type Weight } from './weight';

export function graphContains(layout: Layout, outer: Graph, inner: Graph): boolean {
  spend(outer.weights.length);
  const scale = lcm(outer.scale, inner.scale);
  const [wide, narrow] = [inScale(layout, outer, scale), inScale(layout, inner, scale)];
  for (let i = 0; i < wide.length; i++) if (narrow[i] > wide[i]) return false;
  return true;
}

/** Whether arcs that hold on `graph` say all that it does. */
export function arcsGive(layout: Layout, arcs: readonly Arc[], scale: Int, graph: Graph): boolean {
  const closed = closureOfArcs(layout, arcs, scale);
  return closed !== undefined && graphContains(layout, graph, closed);
}

export interface Reduction {
  /** A minimal set of arcs whose closure is the graph; of two coherent twins, one. */
  readonly arcs: readonly Arc[];
  /** The places of the arcs that every system for the graph must have. */
  readonly forced: ReadonlySet<number>;
}

/** Shortest-path, strong or tight reduction of a closed graph. */
export function reduce(layout: Layout, graph: Graph): Reduction {
  const { size, step, octagonal } = layout;
  const { weights } = graph;
  const values = valuesOf(weights, step);
  const { equalities, leaders, alone } = zeroClasses(layout, values);
  const certain = equalities.map(([from, to]): Arc => ({ from, to, weight: weights[from * size + to] }));
  const doubtful: Arc[] = [];
  const forced = new Set<number>();
  for (let row = 0; row < leaders.length; row++) {
    spend(size * size);
    for (let column = 0; column < leaders.length; column++) {
      const from = leaders[row];
      const to = leaders[column];
      const place = from * size + to;
      if (from === to || values[place] === Infinity || placeOf(layout, from, to) !== place) continue;
      const facet = isFacet(layout, values, leaders, from, to);
      // A strict arc that is no facet may still cut off a smaller face.
      if (!facet && !isStrict(weights[place], step)) continue;
      const arc = { from, to, weight: weights[place] };
      const tighteningMayDerive =
        octagonal &&
        layout.integer &&
        to === (from ^ 1) &&
        hasDetour(values, size, leaders, from, to, plus(values[place], 1));
      if (!facet || tighteningMayDerive) doubtful.push(arc);
      else {
        certain.push(arc);
        if (alone[from] && alone[to]) forced.add(place);
      }
    }
  }
  return {
    arcs: certain.concat(minimalSubset(certain, doubtful, (arcs) => arcsGive(layout, arcs, graph.scale, graph))),
    forced,
  };
}

function valuesOf(weights: readonly Weight[], step: number): readonly Int[] {
  if (step === 1) return weights;
  const values = weights.slice();
  for (let i = 0; i < values.length; i++) values[i] = valueOf(values[i], step);
  return values;
}

/** Whether neither strengthening nor a path through another leader gives the arc's value. */
function isFacet(
  { size, octagonal }: Layout,
  values: readonly Int[],
  leaders: readonly number[],
  from: number,
  to: number,
): boolean {
  const value = values[from * size + to];
  if (
    octagonal &&
    to !== (from ^ 1) &&
    plus(values[from * size + (from ^ 1)], values[(to ^ 1) * size + to]) <= plus(value, value)
  )
    return false;
  return !hasDetour(values, size, leaders, from, to, value);
}

function hasDetour(
  values: readonly Int[],
  size: number,
  nodes: readonly number[],
  from: number,
  to: number,
  limit: Int,
): boolean {
  for (let i = 0; i < nodes.length; i++) {
    const via = nodes[i];
    if (via !== from && via !== to && plus(values[from * size + via], values[via * size + to]) <= limit) return true;
  }
  return false;
}

interface ZeroClasses {
  /** Arcs, in opposite pairs, that tie each node to its leader. */
  readonly equalities: [number, number][];
  /** The first node of each class. An octagon's fixed variables need none. */
  readonly leaders: number[];
  /** Whether no other constraint can stand in for one on this node. */
  readonly alone: boolean[];
}

/** Nodes on a cycle of weight zero differ by a constant. */
function zeroClasses({ size, octagonal }: Layout, values: readonly Int[]): ZeroClasses {
  const tied = (i: number, j: number): boolean => plus(values[i * size + j], values[j * size + i]) === 0;
  const classes: ZeroClasses = { equalities: [], leaders: [], alone: new Array<boolean>(size).fill(true) };
  let anyFixed = false;
  for (let node = 0; node < size; node++) {
    const fixed = octagonal && tied(node, node ^ 1);
    let leader = fixed ? node ^ 1 : undefined;
    for (let i = 0; leader === undefined && i < classes.leaders.length; i++)
      if (tied(node, classes.leaders[i])) leader = classes.leaders[i];
    anyFixed ||= fixed;
    if (leader === undefined) {
      classes.leaders.push(node);
      continue;
    }
    classes.alone[node] = classes.alone[leader] = false;
    if (!octagonal || node % 2 === 0) classes.equalities.push([node, leader], [leader, node]);
  }
  // With y fixed, x + y ≤ b bounds x as well as a unary arc does.
  if (anyFixed) classes.alone.fill(false);
  return classes;
}
