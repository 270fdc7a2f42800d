import { ascending } from '../domains/minimal-subset';
import { Collection } from './collection';
import { GroupSearch, MOST_FOR_EXHAUSTIVE, type Group } from './groups';
import { Merging } from './merging';

function mergedPairwise(collection: Collection, onStep?: () => void): Merging {
  const merging = new Merging(collection);
  merging.mergePairs(onStep);
  return merging;
}

/**
 * Disjoint groups with an exact join that merging pairs does not reach, among members of which none
 * lies inside another. A large powerset is searched after its pairs are merged.
 */
export function findGroups(collection: Collection, onStep?: () => void): Group[] {
  const merged = mergedPairwise(collection.copy(), onStep);
  const clusters = merged.collection.slots();
  if (clusters.length < 2) return [];
  const small = collection.slots().length <= MOST_FOR_EXHAUSTIVE;
  const searched = small ? collection : merged.collection;
  const search = new GroupSearch(searched);

  const shown = new Set<number>();
  const pairsReach = (slots: readonly number[]): boolean => {
    if (clusters.some((cluster) => slots.every((slot) => merged.partsOf(cluster).includes(slot)))) return true;
    return (
      mergedPairwise(
        new Collection(
          collection.judge,
          slots.map((slot) => collection.at(slot)),
        ),
      ).collection.slots().length === 1
    );
  };
  const accepts = (slots: readonly number[]): boolean =>
    !slots.some((slot) => shown.has(slot)) && !(small && pairsReach(slots));
  const groups: Group[] = [];
  const show = (group: Group | undefined): void => {
    if (!group || !accepts(group.slots)) return;
    for (const slot of group.slots) shown.add(slot);
    groups.push(
      small ? group : { ...group, slots: group.slots.flatMap((slot) => merged.partsOf(slot)).sort(ascending) },
    );
  };

  show(search.whole());
  for (const slot of searched.slots()) {
    onStep?.();
    for (const other of shown.has(slot) ? [] : search.partnersOf(slot)) {
      if (!shown.has(slot) && !shown.has(other)) show(search.groupAround(slot, other, accepts));
    }
  }
  for (const slot of searched.undecided) collection.undecided.add(slot);
  return groups;
}
