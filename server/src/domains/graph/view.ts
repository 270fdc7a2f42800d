// A closed graph as plain data, for hovers.

import { formatRatio } from '../../numbers/rational';
import { Form, widestForm, type System } from '../constraint';
import { addArc, inScale, placeOf, unconstrained } from './graph';
import { GraphDomain } from './graph-domain';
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
}

/** A closed graph, to be shown. */
export interface GraphView {
  readonly closure: 'shortest-path' | 'strong' | 'tight';
  readonly octagonal: boolean;
  readonly nodes: readonly string[];
  /** The finite arcs between different nodes. */
  readonly arcs: readonly ViewedArc[];
}

/** The closed graph of a satisfiable system of octagonal constraints; a BD graph where that serves and `asOctagon` is not set. */
export function viewGraph(
  system: System,
  names: readonly string[],
  integer: boolean,
  asOctagon: boolean,
): GraphView | undefined {
  const octagonal = asOctagon || widestForm(system) === Form.Octagonal;
  const domain = new GraphDomain(octagonal, integer, names.length);
  const graph = domain.fromConstraints(system);
  const written = graph && domain.arcsOf(system, graph.scale);
  if (!graph || !written) return undefined;
  const { layout } = domain;
  const { size, step } = layout;
  const { scale } = written;
  const given = unconstrained(layout);
  for (const arc of written.arcs.flat()) addArc(layout, given, arc);
  const reduction = new Set(domain.reduction(graph).arcs.map(({ from, to }) => placeOf(layout, from, to)));

  const arcs: ViewedArc[] = [];
  inScale(layout, graph, scale).forEach((weight, place) => {
    const [from, to] = [Math.floor(place / size), place % size];
    if (from === to || weight === Infinity) return;
    arcs.push({
      from,
      to,
      bound: formatRatio(valueOf(weight, step), scale),
      strict: isStrict(weight, step),
      origin: given[place] === weight ? 'given' : given[place] === Infinity ? 'derived' : 'tightened',
      inReduction: reduction.has(placeOf(layout, from, to)),
    });
  });
  const nodes = octagonal ? names.flatMap((name) => [`+${name}`, `−${name}`]) : ['0', ...names];
  return { closure: !octagonal ? 'shortest-path' : integer ? 'tight' : 'strong', octagonal, nodes, arcs };
}
