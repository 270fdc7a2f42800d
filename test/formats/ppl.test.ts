import { expect, test } from 'vitest';
import { convert, guessed, notesOf, sets, simplify } from './converting';

test.each([
  ['{ -2*A >= -5, C >= -1 }, { C = 2 }', '(A, B, C): box = | { A <= 5/2, C >= -1 } | { C = 2 }'],
  ['Constraint_System {x1>=0, x0+x1-3>=0}', '(x0, x1): octagon = | { x1 >= 0, x0 + x1 >= 3 }'],
  ['Constraint_System {x2-1==0}', '(x0, x1, x2): box = | { x2 = 1 }'],
  ['{ x2 >= 0, x1 >= 0 }', '(x2, x1): box = | { x2 >= 0, x1 >= 0 }'],
  [
    '{ A in [0, 5/2], B in (-inf, +inf), C in [-1, +inf) }, { A in [1, +inf), B in (-inf, +inf), C in 2 }',
    '(A, B, C): box = | { 0 <= A <= 5/2, C >= -1 } | { A >= 1, C = 2 }',
  ],
  ['A in (1/2, 3], B in -3/2, C in (-inf, 0)', '(A, B, C): box = | { 1/2 < A <= 3, B = -3/2, C < 0 }'],
  ['A - B in [1, 2), B >= 0', '(A, B): bds = | { B >= 0, 1 <= A - B < 2 }'],
  ['{ A in [] }', '(A): box = | { false }'],
])('reads %s', (text, expected) => {
  expect(sets(text)).toBe(expected);
});

test.each(['{ A in [+inf, 0] }', '{ A in [0, -inf] }', '{ A in [0, B] }', '{ A in [0, 1 }'])('refuses %s', (text) => {
  expect(() => convert(text, { from: 'ppl' })).toThrow('Expected');
});

test.each([
  '{ [i] : i >= 0 }',
  '{ S[i] }',
  '{ x = 1; }',
  '{ return x > 0 }',
  '{ "a": 1 }',
  '{ a > 0 && b > 0 }',
  'A >= 0',
  'And(A > 0, B > 0)',
])('%s is not taken for PPL', (text) => {
  expect(guessed(text)).not.toBe('ppl');
});

test('variables are integers on request', () => {
  expect(simplify('{ A <= 0 }, { A >= 1, A <= 3 }', { int: true })).toBe('{ A <= 3 }');
});

test('writing tells of changed names, and of letters that are not their positions', () => {
  expect(notesOf('powerset P(in) = { in >= 0 }', { to: 'ppl' })).toEqual(['The variable “in” is written as “in_”.']);
  expect(notesOf('powerset P(C, A) = { A >= C }', { to: 'ppl' })).toEqual([expect.stringContaining('over A, B, C')]);
  expect(notesOf('powerset P(A, B) = { A >= B }', { to: 'ppl' })).toEqual([]);
});

test.each([
  ['{ -A >= -2, C >= 0 }, { -A >= -2, C < 0 }\n', '{ -A >= -2, C = C }\n'],
  ['{ A in [0, 1], B in (-inf, +inf) }, { A in (1, 5/2), B in (-inf, +inf) }', '{ A in [0, 5/2), B in (-inf, +inf) }'],
  ['Constraint_System {x1>=0, -x1>=0, x0+1>=0, x0>=0}', 'Constraint_System {x1==0, x0>=0}'],
  ['B >= 1, B >= 0, A < 2', 'B >= 1, A < 2'],
  ['{ A > 0, A < 0 }', '{ false }'],
])('simplifies %j', (text, expected) => {
  expect(simplify(text)).toBe(expected);
});

test.each([
  ['3*B = -2\n', 'A, B'],
  ['B - A >= 11/3', 'A, B'],
  ['-A + 2*C > 0', 'A, B, C'],
  ['x0+2*x2-1>=0', 'x0, x1, x2'],
])('the lone constraint %j is a formula, with a note', (text, dimensions) => {
  expect(guessed(text)).toBe('formula');
  expect(notesOf(text)).toEqual([expect.stringContaining(`--from ppl reads it as a set over ${dimensions}.`)]);
  expect(notesOf(text, { from: 'formula' })).toEqual([]);
});

test.each(['A - B >= 1', 'b >= 1', 'B >= 1 && B <= 2', 'B >= C'])('%s needs no note on positions', (text) => {
  expect(notesOf(text)).toEqual([]);
});

test('a box that is one point is taken for PPL', () => {
  expect(sets('{ A in -1 }')).toBe('(A): box = | { A = -1 }');
});

test.each(['{ 2E1 >= A }', '{ 2E-1 >= A }'])('the “E” of %s is ambiguous', (text) => {
  expect(() => convert(text)).toThrow('exponent or name a dimension');
});
