// A polyhedron with room for a cube of side 1 has an integer point: the cube's centre, rounded.

import { abs, add, mul, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { multiplied } from '../../numbers/vector';
import { constraintOf, type Constraint } from '../constraint';
import { nearestQuotient } from './lattice';

/** The centres of the cubes that lie within a non-strict inequality. */
export function centresWithin({ variables, coefficients, bound }: Constraint): Constraint {
  const reach = coefficients.reduce<Int>((sum, coefficient) => add(sum, abs(coefficient)), 0);
  return constraintOf(variables, multiplied(coefficients, 2), '<=', sub(mul(2, bound), reach));
}

export function rounded(point: Point): Int[] {
  return point.map((numerator) => nearestQuotient(numerator, point[0]));
}
