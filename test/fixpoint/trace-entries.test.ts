// What a trace says of each point, where more than one loop over one set leads to the witness.

import { expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api/index';
import { solve } from '../../server/src/api/library/index';

const linesOf = (text) =>
  computationsOn(text, 6e6)
    .check()
    .find(({ trace }) => trace)
    ?.related.map(({ message }) => message);

const COUNT = `powerset Step(x, x'): bds = up: { x <= 20, x' = x + 1 }
  let rec A(x): box = { x = 0 } | A after Step\n`;

test('a trace has its start where a second premise lies further along the same run', () => {
  expect(linesOf(`${COUNT}assert A & A(x + 3) <= { x <= 4 }`)).toEqual([
    'from x = 0 in A',
    'by up, 5 times, to x = 5 in A',
  ]);
});

test('each premise of a Horn trace is the conclusion of a line', () => {
  const { trace } = solve(
    `(set-logic HORN) (declare-fun p (Real) Bool) (assert (p 0.0))
    (assert (forall ((x Real)) (=> (p x) (p (+ x 1.0))))) (assert (=> (and (p 5.0) (p 8.0)) false)) (check-sat)`,
    { model: true },
  );
  expect(trace.map(({ to }) => to?.point.x)).toEqual(['0', '5', '8', undefined]);
});

test('a point is said to be in a set only where it is', () => {
  expect(linesOf(`${COUNT}let B(x): box = { x = 7 } after Step after Step\nassert B = { false }`)).toEqual([
    'from x = 7',
    'by up to x = 8',
    'by up to x = 9 in B',
  ]);
  expect(linesOf(`${COUNT}assert A after { x' = x + 100 } <= { x <= 101 }`).at(-1)).toBe('by a step to x = 102');
});

test('what arguments do is not called a step', () => {
  expect(linesOf(`${COUNT}assert A(x - 100) <= { x <= 101 }`).at(-1)).toBe('by the formula to x = 102');
});

test('points are the same if they are so by name, whatever the order of the variables', () => {
  const text = (expression) => `let A(x, y): int box = { x = 0, y = 5 } after { x' = x + 1 }
    let B(y, x): int box = ${expression}\nassert B = { false }`;
  const start = ['from x = 0, y = 5', 'by a step to x = 1, y = 5 in A'];
  expect(linesOf(text('A'))).toEqual(start);
  expect(linesOf(text('A(y, x)'))).toEqual([...start, 'by the formula to y = 1, x = 5 in B']);
});

test('an action keeps its name where a range goes round', () => {
  const text = `powerset Turn(p, p'): int circular(3) = a: { p in 6..1, p' in 2..3 } | b: { p in 2..3, p' in 5..5 }
    let rec W(p): int circular(3) = { p = 7 } | W after Turn
    assert W & { p = 5 } = { false }`;
  expect(linesOf(text)).toEqual(['from p = 7 in W', 'by a to p = 2 in W', 'by b to p = 5 in W']);
});

test('a step within an exists is shown on the variables that it acts on', () => {
  const text = `powerset Up(x, x'): int bds = { x' = x + 1 }
    let A(x): int box = { x = 0 } & exists x: { x = 4 } after Up
    assert A = { false }`;
  expect(linesOf(text)).toEqual(['from x = 4', 'by Up to x = 5', 'by the formula to x = 0 in A']);
  expect(linesOf("let A(x): int box = exists y: { x = 1, y = 4 } after { x' = y }\nassert A = { false }")).toEqual([
    'from x = 1, y = 4',
    'by a step to x = 4, y = 4',
    'by the formula to x = 4 in A',
  ]);
});
