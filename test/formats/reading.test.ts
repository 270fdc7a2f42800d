import { expect, test } from 'vitest';
import { guessFormat } from '../../server/src/formats/formats';
import { errorsOf } from '../support/poly';
import { SAMPLES } from '../support/samples';
import { converted } from './converting';

const imported = (text, from = guessFormat(text)?.format) =>
  converted(text, from)
    .value?.replace(/\s+/g, ' ')
    .replace(/powerset (Imported)?/g, '')
    .trim();

test.each([
  [
    SAMPLES.isl,
    '// isl: [n] -> { [i, j] } (n, i, j): int bds = | { i >= 0, j >= 0, n - i >= 0, n - j >= 0 } | { i = -1 } | { 0 <= i <= 3, j = 5 }',
  ],
  [
    SAMPLES.imitator,
    '// Soundness: exact Good(p, q): polyhedron = | { q >= 0, 2*p - q > 0 } | { p = 1/2 } // Soundness: exact Bad(p, q): box = | { false }',
  ],
  [SAMPLES.ppl, '(A, B): polyhedron = | { A >= 0, A - 2*B < 3 } | { B = 1 }'],
  [
    SAMPLES.uppaal,
    '// P_x is "P.x" (x, y, P_x): bds = | { 0 <= x <= 15, y >= 0, P_x >= 0, x - y > 3 } | { x >= 0, y >= 0, P_x = 2 }',
  ],
  [SAMPLES.cdd, '(x1, x2): polyhedron = | hull { point(1/2, -3/2), ray(1, 0), line(1, 1) }'],
  [
    SAMPLES.smtlib,
    '// y_z is "y z" (x, y_z): bds = | { x >= 1, 0 <= x - y_z <= 5/2 } | { x <= 1/6, 0 <= x - y_z <= 5/2 }',
  ],
  [
    '{ S[i] -> T[i + 1, e0 = 2:] : 2e0 <= 3i; U[a] : a != 0 }',
    '// isl, union 1: { S[i] -> T[i1, e0] } S_to_T(i, i1, e0): int polyhedron = | { e0 >= 2, i - i1 = -1, 3*i - 2*e0 >= 0 } // isl, union 1: { U[a] } U(a): int box = | { a > 0 } | { a < 0 }',
  ],
  ['{ [a, b] : a < b; [b, a] : a < b }', '(a, b): int bds = | { a - b < 0 } | { a - b > 0 }'],
  ['{ [i] : (1 + i) mod 2 = 0 and not (i < 0) }', '(i): int strided = | { i >= 0, i = 1 mod 2 }'],
  ['{ A <= 1.5e-3 }', '(A): box = | { A <= 3/2000 }'],
  ['hull of a point\nnonnegative or not\nH-representation\nbegin\n1 2 integer\n1 -1\nend', '(x1): box = | { x1 <= 1 }'],
  ['(declare-const x Int)(assert (> x 0))(exit)(assert (< x 0))', '(x): int box = | { x > 0 }'],
  ['{ C >= A, true }', '(A, B, C): bds = | { A - C <= 0 }'],
  [
    'H-representation\nnonnegative\nbegin\n***** 2 rational\n*note\n 4 -1\nend\n*Totals',
    '// “nonnegative” was read as lrs reads it. cddlib ignores it. (x1): box = | { 0 <= x1 <= 4 }',
  ],
  ['V-representation\nbegin\n1 2 integer\n0 1\nend', '(x1): polyhedron = | hull { point(0), ray(1) }'],
  [
    '(declare-const or_ Int)(define-fun big () Bool (> or_ 5))(assert (! (=> big (distinct or_ 7)) :named a))',
    '(or_): int box = | { or_ <= 5 } | { or_ > 7 } | { or_ < 7 }',
  ],
  ['(declare-const x Int)(assert (let ((x 1) (y x)) (< x y)))', '(x): int box = | { x > 1 }'],
])('reads %j', (text, expected) => {
  expect(imported(text)).toBe(expected);
});

