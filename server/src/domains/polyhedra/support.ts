// The tightest bounds on a union of polyhedra, in chosen directions.

import { spend } from '../../numbers/budget';
import { compareRatios, type Ratio } from '../../numbers/rational';
import { multiplied, negated } from '../../numbers/vector';
import { constraintOf, withRelation, type Constraint, type Direction, type System } from '../constraint';
import { PolyhedraDomain } from './polyhedra-domain';
import { supremum, type Polyhedron } from './polyhedron';

export const axisOf = (variable: number): Direction => ({ variables: [variable], coefficients: [1] });

export function bothWays(directions: readonly Direction[]): Direction[] {
  return directions.flatMap((direction) => [
    { ...direction, coefficients: negated(direction.coefficients) },
    direction,
  ]);
}

/** Each system must have a point. */
export function polyhedraOf(systems: readonly System[], dimension: number): Polyhedron[] {
  const domain = new PolyhedraDomain(dimension);
  return systems.map((system) => domain.fromConstraints(system) as Polyhedron);
}

/** Strict if no shape attains it, and undefined if some shape has no end that way. */
export function boundAround(
  shapes: readonly Polyhedron[],
  { variables, coefficients }: Direction,
): Constraint | undefined {
  spend(100 * shapes.length);
  let most: Ratio | undefined;
  for (const shape of shapes) {
    const own = supremum(shape, variables, coefficients);
    if (!own) return undefined;
    if (!most || compareRatios(own, most) > 0) most = own;
  }
  const { numerator, denominator } = most as Ratio;
  const strict = constraintOf(variables, multiplied(coefficients, denominator), '<', numerator);
  return shapes.every((shape) => shape.entails(strict)) ? strict : withRelation(strict, '<=');
}

export function boundsAround(shapes: readonly Polyhedron[], directions: readonly Direction[]): Constraint[] {
  return directions.flatMap((direction) => boundAround(shapes, direction) ?? []);
}
