import { expect, test } from 'vitest';
import { convert, guessed, notesOf, sets, simplify } from './converting';

const result = (constraint, report = '') => `BEGIN CONSTRAINT\n ${constraint}\nEND CONSTRAINT\n${report}`;
const tile = (number, constraint) =>
  `(*****)\n Tile #${number}\n\n Pi${number}:\n  p1 = 1\n& p2 = ${number}\n\n K${number}:\n ${constraint}\n\n----------\nConstraint soundness   : exact\nTermination : regular termination\nConstraint nature : good\n----------\n`;

test('each tile of a cartography is a powerset over all the parameters', () => {
  expect(sets(tile(1, 'p2 >= p1\n& p1 >= 0') + tile(2, 'p2 > 1'))).toBe(
    'Tile1(p1, p2): bds = | { p1 >= 0, p1 - p2 <= 0 } Tile2(p1, p2): box = | { p2 > 1 }',
  );
  expect(() => convert(tile(1, 'p2 >= p1').replace(/-{5}[^]*/, ''))).toThrow('line of dashes');
});

test('each soundness stands above its own set, and only an inexact one is a note', () => {
  const text = result(
    'p >= 1\n<good|bad>\n 1 > p',
    'Constraint soundness : exact <good|bad> possible under-approximation\n',
  );
  expect(convert(text)).toMatch(
    /^\/\/ Soundness: exact\npowerset Good[^/]*\/\/ Soundness of Bad: possible under-approximation.\npowerset Bad/,
  );
  expect(notesOf(text)).toEqual(['Soundness of Bad: possible under-approximation.']);
});

test('a run that was cut short is a note', () => {
  expect(notesOf(result('p >= 1', 'Termination  : time limit (25 successors unexplored)\r\n'))).toEqual([
    'IMITATOR’s run was cut short: time limit (25 successors unexplored).',
  ]);
  expect(notesOf(result('p >= 1', 'Termination : regular termination\r\n'))).toEqual([]);
});

test('colour codes do not hide the soundness', () => {
  expect(notesOf(result('p >= 1', '\x1b[1mConstraint soundness : possible over-approximation\x1b[0m\n'))).toEqual([
    'Soundness: possible over-approximation.',
  ]);
});

test('a result without a constraint says so', () => {
  expect(() => convert('(* Result by: IMITATOR *)\n------\nNumber of IPTAs : 1\n')).toThrow('holds no constraint');
});

test.each([
  ['p >= 1\n& q > 2*(p + 1)', 'imitator'],
  ['p >= 1/2 OR q < 0', 'imitator'],
  ['p1 >= -2 && p1 + 2*p2 <= 3', 'formula'],
  ['(p >= 1) & (q < 0)', 'formula'],
  ['p >= 1 & q == 0', 'formula'],
  ['p >= 1 & q < 0 | q > 1', 'formula'],
  ['flags & 4 > 0', 'formula'],
  ['a > 1 AND b > 1 OR c > 1', 'formula'],
  ['t.a > 1 OR t.b > 1', 'formula'],
  ['a / 2 > 1 OR b > 1', 'formula'],
  ['{ [i] : i >= 0 & i <= 1 }', 'isl'],
])('%j is taken for %s', (text, format) => {
  expect(guessed(text)).toBe(format);
});

test('parameters may be negative, and integers on request', () => {
  expect(sets('p1 >= -2 && p1 <= 3', { from: 'imitator' })).toBe('(p1): box = | { -2 <= p1 <= 3 }');
  expect(simplify('p <= 1 OR p >= 2', { int: true })).toBe('True');
});

test('keywords are renamed with a note, but only as IMITATOR spells them', () => {
  const text = 'powerset P(loc, stop, wait, inf, Wait) = { loc + stop + wait + inf + Wait = 0 }';
  expect(convert(text, { to: 'imitator' })).toContain('loc_ + stop_ + wait_ + inf_ + Wait = 0');
  expect(notesOf(text, { to: 'imitator' })).toHaveLength(4);
});

test.each([
  [
    result(
      '1 >= p\n& q >= p\nOR (* second *)\n  p > 1\n& q >= p\n<good|bad>\n p > p',
      'Termination : regular termination\n',
    ),
    result('(* second *)\n q >= p\n<good|bad>\n False', 'Termination : regular termination\n'),
  ],
  [result('p >= 0\n& p > 1\n& q > 0\nOR\n  0 > p'), result('p > 1\n& q > 0\nOR\n  0 > p')],
  [tile(1, 'p2 >= 2\n& p2 >= 1'), tile(1, 'p2 >= 2')],
  ['p >= 0 & 1 >= p OR p > 1 & 2 > p', 'p >= 0 & 2 > p'],
])('simplifies %j', (text, expected) => {
  expect(simplify(text)).toBe(expected);
});

test.each(['2e1 >= p', '2e-1 >= p', 'p = 0b10'])('refuses %s, which IMITATOR reads otherwise', (text) => {
  expect(() => convert(result(text))).toThrow('is no number');
});

test('a bare constraint with an exponent is a formula', () => {
  expect(guessed('p >= 1e3 & q > 0')).toBe('formula');
  expect(guessed('p1e3 >= 1 & q > 0')).toBe('imitator');
});

test('comments nest, and hide a block', () => {
  const comment = '(* was (* once *) & p > 5 *)';
  expect(simplify(result(`p > 0 ${comment} & p > 1`))).toBe(result(`${comment} p > 1`));
  expect(sets(`(* (* old *) ${result('p > 5')} *)\n${result('p > 1')}`)).toBe('(p): box = | { p > 1 }');
});
