// A lower bound on the number of disjuncts: points of the union of which no two have a join inside it.

import { boundOn, type System } from '../../domains/constraint';
import { LEAVES_UNION, type Domain, type Union } from '../../domains/domain';
import { gapIn } from '../../domains/inclusion';
import { placeJoin } from '../../domains/joins';
import { spend, unmetered, withBudget } from '../../numbers/budget';
import { mul } from '../../numbers/int';
import { valueInside, type Point } from '../../numbers/rational';
import { combine } from '../../numbers/vector';
import type { DisjunctIndex } from '../index/disjunct-index';
import { holdersOf, lookupIn, unionOf } from '../index/union';

/** In more variables a corner costs more than it is worth. */
const MOST_VARIABLES_FOR_CORNERS = 12;
const ATTEMPTS = 5;
/** Where a segment is probed, in eighths. */
const PROBES = [4, 2, 6, 1, 7, 3, 5];

interface Candidate<Shape> {
  readonly point: Point;
  readonly shape: Shape;
  readonly verdicts: Map<Candidate<Shape>, boolean>;
}

/** As many as the budget allows, and at least one unless the index is empty. The index must hold the whole union. Of each disjunct, so many `corners` are tried. */
export function pointsApart<Shape extends object>(
  index: DisjunctIndex<Shape>,
  budget: number,
  corners: number,
): Point[] {
  const { domain } = index.manager;
  const union = unionOf(index);
  const candidates = new Map<number, Candidate<Shape>[]>();
  const candidatesOf = (slot: number): Candidate<Shape>[] => {
    const known =
      candidates.get(slot) ??
      lonelyPoints(index, slot, corners).map((point) => ({
        point,
        shape: domain.fromConstraints(systemAt(point)) as Shape,
        verdicts: new Map(),
      }));
    candidates.set(slot, known);
    return known;
  };
  const areApart = (a: Candidate<Shape>, b: Candidate<Shape>): boolean => {
    const verdict = a.verdicts.get(b) ?? b.verdicts.get(a) ?? joinLeaves(domain, a, b, union);
    a.verdicts.set(b, verdict);
    return verdict;
  };

  let order = index.slots();
  let best = order.slice(0, 1).map((slot) => unmetered(() => domain.point(index.at(slot).shape)));
  withBudget(budget, () => {
    // A disjunct has room for one point at most. Those that found none choose first in the next attempt.
    for (let attempt = 0; attempt < ATTEMPTS && best.length < order.length; attempt++) {
      const chosen = new Map<number, Candidate<Shape>>();
      for (const slot of order) {
        const near = index.touching(index.at(slot)).flatMap((other) => chosen.get(other) ?? []);
        const all = [...chosen.values()];
        spend(10 * all.length);
        const found = candidatesOf(slot).find(
          (own) => near.every((other) => areApart(own, other)) && all.every((other) => areApart(own, other)),
        );
        if (found) chosen.set(slot, found);
        if (chosen.size > best.length) best = [...chosen.values()].map(({ point }) => point);
      }
      order = [...order.filter((slot) => !chosen.has(slot)), ...chosen.keys()];
    }
  });
  return best;
}

function joinLeaves<Shape extends object>(
  domain: Domain<Shape>,
  a: Candidate<Shape>,
  b: Candidate<Shape>,
  union: Union<Shape>,
): boolean {
  // Every rational domain is convex, so its join holds the segment.
  for (const eighths of domain.integer ? [] : PROBES) {
    spend(400);
    if (!union.holds(combine(mul(eighths, b.point[0]), a.point, mul(8 - eighths, a.point[0]), b.point))) return true;
  }
  return placeJoin(domain, [a.shape, b.shape], union) === LEAVES_UNION;
}

/** Some corners of a disjunct and a point that it alone holds. Those in the fewest disjuncts come first. */
function lonelyPoints<Shape extends object>(index: DisjunctIndex<Shape>, slot: number, most: number): Point[] {
  const { domain } = index.manager;
  const { shape } = index.at(slot);
  const count = domain.dimension > MOST_VARIABLES_FOR_CORNERS ? 0 : Math.min(most, 2 ** domain.dimension);
  const corners = Array.from({ length: count }, (_, pattern) => cornerOf(domain, shape, pattern));
  const own = gapIn(
    domain,
    shape,
    lookupIn(index, (other) => other !== slot),
  );
  const points = new Map((own ? [...corners, own] : corners).map((point) => [point.join(), point]));
  return [...points.values()]
    .map((point) => ({ point, holders: holdersOf(index, point).length }))
    .sort((a, b) => a.holders - b.holders)
    .map(({ point }) => point);
}

/** Each variable in turn goes to the end that a bit of `pattern` names, or near it if that end is open. */
function cornerOf<Shape extends object>(domain: Domain<Shape>, shape: Shape, pattern: number): Point {
  let rest = shape;
  for (let variable = 0; variable < domain.dimension; variable++) {
    const upwards = ((pattern >> (variable % 4)) & 1) === 1;
    let range = domain.range(rest, variable);
    let end = upwards ? range.upper : range.lower;
    for (let halvings = end?.strict ? 4 : 0; halvings > 0; halvings--) {
      end = { ...valueInside(range, false), strict: true };
      range = upwards ? { ...range, lower: end } : { ...range, upper: end };
    }
    if (end) rest = domain.meet(rest, boundOn(variable, 1, '=', end)) ?? rest;
  }
  return domain.point(rest);
}

export function systemAt([denominator, ...numerators]: Point): System {
  return numerators.map((numerator, variable) => boundOn(variable, 1, '=', { numerator, denominator }));
}
