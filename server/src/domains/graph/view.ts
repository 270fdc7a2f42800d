// A closed graph as plain data, for hovers and the panel.

import { mul } from '../../numbers/int';
import { formatRatio } from '../../numbers/rational';
import type { System } from '../constraint';
import { derivations } from './derivation';
import { addArc, inScale, nodesOf, placeOf, unconstrained } from './graph';
import { GraphDomain } from './graph-domain';
import { reductionOf } from './reduction';
import { isStrict, valueOf } from './weight';

export interface ViewedArc {
  readonly from: number;
  readonly to: number;
  /** The exact bound on node `from` minus node `to`. */
  readonly bound: string;
  readonly strict: boolean;
  /** Whether it was written so, written looser, or not written at all. */
  readonly origin: 'given' | 'tightened' | 'derived';
  readonly inReduction: boolean;
  /** Coherent twins share it. */
  readonly id: number;
  /** The written arcs that give it, by id, and their constraints, by position in the system. */
  readonly path: readonly number[];
  readonly sources: readonly number[];
}

/** An arc, read as one end of an interval. */
export interface ViewedEnd {
  readonly value: string;
  readonly arc: ViewedArc;
}

/** The bounds on a variable, or on the difference or sum of two. It has at least one end, unless it is a variable's. */
export interface ViewedInterval {
  readonly first: number;
  readonly second?: number;
  readonly isSum?: boolean;
  readonly lower: ViewedEnd | undefined;
  readonly upper: ViewedEnd | undefined;
}

/** A closed graph, to be shown. */
export interface GraphView {
  readonly closure: 'shortest-path' | 'strong' | 'tight';
  readonly octagonal: boolean;
  readonly nodes: readonly string[];
  /** The finite arcs between different nodes. */
  readonly arcs: readonly ViewedArc[];
  readonly variables: readonly string[];
  /** The same arcs in opposite pairs: those of each variable, and those between two, the earlier one first. */
  readonly ranges: readonly ViewedInterval[];
  readonly relations: readonly ViewedInterval[];
}

/** The closed graph of a satisfiable system of octagonal constraints, or of bounds and differences. */
export function viewGraph(
  system: System,
  names: readonly string[],
  integer: boolean,
  octagonal: boolean,
): GraphView | undefined {
  const domain = new GraphDomain(octagonal, integer, names.length);
  const graph = domain.fromConstraints(system);
  const written = graph && domain.arcsOf(system, graph.scale);
  if (!graph || !written) return undefined;
  const { layout } = domain;
  const { size, step } = layout;
  const { scale } = written;
  const given = unconstrained(layout);
  for (const arc of written.arcs) addArc(layout, given, arc);
  const reduction = new Set(
    reductionOf(layout, graph).places.map((place) => placeOf(layout, Math.floor(place / size), place % size)),
  );

  const weights = inScale(layout, graph, scale);
  const derivationOf = derivations(layout, written, weights);
  const arcs = new Map<number, ViewedArc>();
  weights.forEach((weight, place) => {
    const [from, to] = [Math.floor(place / size), place % size];
    if (from === to || weight === Infinity) return;
    const id = placeOf(layout, from, to);
    const steps = derivationOf(from, to);
    arcs.set(place, {
      from,
      to,
      bound: formatRatio(valueOf(weight, step), scale),
      strict: isStrict(weight, step),
      origin: given[place] === weight ? 'given' : given[place] === Infinity ? 'derived' : 'tightened',
      inReduction: reduction.has(id),
      id,
      path: [...new Set(steps.map(({ place }) => place))],
      sources: [...new Set(steps.map(({ constraint }) => constraint))],
    });
  });

  const endsOf = (from: number, to: number): Pick<ViewedInterval, 'lower' | 'upper'> => {
    const denominator = octagonal && to === (from ^ 1) ? mul(2, scale) : scale;
    const end = (place: number, sign: number): ViewedEnd | undefined => {
      const arc = arcs.get(place);
      return arc && { arc, value: formatRatio(mul(sign, valueOf(weights[place], step)), denominator) };
    };
    return { lower: end(to * size + from, -1), upper: end(from * size + to, 1) };
  };
  const relations: ViewedInterval[] = [];
  for (let first = 0; first < names.length; first++) {
    for (let second = first + 1; second < names.length; second++) {
      const [[from], [plus, minus]] = [nodesOf(layout, first), nodesOf(layout, second)];
      relations.push({ first, second, ...endsOf(from, plus) });
      if (octagonal) relations.push({ first, second, isSum: true, ...endsOf(from, minus) });
    }
  }
  return {
    closure: !octagonal ? 'shortest-path' : integer ? 'tight' : 'strong',
    octagonal,
    nodes: octagonal ? names.flatMap((name) => [`+${name}`, `−${name}`]) : ['0', ...names],
    arcs: [...arcs.values()],
    variables: names,
    ranges: names.map((_, first) => ({ first, ...endsOf(...nodesOf(layout, first)) })),
    relations: relations.filter(({ lower, upper }) => lower ?? upper),
  };
}
