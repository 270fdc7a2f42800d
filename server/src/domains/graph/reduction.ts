import { spend } from '../../numbers/budget';
import { lcm, type Int } from '../../numbers/int';
import { minimalSubset } from '../minimal-subset';
import { closureOfArcs } from './closure';
import { inScale, placeOf, type Arc, type Graph, type Layout } from './graph';
import { isStrict, plus, valueOf } from './weight';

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
  const values = graph.weights.map((weight) => valueOf(weight, step));
  const arcAt = (from: number, to: number): Arc => ({ from, to, weight: graph.weights[from * size + to] });
  const { equalities, leaders, alone } = zeroClasses(layout, values);

  const certain = equalities.map(([from, to]) => arcAt(from, to));
  const doubtful: Arc[] = [];
  const forced = new Set<number>();
  for (const from of leaders) {
    spend(size * size);
    for (const to of leaders) {
      const place = from * size + to;
      if (from === to || values[place] === Infinity || placeOf(layout, from, to) !== place) continue;
      const unary = octagonal && to === (from ^ 1);
      const byHalves = octagonal && !unary ? plus(values[from * size + (from ^ 1)], values[(to ^ 1) * size + to]) : Infinity;
      if (byHalves <= plus(values[place], values[place]) || hasDetour(values, size, leaders, from, to, values[place])) {
        // Not a facet, but if strict it may cut off a smaller face.
        if (isStrict(graph.weights[place], step)) doubtful.push(arcAt(from, to));
      } else if (unary && layout.integer && hasDetour(values, size, leaders, from, to, plus(values[place], 1))) {
        // Tightening may derive it.
        doubtful.push(arcAt(from, to));
      } else {
        certain.push(arcAt(from, to));
        if (alone[from] && alone[to]) forced.add(place);
      }
    }
  }
  const needed = minimalSubset(certain, doubtful, (arcs) => arcsGive(layout, arcs, graph.scale, graph));
  return { arcs: [...certain, ...needed], forced };
}

function hasDetour(values: readonly Int[], size: number, nodes: readonly number[], from: number, to: number, limit: Int): boolean {
  for (const via of nodes) {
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
    const leader = fixed ? node ^ 1 : classes.leaders.find((other) => tied(node, other));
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
