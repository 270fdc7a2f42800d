// Whether several disjuncts together hold a shape.

import type { Lookup, Union } from '../../domains/domain';
import { uncoveredBy, gapIn } from '../../domains/inclusion';
import { ascending, minimalSubset } from '../../domains/minimal-subset';
import type { Point } from '../../numbers/rational';
import type { DisjunctIndex } from './disjunct-index';

export function holdersOf<Shape extends object>(index: DisjunctIndex<Shape>, point: Point): number[] {
  const holders: number[] = [];
  index.someHolding(point, (slot) => holders.push(slot) < 0);
  return holders.sort(ascending);
}

/** Of the slots that pass a test; by default, of all. */
export function lookupIn<Shape extends object>(
  index: DisjunctIndex<Shape>,
  counts: (slot: number) => boolean = (): boolean => true,
): Lookup<Shape> {
  return {
    holderOf(point): Shape | undefined {
      let holder = -1;
      return index.someHolding(point, (slot) => counts((holder = slot))) ? index.at(holder).shape : undefined;
    },
    near: (shape) => index.shapesAt(index.overlapping({ bounds: index.manager.domain.bounds(shape) }).filter(counts)),
  };
}

export function unionOf<Shape extends object>(index: DisjunctIndex<Shape>): Union<Shape> {
  return {
    holds: (point) => index.someHolding(point, () => true),
    covers: (shape) => !gapIn(index.manager.domain, shape, lookupIn(index)),
  };
}

/** Some of the slots that together hold `region`, none of them needless; undefined if all of them do not. */
export function coverAmong<Shape extends object>(
  index: DisjunctIndex<Shape>,
  region: Shape,
  slots: readonly number[],
): number[] | undefined {
  const covers = (chosen: readonly number[]): boolean =>
    !uncoveredBy(index.manager.domain, region, index.shapesAt(chosen));
  return covers(slots) ? minimalSubset([], slots, covers) : undefined;
}

/** The same for one slot among the others. */
export function coverOf<Shape extends object>(index: DisjunctIndex<Shape>, slot: number): number[] | undefined {
  if (index.givesUpOn(slot)) return undefined;
  const disjunct = index.at(slot);
  const isOther = (other: number): boolean => other !== slot;
  const cover = index.manager.ask((domain) => {
    const holders = new Set<number>();
    const lookup = lookupIn(index, (other) => isOther(other) && holders.add(other).size > 0);
    if (gapIn(domain, disjunct.shape, lookup)) return undefined;
    // Those that the search met hold it as well.
    const near = index.overlapsMany(disjunct)
      ? [...holders].sort(ascending)
      : index.overlapping(disjunct).filter(isOther);
    return near.length < 2 ? undefined : coverAmong(index, disjunct.shape, near);
  });
  return index.settle(slot, cover);
}
