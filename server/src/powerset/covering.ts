import { allHoldAt } from '../domains/constraint';
import { minimalSubset } from '../domains/minimal-subset';
import type { Point } from '../numbers/rational';
import type { Collection } from './collection';
import { gapIn, rememberedSystem } from './exactness';

/** A point of `region` that none of the slots holds. */
export function gapAmong(collection: Collection, region: unknown, slots: readonly number[]): Point | undefined {
  return gapIn(
    collection.judge.domain,
    region,
    slots.map((slot) => collection.at(slot).shape),
  );
}

export function holds(collection: Collection, slot: number, point: Point): boolean {
  return allHoldAt(rememberedSystem(collection.judge.domain, collection.at(slot).shape), point);
}

/** Other slots that together hold all of this one, none of them needless; undefined if there are none. */
export function coverOf(collection: Collection, slot: number): number[] | undefined {
  if (collection.givesUpOn(slot)) return undefined;
  const member = collection.at(slot);
  const near = collection.overlapping(member).filter((other) => other !== slot);
  const covers = (slots: readonly number[]): boolean => !gapAmong(collection, member.shape, slots);
  return near.length < 2
    ? undefined
    : collection.settle(
        slot,
        collection.judge.ask(() => (covers(near) ? minimalSubset([], near, covers) : undefined)),
      );
}
