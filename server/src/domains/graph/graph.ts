// Constraints as the weighted arcs of a graph, and back.

import { spend } from '../../numbers/budget';
import { abs, divExact, gcd, lcm, mul, type Int } from '../../numbers/int';
import type { Constraint, Direction, System } from '../constraint';
import { isStrict, rescaled, valueOf, weightOf, type Weight } from './weight';

/**
 * How variables become nodes. The arc (i, j) bounds node i minus node j.
 * In a BD graph, node 0 is the constant zero and node v + 1 is variable v.
 * In an octagonal graph, node 2v is +v and node 2v + 1 is −v, so `i ^ 1` is the opposite node.
 */
export interface Layout {
  readonly octagonal: boolean;
  readonly integer: boolean;
  readonly size: number;
  readonly step: number;
  /** The left side of each arc's constraint, by its place; made when first needed. */
  readonly directions: Direction[];
}

export interface Graph {
  /** Values count in units of 1 / scale. */
  readonly scale: Int;
  /** Row by row: arc (i, j) is at i·size + j. */
  readonly weights: readonly Weight[];
  /** Found when first needed. */
  reduction: Reduction | undefined;
  /** Only where that has doubtful places. */
  minimal: Reduction | undefined;
  solid: boolean | undefined;
  facetKeys: readonly number[] | undefined;
}

export interface Reduction {
  /** The places of a minimal set of arcs whose closure is the graph; of two coherent twins, one. */
  readonly places: readonly number[];
  /** Those that every system for the graph must have. */
  readonly forced: readonly number[];
  /** How many of the last places may yet turn out needless. */
  readonly doubtful: number;
  /** What finding it was charged. Each use is charged the same, so that no budget depends on a cache. */
  readonly cost: number;
}

export function graphOf(scale: Int, weights: readonly Weight[]): Graph {
  return { scale, weights, reduction: undefined, minimal: undefined, solid: undefined, facetKeys: undefined };
}

export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly weight: Weight;
}

export function arcAt({ size }: Layout, weights: readonly Weight[], place: number): Arc {
  return { from: (place / size) | 0, to: place % size, weight: weights[place] };
}

export function layoutOf(octagonal: boolean, integer: boolean, dimension: number): Layout {
  const size = octagonal ? 2 * dimension : dimension + 1;
  return { octagonal, integer, size, step: integer ? 1 : size + 8, directions: [] };
}

export function inScale(layout: Layout, graph: Graph, scale: Int): readonly Weight[] {
  if (scale === graph.scale) return graph.weights;
  const factor = divExact(scale, graph.scale);
  return graph.weights.map((weight) => rescaled(weight, factor, layout.step));
}

/** The least multiple of `scale` in which the constraint's bound is an integer. */
export function scaleFor(scale: Int, { coefficients, bound }: Constraint): Int {
  const size = abs(coefficients[0]);
  return size === 1 ? scale : lcm(scale, divExact(size, gcd(size, bound)));
}

/** The arc of an inequality of the layout's form, rounded already if the layout is integer. */
export function arcOf(layout: Layout, constraint: Constraint, scale: Int): Arc {
  const { variables, coefficients, relation, bound } = constraint;
  const size = abs(coefficients[0]);
  const value = size === 1 ? mul(bound, scale) : divExact(mul(bound, scale), size);
  const twice = layout.octagonal && variables.length === 1;
  const place = placeOfArc(layout, constraint);
  return {
    from: (place / layout.size) | 0,
    to: place % layout.size,
    weight: weightOf(twice ? mul(2, value) : value, relation === '<', layout.step),
  };
}

function placeOfArc({ octagonal, size }: Layout, { variables, coefficients }: Constraint): number {
  const unary = variables.length === 1;
  const positive = coefficients[0] > 0;
  if (octagonal) {
    const from = 2 * variables[0] + (positive ? 0 : 1);
    return from * size + (unary ? from ^ 1 : 2 * variables[1] + (coefficients[1] > 0 ? 1 : 0));
  }
  const first = variables[0] + 1;
  const second = unary ? 0 : variables[1] + 1;
  return positive ? first * size + second : second * size + first;
}

export function constraintOfArc(layout: Layout, { from, to, weight }: Arc, scale: Int): Constraint {
  const { size, step, octagonal, directions } = layout;
  const { variables, coefficients } = (directions[from * size + to] ??= directionOfArc(layout, from, to));
  const unit = octagonal && variables.length === 1 ? mul(2, scale) : scale;
  const relation = isStrict(weight, step) ? '<' : '<=';
  const bound = valueOf(weight, step);
  // In lowest terms. Most bounds are whole, and their constraints share the arrays of their direction.
  const divisor = unit === 1 ? 1 : gcd(unit, bound);
  const factor = divExact(unit, divisor);
  return {
    variables,
    coefficients: factor === 1 ? coefficients : coefficients.map((sign) => mul(sign, factor)),
    relation,
    bound: divExact(bound, divisor),
  };
}

