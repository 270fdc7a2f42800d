import { ascending } from '../../domains/minimal-subset';
import { DisjunctIndex } from '../index/disjunct-index';
import { GroupSearch, MOST_FOR_EXHAUSTIVE, type Group } from './groups';
import { Merging } from './merging';

function mergedPairwise<Shape extends object>(index: DisjunctIndex<Shape>, onStep?: () => void): Merging<Shape> {
  const merging = new Merging(index);
  merging.mergePairs(onStep);
  return merging;
}

/**
 * Disjoint groups with an exact join that merging pairs does not reach, among disjuncts of which none
 * lies inside another. A large powerset is searched after its pairs are merged.
 */
export function findGroups<Shape extends object>(index: DisjunctIndex<Shape>, onStep?: () => void): Group<Shape>[] {
  const merged = mergedPairwise(index.copy(), onStep);
  const clusters = merged.index.slots();
  if (clusters.length < 2) return [];
  const small = index.slots().length <= MOST_FOR_EXHAUSTIVE;
  const searched = small ? index : merged.index;
  const search = new GroupSearch(searched);

  const shown = new Set<number>();
  const pairsReach = (slots: readonly number[]): boolean => {
    if (clusters.some((cluster) => slots.every((slot) => merged.partsOf(cluster).includes(slot)))) return true;
    return (
      mergedPairwise(
        new DisjunctIndex(
          index.manager,
          slots.map((slot) => index.at(slot)),
        ),
      ).index.slots().length === 1
    );
  };
  const accepts = (slots: readonly number[]): boolean =>
    !slots.some((slot) => shown.has(slot)) && !(small && pairsReach(slots));
  const groups: Group<Shape>[] = [];
  const show = (group: Group<Shape> | undefined): void => {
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
  for (const slot of searched.undecided) index.undecided.add(slot);
  return groups;
}
