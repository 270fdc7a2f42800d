// Puts a smaller cover in the slots of the old one, changing as little as it can.

import { gapIn } from '../../domains/inclusion';
import { DisjunctIndex } from '../index/disjunct-index';
import { bestBy, remoteness } from '../index/nearness';
import { lookupIn } from '../index/union';
import type { Disjunct } from '../manager';
import type { Merging } from '../merging/merging';

/** `slots` are those that `cover` replaces. It must not run within a budget, which could leave it half done. */
export function adoptCover<Shape extends object>(
  merging: Merging<Shape>,
  slots: readonly number[],
  cover: readonly Disjunct<Shape>[],
): void {
  const { index } = merging;
  const { manager } = index;
  const free = new Set(slots);
  const fixed = index.slots().filter((slot) => !free.has(slot));
  const result = [...cover, ...fixed.map((slot) => index.at(slot))];
  const freeInside = (outer: Disjunct<Shape>): number[] =>
    [...free].filter((slot) => manager.contains(outer, index.at(slot)) === true);

  const serves = (slot: number, place: number): boolean =>
    manager.ask((domain) => {
      const old = index.at(slot);
      if (domain.constraints(old.shape).length > domain.constraints(cover[place].shape).length) return false;
      return !gapIn(domain, cover[place].shape, lookupIn(new DisjunctIndex(manager, result.with(place, old))));
    }) === true;
  const changed = cover.filter((disjunct, place) => {
    const untouched = freeInside(disjunct).find((slot) => !merging.parts.has(slot) && serves(slot, place));
    if (untouched === undefined) return true;
    result[place] = index.at(untouched);
    free.delete(untouched);
    return false;
  });

  // Each takes the place of a disjunct inside it, if it can, and then those that are left become its parts.
  const take = (slot: number | undefined): number | undefined =>
    slot !== undefined && free.delete(slot) ? slot : undefined;
  const homes = changed.map((disjunct) => take(freeInside(disjunct).at(0)));
  const nearest = ({ bounds }: Disjunct<Shape>): number =>
    bestBy([...free], 1, (slot) => remoteness(bounds, index.at(slot).bounds))[0];
  const settled = changed.map((disjunct, i) => homes[i] ?? (take(nearest(disjunct)) as number));
  changed.forEach((disjunct, i) =>
    merging.fuse(
      settled[i],
      freeInside(disjunct).filter((slot) => free.delete(slot)),
      disjunct,
    ),
  );
  for (const slot of free) merging.drop(slot);
}
