import type { Bounds } from '../domains/domain';
import type { Collection } from './collection';

/** Grows with the box, also where it is unbounded. It only orders the search. */
function extent(bounds: Bounds): number {
  let sum = 0;
  for (let i = 0; i < bounds.length; i += 2) sum += Math.min(bounds[i + 1], 1e15) - Math.max(bounds[i], -1e15);
  return sum;
}

/**
 * Removes each member that lies inside another, and of equal ones all but the first. Returns the
 * removed slots. The smallest and latest go first, so that among nested or equal shapes nearly any
 * candidate settles the matter.
 */
export function removeSubsumed(collection: Collection, onStep?: () => void): number[] {
  const extents = collection.members.map((member) => (member ? extent(member.bounds) : 0));
  const removed: number[] = [];
  for (const inner of collection.slots().sort((a, b) => extents[a] - extents[b] || b - a)) {
    onStep?.();
    const subsumes = (outer: number): boolean =>
      outer !== inner && collection.contains(outer, inner) && (outer < inner || !collection.contains(inner, outer));
    if (
      !collection.permissions.mayRemove(inner) ||
      collection.givesUpOn(inner) ||
      !collection.someAround(collection.at(inner), subsumes)
    )
      continue;
    collection.remove(inner);
    removed.push(inner);
  }
  return removed;
}