test('the domain is the narrowest that loses no merge', () => {
  expect(imported('{ A <= 1, B <= 1 }, { A >= 1, B <= 1 }')).toContain(': box');
  expect(imported('{ A < 1, B <= 1 }, { A <= 1, B < 1 }')).toContain(': octagon');
  expect(imported('{ [0, 0]; [1, 1] }')).toContain(': int bds');
  expect(imported('{ [0, 0]; [2, 1] }')).toContain(': int polyhedron');
});

const doubling = Array.from(
  { length: 60 },
  (_, i) => `(define-fun f${i + 1} () Bool (and f${i} (not (not f${i}))))`,
).join('');

test('a shared subformula is worked out once', () => {
  expect(imported(`(declare-const x Real)(define-fun f0 () Bool (distinct x 0))${doubling}(assert f60)`)).toBe(
    '(x): box = | { x > 0 } | { x < 0 }',
  );
});

test.each([
  ['isl', '{ rat: [0:2] }', 'rat', '“rat”'],
  ['isl', '{ [i, j] : i*j = 4 }', 'i*j', 'product of variables'],
  ['isl', '{ [i] : i < n }', 'n', 'neither a parameter'],
  ['isl', `{ [i] : ${'('.repeat(101)}i${')'.repeat(101)} = 0 }`, '(', 'at most 100 deep'],
  ['imitator', 'BEGIN CONSTRAINT\n p >= 0', 'BEGIN CONSTRAINT', 'in pairs'],
  ['imitator', 'p >= 1\n q >= 0', 'q', 'Expected “&”'],
  ['ppl', '{ A >= 1,5 }', '}', 'a comparison'],
  ['uppaal', 'x <= 5/2', '5/2', 'rounds'],
  ['uppaal', 'x < 1 || x > 2 and y < 1', 'and', 'Add brackets'],
  ['cdd', 'begin\n2 2 real\n1 0,5\n1 1\nend', '0,5', 'Expected a number'],
  ['cdd', 'begin\n2 2 integer\n1 1\nend', '2', '2 rows of 2'],
  ['cdd', 'linearity 1 3\nbegin\n1 2 integer\n1 1\nend', '3', 'no row 3'],
  ['cdd', 'begin\n0 10002 integer\nend', '10002', '10,000 variables'],
  ['cdd', 'begin\n1 1 integer\n1\nend\nbegin\n1 1 integer\n5\nend', 'begin', 'one shape'],
  ['smtlib', '(push 1)', 'push', '“push”'],
  ['formula', Array.from({ length: 17 }, (_, i) => `x${i} != 0`).join(' && '), expect.any(String), '100,000 disjuncts'],
])('%s refuses case %#, by name and position', (from, text, place, message) => {
  const { problem } = converted(text, from);
  expect([text.slice(problem.start, problem.end), problem.message]).toEqual([place, expect.stringContaining(message)]);
});

test.each([
  ['cdd', 'P(x) = { x <= 0 } | { x >= 1 }', '{ x >= 1 }', 'one shape'],
  ['cdd', 'P(x) = { 0 <= x < 1 }', 'x < 1', 'no strict'],
  ['isl', 'P(x): box = { }', 'box', 'integer points'],
  ['ppl', 'P(x): int box = { }', 'int box', 'rational points'],
  ['ppl', 'P = { } powerset Q = { }', 'powerset Q =', '--powerset'],
  ['uppaal', 'P(x) = { x <= 1 }', '{ x <= 1 }', 'never negative'],
  ['uppaal', 'P(x) = { 0 <= x <= 1/2 }', 'x <= 1/2', 'whole number'],
  ['smtlib', 'P(x) = { x <= }', '<=', 'Expected'],
])('writing %s refuses %s', (to, declaration, place, message) => {
  const text = `powerset ${declaration}`;
  const { problem } = converted(text, 'poly', to);
  expect([text.slice(problem.start, problem.end), problem.message]).toEqual([place, expect.stringContaining(message)]);
});

test('a format is not guessed where it would change the meaning, and a .poly file in another says so', () => {
  expect(['x', '{ }'].map((text) => guessFormat(text)?.format)).toEqual([undefined, undefined]);
  for (const text of Object.values(SAMPLES))
    expect(errorsOf(text)).toMatchObject([{ message: expect.stringContaining('polyjoin convert') }]);
});
