// The fewest arcs that still give a closed graph.

import { spend, unmetered, withBudgetOn } from '../../numbers/budget';
import { lcm, type Int } from '../../numbers/int';
import { minimalSubset } from '../minimal-subset';
import { closureOfArcs } from './closure';
import { arcAt, inScale, placeOf, type Arc, type Graph, type Layout, type Reduction } from './graph';
import { isStrict, plus, sumIsAtMost, valueOf, type Weight } from './weight';

export function graphContains(layout: Layout, outer: Graph, inner: Graph): boolean {
  spend(outer.weights.length);
  const scale = lcm(outer.scale, inner.scale);
  const wide = inScale(layout, outer, scale);
  const narrow = inScale(layout, inner, scale);
  for (let i = 0; i < wide.length; i++) if (narrow[i] > wide[i]) return false;
  return true;
}

/** Whether arcs that hold on `graph` say all that it does. */
export function arcsGive(layout: Layout, arcs: readonly Arc[], scale: Int, graph: Graph): boolean {
  const closed = closureOfArcs(layout, arcs, scale);
  return closed !== undefined && graphContains(layout, graph, closed);
}

/** So many closures of a reduction count as paid for with the graph. */
const FREE_CLOSURES = 24;

/** Shortest-path, strong or tight reduction of a closed graph. */
export function reductionOf(layout: Layout, graph: Graph): Reduction {
  const rough = roughReductionOf(layout, graph);
  if (rough.doubtful === 0) return rough;
  if (graph.minimal) spend(graph.minimal.cost);
  return (graph.minimal ??= minimised(layout, graph, rough));
}

/** It may have arcs to spare, and takes no closure. That is enough to test a pair. */
export function roughReductionOf(layout: Layout, graph: Graph): Reduction {
  return (graph.reduction ??= reduceSolidZone(layout, graph) ?? reduce(layout, graph));
}

/** Larger graphs are few, and their reductions must wait for a budget. */
export const MOST_NODES_UNMETERED = 32;

/** For the index, which has no budget. */
export function freeReductionOf(layout: Layout, graph: Graph): Reduction {
  return graph.reduction?.doubtful === 0
    ? graph.reduction
    : (withBudgetOn(Infinity, reductionOf, layout, graph, undefined) as Reduction);
}

const scratch = new Float64Array(MOST_NODES_UNMETERED ** 2);

/** The fast path of `reduce`, in one pass over doubles: a BD shape without equalities and bigints. Undefined for any other. */
function reduceSolidZone({ size, step, octagonal }: Layout, { weights }: Graph): Reduction | undefined {
  if (octagonal || size > MOST_NODES_UNMETERED) return undefined;
  const values = scratch;
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (typeof weight !== 'number') return undefined;
    values[i] = Math.ceil(weight / step);
  }
  const numbers = weights as readonly number[];
  const facets: number[] = [];
  let corners: number[] | undefined;
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      const place = from * size + to;
      const value = values[place];
      if (from === to || value === Infinity) continue;
      if (value + values[to * size + from] <= 0) return undefined;
      let isFacet = true;
      // Whether it is strict where every path as short is not.
      let cutsCorner = numbers[place] / step < value;
      for (let via = 0; via < size && (isFacet || cutsCorner); via++) {
        if (via === from || via === to || values[from * size + via] + values[via * size + to] > value) continue;
        isFacet = false;
        cutsCorner &&= numbers[from * size + via] + numbers[via * size + to] > numbers[place];
      }
      if (isFacet) facets.push(place);
      else if (cutsCorner) (corners ??= []).push(place);
    }
  }
  const places = corners ? facets.concat(corners) : facets;
  return { places, forced: places, doubtful: 0, cost: 0 };
}

