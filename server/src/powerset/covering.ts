// Whether several disjuncts together hold a shape.

import type { Union } from '../domains/domain';
import { minimalSubset } from '../domains/minimal-subset';
import type { Point } from '../numbers/rational';
import type { DisjunctIndex } from './disjunct-index';

/** A point of `region` that none of the slots holds. */
export function gapAmong<Shape extends object>(
  index: DisjunctIndex<Shape>,
  region: Shape,
  slots: readonly number[],
): Point | undefined {
  return index.solver.domain.uncovered(region, index.shapesAt(slots));
}

export function holdersOf<Shape extends object>(index: DisjunctIndex<Shape>, point: Point): number[] {
  return index.around(point).filter((slot) => index.solver.domain.holds(index.at(slot).shape, point));
}

export function unionOf<Shape extends object>(index: DisjunctIndex<Shape>): Union<Shape> {
  const { domain } = index.solver;
  return {
    holds: (point) => index.around(point).some((slot) => domain.holds(index.at(slot).shape, point)),
    covers: (shape) => !gapAmong(index, shape, index.overlapping({ bounds: domain.bounds(shape) })),
  };
}

/** Some of the slots that together hold `region`, none of them needless; undefined if all of them do not. */
export function coverAmong<Shape extends object>(
  index: DisjunctIndex<Shape>,
  region: Shape,
  slots: readonly number[],
): number[] | undefined {
  const covers = (chosen: readonly number[]): boolean => !gapAmong(index, region, chosen);
  return covers(slots) ? minimalSubset([], slots, covers) : undefined;
}

/** The same for one slot among the others. */
export function coverOf<Shape extends object>(index: DisjunctIndex<Shape>, slot: number): number[] | undefined {
  if (index.givesUpOn(slot)) return undefined;
  const disjunct = index.at(slot);
  const near = index.overlapping(disjunct).filter((other) => other !== slot);
  return near.length < 2
    ? undefined
    : index.settle(
        slot,
        index.solver.ask(() => coverAmong(index, disjunct.shape, near)),
      );
}
