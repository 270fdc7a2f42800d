// The constraints that an integer set needs.

import { spend } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { weightedSum } from '../../numbers/vector';
import {
  allHoldAt,
  holdsAt,
  inequalitiesOf,
  isCongruence,
  negation,
  type Constraint,
  type System,
} from '../constraint';
import { Grid } from './grid';
import { IntegerSet } from './integer-set';

/** As `Domain.irredundant`. Most constraints are shown to be needed by a point just beyond them, without a search. */
export function irredundantOver(set: IntegerSet, system: System): number[] {
  const dimension = set.sample.length - 1;
  const isImplied = (constraint: Constraint, rest: System): boolean => {
    spend(10 * dimension * rest.length);
    for (const point of pointsBeyond(set, constraint, rest))
      if (!holdsAt(constraint, point) && allHoldAt(rest, point)) return false;
    return isCongruence(constraint)
      ? (IntegerSet.of(rest, dimension) as IntegerSet).entails(constraint)
      : inequalitiesOf(constraint).every((half) => !IntegerSet.of([...rest, negation(half)], dimension));
  };
  const kept = [...system];
  const indices = [...system.keys()];
  for (let index = system.length - 1; index >= 0; index--)
    if (isImplied(system[index], kept.toSpliced(index, 1))) for (const list of [kept, indices]) list.splice(index, 1);
  return indices;
}

function* pointsBeyond(
  { relaxation, grid, sample }: IntegerSet,
  constraint: Constraint,
  rest: System,
): Generator<Point> {
  if (constraint.relation === '=') {
    for (const vector of (Grid.whole(sample.length - 1).within(rest) as Grid).basis)
      for (const sign of [1, -1]) yield weightedSum(1, sample, sign, vector);
    return;
  }
  const { variables, coefficients } = constraint;
  for (const guess of relaxation.guesses(constraint).reverse()) {
    for (const cells of [0.5, 1, 2]) {
      const beyond = [...guess];
      variables.forEach((variable, i) => {
        beyond[variable + 1] += Math.sign(Number(coefficients[i])) * (cells + 0.01) * grid.extentOf(variable);
      });
      const point = grid.near(beyond);
      if (point) yield point;
    }
  }
}
