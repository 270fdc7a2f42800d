// Which written constraints give each arc of a closed graph.

import { spend } from '../../numbers/budget';
import { addArc, placeOf, unconstrained, type Arc, type Layout } from './graph';
import { plus, rescaled, type Weight } from './weight';

export interface Step {
  readonly constraint: number;
  /** Of its arc, as `placeOf` gives it. */
  readonly place: number;
}

/**
 * `written` has the arcs, each with its constraint, and `closed` their closure in the same scale. An arc comes from a
 * shortest path, which tightening may round, or in an octagon from the two paths that bound its variables.
 */
export function derivations(
  layout: Layout,
  written: { readonly arcs: readonly Arc[]; readonly owners: readonly number[] },
  closed: readonly Weight[],
): (from: number, to: number) => readonly Step[] {
  const { size, step, octagonal } = layout;
  const lengths = unconstrained(layout);
  const paths = lengths.map((): readonly Step[] => []);
  written.arcs.forEach(({ from, to, weight }, i) => {
    if (weight >= lengths[from * size + to]) return;
    addArc(layout, lengths, { from, to, weight });
    paths[from * size + to] = [{ constraint: written.owners[i], place: placeOf(layout, from, to) }];
    if (octagonal) paths[(to ^ 1) * size + (from ^ 1)] = paths[from * size + to];
  });
  const isFinal = (place: number): boolean =>
    lengths[place] !== Infinity && rescaled(lengths[place], 1, step) === closed[place];

  for (let via = 0; via < size; via++) {
    spend(size * size);
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) {
        const [head, tail, place] = [from * size + via, via * size + to, from * size + to];
        const length = plus(lengths[head], lengths[tail]);
        if (length >= lengths[place] || isFinal(place)) continue;
        lengths[place] = length;
        paths[place] = [...paths[head], ...paths[tail]];
      }
    }
  }
  return (from, to) =>
    !octagonal || to === (from ^ 1) || isFinal(from * size + to)
      ? paths[from * size + to]
      : [...paths[from * size + (from ^ 1)], ...paths[(to ^ 1) * size + to]];
}