function directionOfArc(layout: Layout, from: number, to: number): Direction {
  const unary = layout.octagonal ? to === (from ^ 1) : from === 0 || to === 0;
  const nodes = unary ? [layout.octagonal ? from : from + to] : from < to ? [from, to] : [to, from];
  const isNegated = (node: number): boolean => (node === to) !== (layout.octagonal && node % 2 === 1);
  return {
    variables: nodes.map((node) => (layout.octagonal ? node >> 1 : node - 1)),
    coefficients: nodes.map((node) => (isNegated(node) ? -1 : 1)),
  };
}

/** Copying is several times faster than filling. */
let lastUnconstrained: Weight[] = [];

export function unconstrained({ size }: Layout): Weight[] {
  // Charged before the matrix is made, which a huge one must not be.
  spend(size * size * Math.ceil(size / 500));
  if (lastUnconstrained.length !== size * size) {
    lastUnconstrained = new Array<Weight>(size * size).fill(Infinity);
    for (let i = 0; i < size; i++) lastUnconstrained[i * size + i] = 0;
  }
  return lastUnconstrained.slice();
}

/** Times a scale of 2, twice for a unary arc, and any step, this is still exact. */
const LARGEST_PLAIN_BOUND = 2 ** 32;

/** The fast path for `arcOf` and `addArc`: inequalities with unit coefficients and small bounds. Undefined for any other. */
export function plainWeights(layout: Layout, constraints: System, scale: 1 | 2): Weight[] | undefined {
  const { size, step, octagonal } = layout;
  for (let i = 0; i < constraints.length; i++) {
    const { coefficients, relation, bound } = constraints[i];
    if (relation === '=' || (coefficients[0] !== 1 && coefficients[0] !== -1)) return undefined;
    if (!(bound < LARGEST_PLAIN_BOUND && bound > -LARGEST_PLAIN_BOUND)) return undefined;
  }
  const weights = unconstrained(layout);
  for (let i = 0; i < constraints.length; i++) {
    const constraint = constraints[i];
    const place = placeOfArc(layout, constraint);
    const unit = octagonal && constraint.variables.length === 1 ? 2 * scale : scale;
    // Among integers `< b` is `≤ b - 1`, and tightening makes a unary arc even again.
    const weight = (constraint.bound as number) * unit * step - (constraint.relation === '<' ? 1 : 0);
    if (weight >= weights[place]) continue;
    weights[place] = weight;
    if (octagonal) weights[((place % size) ^ 1) * size + (((place / size) | 0) ^ 1)] = weight;
  }
  return weights;
}

/** Adds an arc, and in an octagonal graph its coherent twin. */
export function addArc({ size, octagonal }: Layout, weights: Weight[], { from, to, weight }: Arc): void {
  if (weight >= weights[from * size + to]) return;
  weights[from * size + to] = weight;
  if (octagonal) weights[(to ^ 1) * size + (from ^ 1)] = weight;
}

/** One number for an arc's place and its twin's. */
export function placeOf({ size, octagonal }: Layout, from: number, to: number): number {
  return octagonal ? Math.min(from * size + to, (to ^ 1) * size + (from ^ 1)) : from * size + to;
}

/** The two nodes whose difference is the variable, or twice the variable in an octagonal graph. */
export function nodesOf({ octagonal }: Layout, variable: number): [number, number] {
  return octagonal ? [2 * variable, 2 * variable + 1] : [variable + 1, 0];
}

const PAIRED_VARIABLES = 8;

/** The places of the lower and upper bound of each variable, then of the differences and sums of the first few. */
export function boundingArcsOf(layout: Layout, dimension: number): number[] {
  const pairs = Array.from({ length: dimension }, (_, variable) => nodesOf(layout, variable));
  for (let first = 0; first < Math.min(dimension, PAIRED_VARIABLES); first++) {
    for (let second = 0; second < first; second++) {
      pairs.push([pairs[first][0], pairs[second][0]]);
      if (layout.octagonal) pairs.push([pairs[first][0], pairs[second][1]]);
    }
  }
  return pairs.flatMap(([from, to]) => [to * layout.size + from, from * layout.size + to]);
}
