// For each condition that keeps a search sound, a case that goes wrong without it.

import { expect, test } from 'vitest';
import { Powerset, solve } from '../../server/src/api/library/index';
import { constraintOf } from '../../server/src/domains/constraint';
import { backwardTasks } from '../../server/src/powerset/fixpoint/backwards';
import { gridTask } from '../../server/src/powerset/fixpoint/grid-search';
import { isInvariant } from '../../server/src/powerset/fixpoint/models';
import { FALSEHOOD } from '../../server/src/powerset/fixpoint/rules';

const pointsOf = (text, last) => {
  const set = Powerset.parse(text, { name: 'R' });
  return [...Array(last + 1).keys()].filter((x) => set.has([x]));
};

const P = { arity: 1 };
const atMost = (bound, variable = 0) => constraintOf([variable], [1], '<=', bound);
const equalTo = (value, variable = 0) => constraintOf([variable], [1], '=', value);
const rule = (head, body, ...system) => ({ head, body, system, width: head.arity + body.length });

test('a candidate is an invariant only if every rule keeps to it', () => {
  const rules = [rule(P, [], equalTo(0)), rule(P, [P], atMost(4, 1), constraintOf([0, 1], [1, -1], '=', 1))];
  const isClosed = (...systems) => isInvariant(new Map([[P, systems]]), { rules, integer: true });
  expect([
    isClosed([atMost(5)]),
    isClosed([atMost(4)]),
    isClosed([atMost(4)], [equalTo(5)]),
    isClosed([equalTo(5)]),
  ]).toEqual([true, false, true, false]);
});

test('that a grid has no way to a query proves nothing of the rationals', () => {
  const between = [
    constraintOf([0], [-1], '<', 0),
    constraintOf([0, 1], [1, -1], '<', 0),
    constraintOf([1, 2], [1, -1], '<', 0),
    constraintOf([2], [1], '<', 1),
  ];
  const rules = [{ ...rule(P, [], ...between), width: 3 }, rule(FALSEHOOD, [P])];
  expect(gridTask({ rules, integer: false })()).toBeUndefined();
});

test('a way back through one of two in a body is no trace', () => {
  const rules = [rule(P, [], equalTo(0)), rule(FALSEHOOD, [P, P], equalTo(0, 0), equalTo(1, 1))];
  const [[exactly]] = backwardTasks({ rules, integer: true }, new Map([[P, [[]]]]), {
    tasks: [],
    weight: 1,
    abreast: 1,
  });
  expect(exactly()).toBeUndefined();
});

test('an argument is kept if a query depends on it by way of others', () => {
  const clauses = (last) => `(set-logic HORN) (declare-fun p (Int Int Int Int) Bool) (assert (p 0 0 0 7))
    (assert (forall ((a Int) (b Int) (c Int) (d Int)) (=> (p a b c d) (p b c d 0))))
    (assert (forall ((b Int) (c Int) (d Int)) (=> (p ${last} b c d) false))) (check-sat)`;
  expect([7, 8].map((last) => solve(clauses(last)).answer)).toEqual(['unsat', 'sat']);
});

test('two projections in one intersection have a variable each', () => {
  const text =
    'let rec R(x): int box = { 0 <= x <= 1 } | (exists u: R(u) & { x = u + 5 }) & (exists v: R(v) & { x = v + 4 })';
  expect(pointsOf(text, 20)).toEqual([0, 1, 5]);
});

test('a rule leads from a word only to a word', () => {
  // By way of 9, which is none, it would reach 1.
  expect(pointsOf('let rec R(x): int circular(3) = { x = 6 } | R(x - 3) | R(x + 8)', 20)).toEqual([6]);
});

test('a cycle is repeated only while its congruences and its last round hold', () => {
  const text = "let rec R(x): int lattice = { x = 0 } | R after { x < 19, x = 0 mod 3, x + 1 <= x' <= x + 3 }";
  expect(pointsOf(text, 30)).toEqual([...Array(22).keys()]);
  expect(pointsOf("let rec R(x): int lattice = { x = 0 } | R after { x = 0 mod 2, x' = x + 1 }", 9)).toEqual([0, 1]);
});

test('a step through a quotient reaches only what whole numbers allow', () => {
  const text =
    'let rec R(x): int lattice = { x = 0 } | exists u, q: R(u) & { u = 0, 5q <= x <= 5q + 1, x <= 12, x >= 0 }';
  expect(pointsOf(text, 20)).toEqual([0, 1, 5, 6, 10, 11]);
});
