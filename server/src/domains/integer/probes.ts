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
  slackAt,
  type Constraint,
  type System,
} from '../constraint';
import { Simplex } from '../polyhedra/simplex';
import { centresWithin, rounded } from './rounding';

/**
 * Of the integer points on a segment that keep to the congruences, as its ends do: the middle one, then one that has
 * just left the system within which it starts.
 */
export function* probesOnSegment(system: System, congruences: System, from: Point, to: Point): Generator<Point> {
  let steps: Int = 0;
  for (let i = 1; i < from.length && steps !== 1; i++) steps = gcd(sub(to[i], from[i]), steps);
  for (const congruence of congruences)
    steps = gcd(steps, divExact(sub(slackAt(congruence, to), slackAt(congruence, from)), congruence.modulus as Int));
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

/** How many steps lead from a probe into each of the two sets. A gap that is close to one set needs unequal ones. */
const STEPS = [
  [1, 1],
  [1, 8],
  [8, 1],
];

/**
 * Integer points g with g + p·d in one system and g − q·d in the other, for an integer d. For each two sides that g may
 * lie beyond, one linear program over g and d tells whether there is room enough to round them.
 */
export function* probesByRounding(first: System, second: System, dimension: number): Generator<Point> {
  if (first.some(isCongruence) || second.some(isCongruence)) return;
  const [own, other] = [first, second].map((system) => system.flatMap(halfSpaces));
  const moved = ({ variables, coefficients, bound }: Constraint, steps: number): Constraint =>
    constraintOf(
      [...variables, ...variables.map((variable) => dimension + variable)],
      [...coefficients, ...coefficients.map((coefficient) => mul(steps, coefficient))],
      '<=',
      bound,
    );
  const beyond = (side: Constraint): System => [centresWithin(roundInwards(negation(side)))];
  for (const [forwards, backwards] of STEPS) {
    const ends = [...own.map((side) => moved(side, forwards)), ...other.map((side) => moved(side, -backwards))];
    const between = Simplex.of(ends.map(centresWithin), 2 * dimension);
    if (!between) continue;
    const passable = other.map(beyond).filter((side) => between.with(side));
    for (const side of passable.length > 0 ? own : []) {
      const pastOwn = between.with(beyond(side));
      for (const otherSide of passable) {
        const pastBoth = pastOwn?.with(otherSide);
        if (pastBoth) yield rounded(pastBoth.point()).slice(0, dimension + 1);
      }
    }
  }
}
