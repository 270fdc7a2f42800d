// Exact slices: what remains of a shape when all variables but the axes are fixed.

import {
  constraintOf,
  FALSE,
  holdsAt,
  isTrue,
  reducedCongruence,
  renumbered,
  roundInwards,
  TRUE,
  type Constraint,
  type System,
} from '../domains/constraint';
import { add, approximate, mul, sub, type Int } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { figureOf } from './pictures/figure';
import type { Figure, Pair } from './pictures/geometry';

function sliced(constraint: Constraint, axes: readonly number[], point: Point): Constraint {
  const { variables, coefficients, relation, bound, modulus, circle } = constraint;
  if (circle)
    return axes.includes(variables[0]) ? renumbered(constraint, axes) : holdsAt(constraint, point) ? TRUE : FALSE;
  const kept = [...variables.keys()].filter((i) => axes.includes(variables[i]));
  const fixed = variables.reduce<Int>(
    (sum, variable, i) => (kept.includes(i) ? sum : add(sum, mul(coefficients[i], point[variable + 1]))),
    0,
  );
  const rest = renumbered(
    {
      variables: kept.map((i) => variables[i]),
      coefficients: kept.map((i) => mul(coefficients[i], point[0])),
      relation,
      bound: sub(mul(bound, point[0]), fixed),
    },
    axes,
  );
  return modulus === undefined
    ? constraintOf(rest.variables, rest.coefficients, relation, rest.bound)
    : reducedCongruence({ ...rest, modulus: mul(modulus, point[0]) });
}

/** The figure on `axes` where the other variables take their values at `point`; undefined if there is nothing. */
export function figureOfSlice(
  system: System,
  axes: readonly number[],
  point: Point,
  integer: boolean,
): Figure | undefined {
  const rest = system
    .map((constraint) => sliced(constraint, axes, point))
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
