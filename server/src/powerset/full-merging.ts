import { coverOf } from './covering';
import { GroupSearch, type Group } from './groups';
import type { Merging } from './merging';

/**
 * One round beyond pairs: exact groups, then covered disjuncts, then joins that stay inside the union.
 * Each step keeps the union and leaves no pair to merge. Returns whether the search was exhaustive.
 */
export function mergeBeyondPairs<Shape extends object>(
  merging: Merging<Shape>,
  escapingJoins: Set<string>,
  onStep?: () => void,
): boolean {
  const { index } = merging;
  const { disjuncts, permissions } = index;
  const search = new GroupSearch(index, escapingJoins);
  const adopt = (group: Group<Shape> | undefined): void => {
    if (!group) return;
    const [slot, ...others] = group.slots;
    merging.fuse(slot, others, group.join);
    merging.mergeAround(slot);
  };
  const forEachPair = (find: (first: number, second: number) => Group<Shape> | undefined): void => {
    for (const slot of index.slots()) {
      onStep?.();
      for (const other of search.partnersOf(slot)) if (disjuncts[slot] && disjuncts[other]) adopt(find(slot, other));
    }
  };

  adopt(search.whole());
  forEachPair((first, second) => search.groupAround(first, second, () => true));
  for (const slot of index.slots().reverse()) {
    onStep?.();
    const cover = coverOf(index, slot);
    if (cover && merging.partsOf(slot).every(cover.length > 1 ? permissions.mayUncover : permissions.mayRemove))
      merging.drop(slot);
  }
  forEachPair((first, second) =>
    permissions.mayMerge(first) && permissions.mayMerge(second) ? search.pairInsideUnion(first, second) : undefined,
  );
  return search.exhaustive;
}
