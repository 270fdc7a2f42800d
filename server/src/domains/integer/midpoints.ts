// Integer points that lie between two sets and in neither. One of them proves their join inexact without its hull.

import { spend } from '../../numbers/budget';
import { add, divExact, floorDiv, gcd, mul, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import {
  allHoldAt,
  constraintOf,
  halfSpaces,
  isCongruence,
  negation,
  roundInwards,
  type Constraint,
  type System,
} from '../constraint';
import { Simplex } from '../polyhedra/simplex';
import { centresWithin, rounded } from './rounding';

/** Of the integer points on a segment that starts within a system: the middle one, then the first outside the system. */
export function* probesBetween(system: System, from: Point, to: Point): Generator<Point> {
  let steps: Int = 0;
  for (let i = 1; i < from.length && steps !== 1; i++) steps = gcd(sub(to[i], from[i]), steps);
  if (steps <= 1) return;
  const at = (step: Int): Point => from.map((entry, i) => add(entry, mul(step, divExact(sub(to[i], entry), steps))));
  yield at(floorDiv(steps, 2));
  if (steps === 2) return;
  let inside: Int = 0;
  let past: Int = steps;
  while (sub(past, inside) > 1) {
    spend(4 * from.length * system.length);
    const middle: Int = floorDiv(add(inside, past), 2);
    if (allHoldAt(system, at(middle))) inside = middle;
    else past = middle;
  }
  yield at(past);
}

/**
 * Integer points g with g + d in one system and g − d in the other, for an integer d. For each two sides that g may
 * lie beyond, one linear program over g and d tells whether there is room enough to round them.
 */
export function* midpointsOutside(first: System, second: System, dimension: number): Generator<Point> {
  if (first.some(isCongruence) || second.some(isCongruence)) return;
  const [own, other] = [first, second].map((system) => system.flatMap(halfSpaces));
  const moved = ({ variables, coefficients, bound }: Constraint, direction: 1 | -1): Constraint =>
    constraintOf(
      [...variables, ...variables.map((variable) => dimension + variable)],
      [...coefficients, ...coefficients.map((coefficient) => mul(direction, coefficient))],
      '<=',
      bound,
    );
  const ends = [...own.map((side) => moved(side, 1)), ...other.map((side) => moved(side, -1))];
  const between = Simplex.of(ends.map(centresWithin), 2 * dimension);
  if (!between) return;
  const beyond = (side: Constraint): System => [centresWithin(roundInwards(negation(side)))];
  const passable = other.map(beyond).filter((side) => between.with(side));
  for (const side of passable.length > 0 ? own : []) {
    const pastOwn = between.with(beyond(side));
    for (const otherSide of passable) {
      const pastBoth = pastOwn?.with(otherSide);
      if (pastBoth) yield rounded(pastBoth.point()).slice(0, dimension + 1);
    }
  }
}
