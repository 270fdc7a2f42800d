// Integer points that lie between two sets and in neither. One of them proves their join inexact without its hull.

import { ifDecided, spend, withBudget } from '../../numbers/budget';
import { add, divExact, floorDiv, gcd, mod, mul, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import {
  allHoldAt,
  inequalitiesOf,
  isCongruence,
  negation,
  roundInwards,
  slackAt,
  type Constraint,
  type System,
} from '../constraint';
import { Simplex } from '../polyhedra/simplex';
import { integerPoint } from './integer-point';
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

const MOST_TRIANGLE_CORNERS = 8;

/** The centres of triangles with corners in both lists, where those are whole. They serve for sets too thin for cubes. */
export function* probesInTriangles(first: readonly Point[], second: readonly Point[]): Generator<Point> {
  for (const [pairs, singles] of [
    [first, second],
    [second, first],
  ].map((lists) => lists.map((list) => list.slice(0, MOST_TRIANGLE_CORNERS)))) {
    spend(10 * pairs.length ** 2 * singles.length);
    for (const [i, p] of pairs.entries())
      for (const q of pairs.slice(0, i))
        for (const r of singles)
          if (p.every((entry, k) => mod(add(entry, add(q[k], r[k])), 3) === 0))
            yield p.map((entry, k) => divExact(add(entry, add(q[k], r[k])), 3));
  }
}

/** How many steps lead from a probe into each of the two sets. A gap that is close to one set needs unequal ones. */
const STEPS = [
  [1, 1],
  [1, 8],
  [8, 1],
];

/** The constraint on g + steps·d, where the variables of d follow those of g. */
function moved(constraint: Constraint, steps: number, dimension: number): Constraint {
  const { variables, coefficients } = constraint;
  return {
    ...constraint,
    variables: [...variables, ...variables.map((variable) => dimension + variable)],
    coefficients: [...coefficients, ...coefficients.map((coefficient) => mul(steps, coefficient))],
  };
}

/** Each way to lie beyond a side of both of two systems that a region has room for, with that part of it. */
function* beyondBoth(region: Simplex, [own, other]: readonly System[]): Generator<[System, Simplex]> {
  const passable = other.filter((side) => region.with([side]));
  for (const side of passable.length > 0 ? own : []) {
    const pastOwn = region.with([side]);
    for (const otherSide of passable) {
      const pastBoth = pastOwn?.with([otherSide]);
      if (pastBoth) yield [[side, otherSide], pastBoth];
    }
  }
}

const sidesOf = (system: System): System => system.filter((own) => !isCongruence(own)).flatMap(inequalitiesOf);
const beyond = (side: Constraint): Constraint => roundInwards(negation(side));

/**
 * Integer points g with g + p·d in one system and g − q·d in the other, for an integer d. For each two sides that g may
 * lie beyond, one linear program over g and d tells whether there is room enough to round them.
 */
export function* probesByRounding(first: System, second: System, dimension: number): Generator<Point> {
  if (first.some(isCongruence) || second.some(isCongruence)) return;
  const [own, other] = [first, second].map(sidesOf);
  const outsides = [own, other].map((sides) => sides.map((side) => centresWithin(beyond(side))));
  for (const [forwards, backwards] of STEPS) {
    const ends = [
      ...own.map((side) => moved(side, forwards, dimension)),
      ...other.map((side) => moved(side, -backwards, dimension)),
    ];
    const between = Simplex.of(ends.map(centresWithin), 2 * dimension);
    for (const [, room] of between ? beyondBoth(between, outsides) : [])
      yield rounded(room.point()).slice(0, dimension + 1);
  }
}

/** What the search for a midpoint may take: beyond two given sides, and in all. */
const SEARCH_BUDGETS = { each: 2_000_000, all: 10_000_000 };

/** A midpoint that keeps to some congruences, by short integer searches. It serves where there is no room to round. */
export function probeBySearch(
  first: System,
  second: System,
  congruences: System,
  dimension: number,
): Point | undefined {
  const ends = [...first.map((own) => moved(own, 1, dimension)), ...second.map((own) => moved(own, -1, dimension))];
  const outsides = [first, second].map((system) => sidesOf(system).map(beyond));
  const search = (): Point | undefined => {
    const between = Simplex.of(sidesOf(ends), 2 * dimension);
    for (const [sides] of between ? beyondBoth(between, outsides) : []) {
      const system = [...ends, ...sides, ...congruences];
      const point = ifDecided(withBudget(SEARCH_BUDGETS.each, () => integerPoint(system, 2 * dimension)));
      if (point) return point.slice(0, dimension + 1);
    }
    return undefined;
  };
  return ifDecided(withBudget(SEARCH_BUDGETS.all, search));
}
