import { hashWith } from '../../numbers/hash';
import { EXACT_IN_DOUBLES } from '../bounds';
import type { Facets } from '../domain';
import { nodesOf, placeOf, type Graph, type Layout } from './graph';
import { freeReductionOf, MOST_NODES_UNMETERED } from './reduction';

/** For rational BD shapes and octagons. A facet is known by its arc and by its bounding box. */
export function graphFacets(layout: Layout, dimension: number): Facets<Graph> {
  const { size, step, octagonal } = layout;
  const largest = EXACT_IN_DOUBLES.numerator * step;
  const ends = Array.from({ length: dimension }, (_, variable) => nodesOf(layout, variable)).flatMap(([p, n]) => [
    p,
    n,
    n,
    p,
  ]);
  const values = new Float64Array(Math.min(size, MOST_NODES_UNMETERED) ** 2);

  function hasInterior({ scale, weights }: Graph): boolean {
    if (size > MOST_NODES_UNMETERED || scale > EXACT_IN_DOUBLES.denominator / 2) return false;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) {
        const there = weights[i * size + j];
        const back = weights[j * size + i];
        if (typeof there !== 'number' || typeof back !== 'number' || there + back <= 0) return false;
        if ((Math.abs(there) > largest && there !== Infinity) || (Math.abs(back) > largest && back !== Infinity))
          return false;
      }
    }
    return true;
  }

  function keysOf(graph: Graph): number[] {
    const { scale, weights } = graph;
    const unit = scale as number;
    for (let i = 0; i < weights.length; i++) values[i] = Math.ceil((weights[i] as number) / step);
    const keys = freeReductionOf(layout, graph).places.slice();
    for (let facet = 0; facet < keys.length; facet++) {
      const j = keys[facet] % size;
      const i = (keys[facet] - j) / size;
      const back = -values[keys[facet]];
      // Small whole weights keep this sum exact, so that it does not depend on the scale.
      let sum = Math.abs(back);
      for (let end = 0; end < ends.length; end += 2) {
        // The shortest path from k to l once the arc is an equality. It takes the new arc and its twin at most once each.
        const k = ends[end];
        const l = ends[end + 1];
        const entering = values[k * size + j] + back;
        let distance = Math.min(values[k * size + l], entering + values[i * size + l]);
        // Here l is the opposite of k, so a path through the twin alone mirrors one through the arc.
        if (octagonal) {
          const leaving = back + values[i * size + l];
          distance = Math.min(
            distance,
            2 * entering + values[i * size + (i ^ 1)],
            2 * leaving + values[(j ^ 1) * size + j],
          );
        }
        if (distance < Infinity) sum += distance * (2 + ((end * end + 5 * end) % 97));
      }
      keys[facet] = hashWith(Math.min(placeOf(layout, i, j), placeOf(layout, j, i)), sum / unit);
    }
    return keys;
  }

  return {
    isSolid: (graph) => (graph.solid ??= hasInterior(graph)),
    keysOf: (graph) => (graph.facetKeys ??= keysOf(graph)),
  };
}
