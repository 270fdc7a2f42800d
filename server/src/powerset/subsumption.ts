import type { Bounds } from '../domains/domain';
import type { Collection } from './collection';

/** Grows with the box, also where it is unbounded. It only orders the search. */
function extent(bounds: Bounds): [unboundedSides: number, finiteSpread: number] {
  let [sides, spread] = [0, 0];
  bounds.forEach((value, i) => (Number.isFinite(value) ? (spread += i & 1 ? value : -value) : sides++));
  return [sides, spread];
}

/**
 * Removes each member that lies inside another, and of equal ones all but the first. Returns the
 * removed slots. The largest go first, so that nested shapes take one pass rather than one each.
 */
export function removeSubsumed(collection: Collection, onStep?: () => void): number[] {
  const { members, permissions } = collection;
  const extents = members.map((member) => member && extent(member.bounds)) as [number, number][];
  const order = collection.slots().sort((a, b) => extents[b][0] - extents[a][0] || extents[b][1] - extents[a][1] || a - b);
  const yields = (inner: number, outer: number): boolean =>
    permissions.mayRemove(inner) && collection.contains(outer, inner) && (outer < inner || !collection.contains(inner, outer));
  const removed: number[] = [];
  for (const slot of order) {
    onStep?.();
    const member = members[slot];
    if (!member) continue;
    for (const other of collection.overlapping(member)) {
      if (other === slot || !yields(other, slot)) continue;
      collection.remove(other);
      removed.push(other);
    }
  }
  return removed;
}