function reduce(layout: Layout, graph: Graph): Reduction {
  const { weights } = graph;
  const values = valuesOf(weights, layout.step);
  const { equalities, leaders, alone } = zeroClasses(layout, values);
  let facets = facetPlaces(layout, values, leaders);
  let doubtful: readonly number[] = [];
  if (!layout.octagonal)
    facets = layout.integer ? facets : facets.concat(strictCorners(layout, weights, leaders, facets));
  else if (!layout.integer) doubtful = strictCorners(layout, weights, leaders, facets);
  else {
    const { size } = layout;
    // Tightening may derive a unary arc from a path that is longer by 1.
    doubtful = facets.filter((place) => {
      const from = (place / size) | 0;
      return place % size === (from ^ 1) && hasDetour(values, size, leaders, from, from ^ 1, plus(values[place], 1));
    });
    if (doubtful.length > 0) facets = facets.filter((place) => !doubtful.includes(place));
  }
  const isForced = (place: number): boolean => alone[(place / layout.size) | 0] && alone[place % layout.size];
  const forced = equalities.length === 0 ? facets : facets.filter(isForced);
  const certain = equalities.length === 0 ? facets : equalities.concat(facets);
  return {
    places: doubtful.length === 0 ? certain : certain.concat(doubtful),
    forced,
    doubtful: doubtful.length,
    cost: 0,
  };
}

function minimised(layout: Layout, graph: Graph, { places: rough, forced, doubtful }: Reduction): Reduction {
  const { weights } = graph;
  const certain = rough.slice(0, -doubtful);
  let closures = 0;
  const isEnough = (places: readonly number[]): boolean => {
    if (++closures > FREE_CLOSURES) spend(layout.size ** 3);
    const arcs = places.map((place) => arcAt(layout, weights, place));
    return unmetered(() => arcsGive(layout, arcs, graph.scale, graph));
  };
  const places = certain.concat(minimalSubset(certain, rough.slice(-doubtful), isEnough));
  return { places, forced, doubtful: 0, cost: Math.max(0, closures - FREE_CLOSURES) * layout.size ** 3 };
}

/** A strict arc that is no facet may still cut off a smaller face, unless a strict path does that. In a BD graph it then does. */
function strictCorners(
  layout: Layout,
  weights: readonly Weight[],
  leaders: readonly number[],
  facets: readonly number[],
): number[] {
  const { size, step, octagonal } = layout;
  const places: number[] = [];
  let nextFacet = 0;
  for (let row = 0; row < leaders.length; row++) {
    for (let column = 0; column < leaders.length; column++) {
      const from = leaders[row];
      const to = leaders[column];
      const place = from * size + to;
      // Both ascend.
      if (place === facets[nextFacet]) nextFacet++;
      else if (!isStrict(weights[place], step) || placeOf(layout, from, to) !== place) continue;
      else if (octagonal || !hasDetour(weights, size, leaders, from, to, weights[place])) places.push(place);
    }
  }
  return places;
}

/** The places of the arcs among the leaders that bound facets, ascending. Finding them costs less than the closure did. */
function facetPlaces(layout: Layout, values: readonly Int[], leaders: readonly number[]): number[] {
  const places: number[] = [];
  for (let row = 0; row < leaders.length; row++) {
    for (let column = 0; column < leaders.length; column++) {
      const from = leaders[row];
      const to = leaders[column];
      const place = from * layout.size + to;
      if (from === to || values[place] === Infinity || placeOf(layout, from, to) !== place) continue;
      if (isFacet(layout, values, leaders, from, to)) places.push(place);
    }
  }
  return places;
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
    sumIsAtMost(values[from * size + (from ^ 1)], values[(to ^ 1) * size + to], plus(value, value))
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
    if (via !== from && via !== to && sumIsAtMost(values[from * size + via], values[via * size + to], limit))
      return true;
  }
  return false;
}

interface ZeroClasses {
  /** The places of arcs, in opposite pairs, that tie each node to its leader. */
  readonly equalities: number[];
  /** The first node of each class. An octagon's fixed variables need none. */
  readonly leaders: number[];
  /** Whether no other constraint can stand in for one on this node. */
  readonly alone: boolean[];
}

/** Nodes on a cycle of weight zero differ by a constant. */
function zeroClasses({ size, octagonal }: Layout, values: readonly Int[]): ZeroClasses {
  const tied = (i: number, j: number): boolean => sumIsAtMost(values[i * size + j], values[j * size + i], 0);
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
    if (!octagonal || node % 2 === 0) classes.equalities.push(node * size + leader, leader * size + node);
  }
  // With y fixed, x + y ≤ b bounds x as well as a unary arc does.
  if (anyFixed) classes.alone.fill(false);
  return classes;
}
