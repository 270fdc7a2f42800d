// Exact slices: what remains of a shape when all variables but the axes are fixed.

import { isTrue, roundInwards, type System } from '../domains/constraint';
import { fixedAt } from '../domains/linear';
import { approximate } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { figureOf } from './pictures/figure';
import type { Figure, Pair } from './pictures/geometry';

/** The figure on `axes` where the other variables take their values at `point`; undefined if there is nothing. */
export function figureOfSlice(
  system: System,
  axes: readonly number[],
  point: Point,
  integer: boolean,
): Figure | undefined {
  const rest = system
    .map((constraint) => fixedAt(constraint, axes, point))
    .map((constraint) => (integer ? roundInwards(constraint) : constraint));
  if (rest.some((constraint) => constraint.variables.length === 0 && !isTrue(constraint))) return undefined;
  return figureOf(
    rest.filter(({ variables }) => variables.length > 0),
    axes.length,
    integer,
  );
}

export function positionOn(axes: readonly number[], point: Point): Pair {
  const [x = 0, y = 0] = axes.map((variable) => approximate(point[variable + 1], point[0]));
  return [x, y];
}
