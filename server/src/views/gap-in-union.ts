// How the gap between some disjuncts lies to the rest of their powerset.

import type { PowersetShapes } from '../analysis/incremental/shape-store';
import { meets, widened, type Bounds } from '../domains/bounds';
import { allHoldAt, type System } from '../domains/constraint';
import type { AnyShape } from '../domains/domain';
import { uncoveredBy } from '../domains/inclusion';
import { ascending, minimalSubset } from '../domains/minimal-subset';
import { ifDecided, UNDECIDED, withBudget, type Undecided } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import { isDisjunct, type Manager } from '../powerset/manager';
import { simplestWitness } from '../powerset/witness';

export interface Neighbour {
  readonly disjunct: number;
  readonly system: System;
}

export interface PlacedGap {
  /** Outside the whole union, if such a point was found. */
  readonly witness: Point;
  /** Otherwise, a disjunct that holds the witness. */
  readonly holder?: number;
  /** And, if that is proved, disjuncts that hold all of the gap. */
  readonly cover?: readonly number[];
}

const BUDGET = 10_000_000;

/** The disjuncts beside `parts` that may share a point with some bounds. */
export function neighboursOf(
  { manager: { domain }, slots }: PowersetShapes,
  parts: readonly number[],
  bounds: Bounds,
): Neighbour[] {
  // Domains differ in what they bound after the variables.
  const box = widened(bounds.slice(0, 2 * domain.dimension), 0);
  const chosen = new Set(parts);
  return slots.flatMap((slot, disjunct) =>
    isDisjunct(slot) && !chosen.has(disjunct) && meets(box, slot.bounds)
      ? [{ disjunct, system: domain.system(slot.shape) }]
      : [],
  );
}

/** `witness` is a point of the join that is in none of the parts. */
export function placeGap(
  manager: Manager<AnyShape>,
  join: AnyShape,
  parts: readonly AnyShape[],
  neighbours: readonly Neighbour[],
  witness: Point,
): PlacedGap {
  const holder = neighbours.find(({ system }) => allHoldAt(system, witness))?.disjunct;
  if (holder === undefined) return { witness };
  const { domain } = manager;
  const shapes: AnyShape[] = [];
  const shapeOf = (i: number): AnyShape => (shapes[i] ??= domain.fromConstraints(neighbours[i].system) as AnyShape);
  const outside = (chosen: readonly number[]): Point | undefined =>
    uncoveredBy(domain, join, [...parts, ...chosen.map(shapeOf)]);
  const within = <T>(question: () => T): T | Undecided => withBudget(Math.min(manager.budget, BUDGET), question);
  const all = [...neighbours.keys()];
  const better = within(() => outside(all));
  if (better === UNDECIDED) return { witness, holder };
  if (better) return { witness: simplestWitness(domain, [join], [...parts, ...all.map(shapeOf)], better) };
  const needed = ifDecided(within(() => minimalSubset([], all, (chosen) => !outside(chosen)))) ?? all;
  const cover = needed.map((i) => neighbours[i]);
  return {
    witness,
    holder: cover.find(({ system }) => allHoldAt(system, witness))?.disjunct,
    cover: cover.map(({ disjunct }) => disjunct).sort(ascending),
  };
}
