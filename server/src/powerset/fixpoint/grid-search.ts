// Rational clauses on a grid, where their loops can be accelerated. A way that is found there is a way, but none proves nothing.

import { constraintOf } from '../../domains/constraint';
import { abs, lcm, mul, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { makePrimitive } from '../../numbers/vector';
import type { Move } from './derivation';
import { ExactSearch, exactTask, type Outcome } from './exact-search';
import type { Clauses, Rule } from './rules';
import { thenOnce, type Task } from './schedule';

const FINEST = 10_000;

export function gridTask({ rules }: Clauses): Task<Outcome | undefined> {
  // Halves leave a point between strict bounds.
  const scale = rules
    .flatMap(({ system }) => system.flatMap(({ coefficients }) => coefficients))
    .reduce<Int>((common, entry) => (lcm(common, abs(entry)) > FINEST ? common : lcm(common, abs(entry))), 2);
  const scaled = (rule: Rule): Rule => ({
    ...rule,
    system: rule.system.map(({ variables, coefficients, relation, bound }) =>
      constraintOf(variables, coefficients, relation, mul(bound, scale)),
    ),
    original: rule.parts ? undefined : (rule.original ?? rule),
    parts: rule.parts?.map(scaled),
  });
  const search = new ExactSearch({ rules: rules.map(scaled), integer: true });
  return thenOnce(exactTask(search), (outcome) => ('hops' in outcome ? { ...outcome, scale } : undefined));
}

export function unscaled(moves: readonly Move[], scale: Int): Move[] {
  const back = (point: Point): Point => makePrimitive(point.with(0, scale));
  return moves.map((move) => ({ ...move, from: move.from.map(back), to: back(move.to) }));
}
