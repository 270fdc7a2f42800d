// The projection of an integer variable that has no exact shadow, as a union.

import { abs, add, ceilDiv, floorDiv, greatestOf, mul, neg, sub, type Int } from '../numbers/int';
import type { Counted } from '../numbers/residues';
import { negated } from '../numbers/vector';
import {
  coefficientOf,
  constraintOf,
  fromRow,
  isCongruence,
  keyOf,
  slackAt,
  toRow,
  type Constraint,
  type System,
} from './constraint';
import { shadowOfPair, solvedBy, type Isolated, type Pair } from './elimination';
import { nearestQuotient } from './integer/lattice';
import type { PeriodicGap } from './periodic';
import { Simplex } from './polyhedra/simplex';

/** Of two parallel bounds: where no whole value of the variable fits between them. */
export function gapOfSlab({ lower, upper }: Pair, variable: number): PeriodicGap {
  const period = coefficientOf(upper, variable);
  return {
    variables: lower.variables.filter((other) => other !== variable),
    coefficients: lower.coefficients.filter((_, i) => lower.variables[i] !== variable),
    first: add(lower.bound, 1),
    width: sub(period, add(add(lower.bound, upper.bound), 1)),
    period,
  };
}

/** Pugh's dark shadow, which leaves room for an integer between each pair of bounds. */
export function darkShadowOf(pair: Pair, variable: number): Constraint {
  const [below, above] = [pair.lower, pair.upper].map((bound) => sub(abs(coefficientOf(bound, variable)), 1));
  return shadowOfPair(pair, variable, mul(below, above));
}

export interface Splinters extends Counted<System> {
  /** Whether they make up the projection without the dark shadow. */
  readonly areWhole: boolean;
}

/** Systems within the projection that hold all of it outside the dark shadows of the `tight` pairs. Some may be empty. */
export function splintersOf({ system, variable }: Isolated, tight: readonly Pair[]): Splinters {
  const size = (bound: Constraint): Int => abs(coefficientOf(bound, variable));
  const [lowers, uppers] = (['lower', 'upper'] as const).map((side) => [...new Set(tight.map((pair) => pair[side]))]);
  const near = (side: System, opposite: System): Slices[] => {
    const steepest = greatestOf(opposite.map(size));
    return side.map((bound) => ({ bound, count: sub(size(bound), ceilDiv(size(bound), steepest)) }));
  };
  const ways = [near(uppers, lowers), near(lowers, uppers)];
  const { slices, areWhole } = fewestSlices(system, variable, ways);
  function* items(): Generator<System> {
    for (const { bound, count } of slices)
      for (let distance = 0; distance < count; distance++)
        yield solvedBy({ ...bound, relation: '=', bound: sub(bound.bound, distance) }, system, variable, true);
  }
  return { count: countOf(slices), items: items(), areWhole };
}

/** The hyperplanes at the first distances from a bound. */
interface Slices {
  readonly bound: Constraint;
  readonly count: Int;
}

const countOf = (slices: readonly Slices[]): Int => slices.reduce<Int>((sum, { count }) => add(sum, count), 0);

/**
 * The cheapest of some ways to slice a system, each cut short where the system ends. Where it is thin across
 * a bound or a unit form, all the slices that way will do too.
 */
function fewestSlices(
  system: System,
  variable: number,
  ways: readonly (readonly Slices[])[],
): { slices: readonly Slices[]; areWhole: boolean } {
  const dimension = 1 + Math.max(...system.map(({ variables }) => variables.at(-1) ?? 0));
  const relaxation = Simplex.of(
    system.filter((constraint) => !isCongruence(constraint)),
    dimension,
  ) as Simplex;
  const across = (bound: Constraint): Slices | undefined => {
    const furthest = relaxation.extreme(bound.variables, negated(bound.coefficients));
    return furthest[0] === 0 ? undefined : { bound, count: add(floorDiv(slackAt(bound, furthest), furthest[0]), 1) };
  };
  // The variable itself, and the forms with it as a unit that run most nearly along a bound.
  const along = ({ bound }: Slices): Constraint =>
    fromRow(
      toRow(bound, dimension + 1).map((entry, i) =>
        i === 0 ? 0 : neg(nearestQuotient(entry, coefficientOf(bound, variable))),
      ),
      '<=',
    );
  const units = [constraintOf([variable], [-1], '<=', 0), ...ways.flat().map(along)];
  const values = [...new Map(units.map((unit) => [keyOf(unit), unit])).values()].map((unit) => {
    const top = relaxation.extreme(unit.variables, unit.coefficients);
    return top[0] === 0 ? undefined : across({ ...unit, bound: floorDiv(neg(slackAt(unit, top)), top[0]) });
  });
  const thin = new Map(ways.flat().map(({ bound }) => [bound, across(bound)]));
  const shortened = (slices: Slices): Slices => {
    const all = thin.get(slices.bound);
    return all && all.count < slices.count ? all : slices;
  };
  // Slices with the variable as a unit need no congruence, so they win a tie.
  const whole = [...values, ...thin.values()].filter((slices) => slices !== undefined).map((slices) => [slices]);
  const slices = [...whole, ...ways.map((way) => way.map(shortened))].reduce((best, way) =>
    countOf(way) < countOf(best) ? way : best,
  );
  return { slices, areWhole: whole.includes(slices) };
}
