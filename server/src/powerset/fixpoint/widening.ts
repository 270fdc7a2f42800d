// The widening of convex sets (Cousot and Halbwachs), with congruences and thresholds.

import {
  inequalitiesOf,
  isCongruence,
  isEquality,
  keyOf,
  negation,
  roundInwards,
  type Constraint,
  type System,
} from '../../domains/constraint';
import { inhabited } from '../../domains/domain';
import type { IntegerSet } from '../../domains/integer/integer-set';
import { hullOf } from '../../domains/polyhedra/hull';
import { abs } from '../../numbers/int';
import { latticesIn, polyhedraIn } from './images';

/** A hull of few points has steep sides, which say nothing of the next point and make every step slow. */
const STEEPEST = 10_000;

export const equalitiesIn = (system: System): number => system.filter(isEquality).length;

/** A convex set around some others, on the least lattice around them. Unlike their join it needs no integer hull. */
export function hullAround(systems: readonly System[], dimension: number, integer: boolean): System {
  const domain = polyhedraIn(integer, dimension);
  const hull = hullOf(
    systems.map((system) => system.filter((own) => !isCongruence(own))),
    dimension,
  ).filter((own) => isEquality(own) || own.coefficients.every((entry) => abs(entry) <= STEEPEST));
  const lattices = latticesIn(dimension);
  const congruences = integer
    ? lattices.congruencesOfJoin(systems.map((own) => lattices.fromConstraints(own) as IntegerSet))
    : [];
  return domain.constraints(inhabited(domain.fromConstraints([...hull, ...congruences])));
}

/**
 * Of an older set's constraints and of the thresholds, those that a larger set keeps to. Equalities and congruences come
 * from the larger one, as they can weaken only so often. Both systems must be minimal.
 */
export function widened(
  older: System,
  larger: System,
  thresholds: System,
  entails: (half: Constraint) => boolean,
): System {
  // Where a direction is gained, the old sides were not written for it.
  if (equalitiesIn(larger) < equalitiesIn(older)) return larger;
  const sides = [...older.filter((own) => own.relation !== '='), ...thresholds];
  return [...larger.filter(({ relation }) => relation === '='), ...sides.filter(entails)];
}

/** Each half of each constraint that is no congruence, and its complement. */
export function bothSidesOf(constraints: System, integer: boolean): System {
  const halves = constraints.filter((own) => !isCongruence(own) && own.variables.length > 0).flatMap(inequalitiesOf);
  const sides = [...halves, ...halves.map(negation)].map((side) => (integer ? roundInwards(side) : side));
  return [...new Map(sides.map((side) => [keyOf(side), side])).values()];
}
