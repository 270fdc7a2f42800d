import type { Bounds } from '../../domains/bounds';
import type { DisjunctIndex } from '../index/disjunct-index';

/** Grows with the box, also where it is unbounded. It only orders the search. */
function extent(bounds: Bounds): number {
  let sum = 0;
  for (let i = 0; i < bounds.length; i += 2) sum += Math.min(bounds[i + 1], 1e15) - Math.max(bounds[i], -1e15);
  return sum;
}

/**
 * Removes each disjunct that lies inside another, and of equal ones all but the first. Returns the
 * removed slots. The smallest and latest go first, so that among nested or equal shapes nearly any
 * candidate settles the matter.
 */
export function removeSubsumed<Shape extends object>(index: DisjunctIndex<Shape>, onStep?: () => void): number[] {
  const suspects = index.perhapsInside().map((inner) => ({ inner, size: extent(index.at(inner).bounds) }));
  const removed: number[] = [];
  for (const { inner } of suspects.sort((a, b) => a.size - b.size || b.inner - a.inner)) {
    onStep?.();
    const subsumes = (outer: number): boolean =>
      outer !== inner && index.contains(outer, inner) && (outer < inner || !index.contains(inner, outer));
    if (!index.may(inner, 'removal') || index.givesUpOn(inner) || !index.someAround(index.at(inner), subsumes, inner))
      continue;
    index.remove(inner);
    removed.push(inner);
  }
  return removed;
}
