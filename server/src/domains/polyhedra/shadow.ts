import { weightedSum, type Vector } from '../../numbers/vector';
import { fromRow, keyOf, relocated, slackAt, toRow, withRelation, type Constraint, type System } from '../constraint';
import { cut, wholeSpace } from './cone';
import { halfSpacesOfDual } from './generators';
import type { Polyhedron } from './polyhedron';

/**
 * The projection on one or two variables, by the convex hull method: an inner approximation grows by
 * the shape's extreme in the direction of each of its sides, until every side holds on the shape.
 */
export function shadowOf(shape: Polyhedron, variables: readonly number[]): Constraint[] {
  const length = variables.length + 1;
  const flattened = (vector: Vector): Vector => [vector[0], ...variables.map((variable) => vector[variable + 1])];
  const lifted = (side: Constraint): Constraint => relocated(side, (position) => variables[position]);

  const proved = new Set<string>();
  let dual = cut(wholeSpace(length), flattened(shape.point()), false);
  for (;;) {
    const sides = halfSpacesOfDual(dual);
    const open = sides.filter((side) => !proved.has(keyOf(side)));
    if (open.length === 0)
      return shape.system.some(({ relation }) => relation === '<')
        ? [...sides, ...strictCuts(sides, length).filter((strict) => shape.entails(lifted(strict)))]
        : sides;
    for (const side of open) {
      const direction = lifted(side);
      const extreme = shape.extreme(direction.variables, direction.coefficients);
      if (slackAt(direction, extreme) >= 0) proved.add(keyOf(side));
      else dual = cut(dual, flattened(extreme), false);
    }
  }
}

/** The strict constraints that would take an edge or a corner off a polygon. */
function strictCuts(sides: System, length: number): Constraint[] {
  return sides.flatMap((side, i) => [
    withRelation(side, '<'),
    ...sides.slice(0, i).map((other) => fromRow(weightedSum(1, toRow(side, length), 1, toRow(other, length)), '<')),
  ]);
}
