// Quantifiers, quotients, remainders and extremes in isl and SMT-LIB.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { merge } from '../../server/src/api/library/index';
import { holdsAt } from '../../server/src/domains/constraint';
import { FORMATS } from '../../server/src/formats/formats';
import { attempt } from '../../server/src/language/text/problem';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { convert, guessed, sets, simplify } from './converting';

const read = (from, text) => FORMATS[from].read(text, { integer: false, budget: DEFAULT_BUDGET })[0];
const merged = (text) => sets(merge(convert(text)), { from: 'poly' });
const XY = '(declare-const x Int)(declare-const y Int)';

const floor = (a, b) => Math.floor(a / b);
const mod = (a, b) => a - Math.abs(b) * floor(a, Math.abs(b));
const div = (a, b) => (a - mod(a, b)) / b;
const between = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const GRID = between(-7, 7).flatMap((x) => between(-7, 7).map((y) => ({ x, y })));

function expectPoints(from, text, holds) {
  const { shapes } = read(from, text);
  const isIn = ({ x, y }) => shapes.some(({ constraints }) => constraints.every((own) => holdsAt(own, [1, x, y])));
  expect(
    GRID.filter((point) => isIn(point) !== holds(point)),
    text,
  ).toEqual([]);
}

/** As it is read, simplified, and written again from .poly. */
function expectEverywhere(from, text, holds) {
  const simplified = simplify(text, { from });
  for (const own of new Set([text, simplified, convert(convert(text, { from }), { to: from })]))
    expectPoints(from, own, holds);
  return simplified;
}

describe('isl', () => {
  test.each([
    ['exists (e0 = floor((x)/4): 4e0 = x and y <= e0)', ({ x, y }) => mod(x, 4) === 0 && 4 * y <= x],
    ['exists (e0 = [(x - y)/3], e1 = e0 + 1 : e1 = 2)', ({ x, y }) => floor(x - y, 3) === 1],
    ['exists a, b : x = 4a + 6b and y = 3b', ({ x, y }) => mod(y, 3) === 0 && mod(x - 2 * y, 4) === 0],
    ['exists a : x = 2a or y = 3a', ({ x, y }) => mod(x, 2) === 0 || mod(y, 3) === 0],
    ['exists (e = x/2 : e > 0) and y > 0', ({ x, y }) => mod(x, 2) === 0 && x > 0 && y > 0],
    ['not exists a : 3a <= x <= 3a + 1 and a <= y', ({ x, y }) => mod(x, 3) === 2 || floor(x, 3) > y],
    ['not exists (a : x <= a <= y and not exists (b : a = 2b))', ({ x, y }) => x > y || (x === y && x % 2 === 0)],
    ['not exists a : x <= a <= y and a mod 3 = 1', ({ x, y }) => !between(x, y).some((a) => mod(a, 3) === 1)],
    ['floord(x, 3) = ceild(y, 2)', ({ x, y }) => floor(x, 3) === Math.ceil(y / 2)],
    ['ceil(x/2 + y/3) = 1', ({ x, y }) => Math.ceil((3 * x + 2 * y) / 6) === 1],
    ['y = 2[(x)/2] - x // 3', ({ x, y }) => y === 2 * floor(x, 2) - floor(x, 3)],
    ['y = 2x mod 3 or y = -x % 4', ({ x, y }) => y === 2 * mod(x, 3) || y === -mod(x, 4)],
    ['(floor(x/2) + y mod 3) mod 2 != 0', ({ x, y }) => mod(floor(x, 2) + mod(y, 3), 2) !== 0],
    ['max(x, y, -2) = min(3, 2x, 1 - y)', ({ x, y }) => Math.max(x, y, -2) === Math.min(3, 2 * x, 1 - y)],
  ])('%s', (condition, holds) => {
    expectEverywhere('isl', `{ [x, y] : ${condition} }`, holds);
  });

  test.each([
    ['{ [x, floor(x/2)] }', ({ x, y }) => y === floor(x, 2)],
    ['{ [x] -> [(x + 1) mod 3] }', ({ x, y }) => y === mod(x + 1, 3)],
    ['[x] -> { [y = max(x, 0):ceild(x + 9, 2)] }', ({ x, y }) => Math.max(x, 0) <= y && 2 * y <= x + 10],
  ])('the tuple of %s', (text, holds) => {
    expectEverywhere('isl', text, holds);
  });

  test.each([
    [
      '{ [i] : exists (q : i = 4q and 0 <= i <= 8) or exists (q : i = 4q and 12 <= i <= 20) }',
      '(i): int strided = | { 0 <= i <= 20, i = 0 mod 4 }',
    ],
    [
      '[m] -> { [i] : i mod 2 = 0 and 0 <= i <= m; [i] : i mod 2 = 1 and 0 <= i <= m }',
      '(m, i): int lattice = | { i >= 0, m - i >= 0 }',
    ],
    ['[n] -> { [i] : max(0, n - 4) <= i <= min(n, 9) }', '(n, i): int bds = | { 0 <= i <= 9, 0 <= n - i <= 4 }'],
    [
      '{ [i] : 0 <= i < 2000000000 and i mod 1000000000 < 500000000 }',
      '(i): int box = | { 0 <= i <= 499999999 } | { 1000000000 <= i <= 1499999999 }',
    ],
    ['{ [i] : 1 <= i <= 2000 and floor(999i/1000) >= i - 1 }', '(i): int box = | { 1 <= i <= 1000 }'],
    ['{ [i] : 1 <= i <= 1990 and 2*floor(999i/1000) + i <= 3i - 3 }', '(i): int box = | { 1001 <= i <= 1990 }'],
    ['{ [i] : exists a, b : i = 2000006a + 1998b }', '(i): int strided = | { i = 0 mod 2 }'],
  ])('%s merges', (text, expected) => {
    expect(merged(text)).toBe(expected);
  });

  test.each([
    ['{ [i] : exists (q : i = 4q and 0 <= i <= 8) or i = 12 }', '{ [i] : 0 <= i <= 12 and (i) mod 4 = 0 }'],
    ['{ [i] : i >= 0 && (i % 8 = 1 || i % 8 = 2 || i % 8 = 3) }', '{ [i] : i >= 0 && 1 <= (i) % 8 <= 3 }'],
    ['{ [i, j] : 3*floor(i/5) >= j }', '{ [i, j] : 3*floor(i/5) >= j }'],
  ])('simplifies %s to no more disjuncts', (text, expected) => {
    expect(simplify(text)).toBe(expected);
    expect(simplify(expected)).toBe(expected);
  });
});

describe('SMT-LIB', () => {
  test.each([
    ['(= y (div x (- 3)))', ({ x, y }) => y === div(x, -3)],
    ['(= y (mod x (- 3)) (div 7 2 2))', ({ x, y }) => y === 1 && mod(x, 3) === 1],
    ['(not ((_ divisible 3) (+ x y)))', ({ x, y }) => mod(x + y, 3) !== 0],
    ['(is_int (/ (to_real (+ x y)) 4.0))', ({ x, y }) => mod(x + y, 4) === 0],
    ['(= (mod x (ite (< y 0) 2 3)) 1)', ({ x, y }) => mod(x, y < 0 ? 2 : 3) === 1],
    ['(exists ((x Int) (p Bool)) (= y (+ (* 4 x) (ite p 1 0))))', ({ y }) => mod(y, 4) <= 1],
    ['(forall ((k Int)) (=> (<= x k y) (distinct (mod k 4) 0)))', ({ x, y }) => 4 * floor(y, 4) < x],
    ['(let ((e (exists ((k Int)) (= x (* 2 k))))) (xor e (and e (< y 0))))', ({ x, y }) => x % 2 === 0 && y >= 0],
  ])('%s', (term, holds) => {
    expectEverywhere('smtlib', `${XY}(assert ${term})`, holds);
  });

  test.each([
    ['(or (= (mod x 8) 1) (= (mod x 8) 2) (= (mod x 8) 0))', '(<= (mod x 8) 2)'],
    ['(or (= (mod (+ x y) 4) 0) (= (mod (+ x y) 4) 2))', '(= (mod (+ x y) 2) 0)'],
    ['(or ((_ divisible 4) x) ((_ divisible 4) (+ x 2)))', '((_ divisible 2) x)'],
  ])('simplifies %s', (text, expected) => {
    expect([guessed(text), simplify(text)]).toEqual(['smtlib', expected]);
  });
});

test.each([
  ['isl', '[t] -> { : 1073741824*floor((536870912 + t)/1073741824) <= t }', 'floor', 'limit', 'divisor 1073741824'],
  ['isl', '{ [i] : i % 2 = 0 and not (i mod 1000003 = 0) }', 'mod', 'limit', 'divisor 1000003'],
  ['isl', '{ [i] : not exists a : i = 1000003a }', 'exists', 'limit', 'divisor 1000003'],
  ['isl', '[n] -> { [i] : i mod n = 0 }', 'n', 'not-linear', 'positive whole number'],
  ['isl', '{ [i] : floord(i, 0) = 0 }', '0', 'unsupported', 'positive whole number'],
  ['isl', '{ [i] : i*2 // 3 = 0 }', '//', 'syntax', 'Add brackets'],
  ['isl', '{ [i] : i = -7 // 2 }', '//', 'syntax', 'Add brackets'],
  ['isl', '{ [i] : exists (a : i = 2a) and a > 0 }', 'a', 'unknown-variable', 'neither a parameter'],
  ['isl', `{ [i] : ${'exists a : '.repeat(5_000)} i = 0 }`, 'exists', 'limit', 'nest'],
  ['smtlib', '(< 0 (mod x 1000003))', 'mod', 'limit', 'divisor 1000003'],
  ['smtlib', '(= (div x 0) 1)', '(div x 0)', 'division-by-zero', 'zero'],
  ['smtlib', '(= (mod x y) 1)', '(mod x y)', 'not-linear', 'variable'],
  ['smtlib', `${XY}(assert (= (mod x 2.5) 1))`, 'mod', 'syntax', 'an integer'],
  ['smtlib', '(declare-const r Real)(assert (= (mod r 2) 1))', 'mod', 'unsupported', '“Int”'],
  ['smtlib', '(declare-const r Real)(assert (exists ((k Int)) (= r k)))', 'exists', 'unsupported', '“Int”'],
  ['smtlib', `${XY}(assert (exists ((k Int)) (! (< k x) :named a)))(assert a)`, 'a', 'unsupported', 'named'],
])('%s refuses case %#, with its place and cause', (from, text, place, code, message) => {
  const { problem } = attempt(() => read(from, text));
  expect([text.slice(problem.start, problem.end), problem.code, problem.message]).toEqual([
    place,
    code,
    expect.stringContaining(message),
  ]);
});

test('a congruence on several variables is written exactly or refused', () => {
  const text = 'powerset P(x, y): int lattice = { 2*x - 3*y = -1 mod 6, x <= y }';
  for (const to of ['isl', 'smtlib'])
    expectPoints(to, convert(text, { to }), ({ x, y }) => mod(2 * x - 3 * y, 6) === 5 && x <= y);
  expect(() => convert(text, { to: 'formula' })).toThrow('no congruences');
  for (const to of ['imitator', 'ppl', 'uppaal', 'cdd']) expect(() => convert(text, { to })).toThrow('rational points');
});

describe('random conditions keep their truth tables', () => {
  /** Each node has its text in both notations, and its value at a point. */
  const node = (isl, smtlib, at) => ({ isl, smtlib, at });
  const numeral = (n) => node(`(${n})`, n < 0 ? `(- ${-n})` : `${n}`, () => n);
  const variable = (name) => node(name, name, (point) => point[name]);
  const negative = (a) => `(- ${a.smtlib})`;
  const DIVISIONS = [
    (a, d) => node(`floor((${a.isl})/${d})`, `(div ${a.smtlib} ${d})`, (p) => floor(a.at(p), d)),
    (a, d) => node(`((${a.isl}) // ${d})`, `(- (div ${a.smtlib} (- ${d})))`, (p) => floor(a.at(p), d)),
    (a, d) => node(`ceild(${a.isl}, ${d})`, `(div ${negative(a)} (- ${d}))`, (p) => Math.ceil(a.at(p) / d)),
    (a, d) => node(`((${a.isl}) mod ${d})`, `(mod ${a.smtlib} ${d})`, (p) => mod(a.at(p), d)),
    (a, d) => node(`((${a.isl}) % ${d})`, `(mod ${a.smtlib} (- ${d}))`, (p) => mod(a.at(p), d)),
    (a, d) => node(`${d}*(${a.isl})`, `(* ${d} ${a.smtlib})`, (p) => d * a.at(p)),
  ];
  const extreme = (name, relation) => (a, b) =>
    node(`${name}(${a.isl}, ${b.isl})`, `(ite (${relation} ${a.smtlib} ${b.smtlib}) ${a.smtlib} ${b.smtlib})`, (p) =>
      Math[name](a.at(p), b.at(p)),
    );
  const infix = (isl, smtlib, apply) => (a, b) =>
    node(`(${a.isl} ${isl} ${b.isl})`, `(${smtlib} ${a.smtlib} ${b.smtlib})`, (p) => apply(a.at(p), b.at(p)));
  const SUMS = [infix('+', '+', (a, b) => a + b), infix('-', '-', (a, b) => a - b)];
  const RELATIONS = [
    infix('<=', '<=', (a, b) => a <= b),
    infix('>', '>', (a, b) => a > b),
    infix('=', '=', (a, b) => a === b),
    infix('!=', 'distinct', (a, b) => a !== b),
  ];
  const JUNCTIONS = [infix('and', 'and', (a, b) => a && b), infix('or', 'or', (a, b) => a || b)];
  const not = (a) => node(`(not (${a.isl}))`, `(not ${a.smtlib})`, (p) => !a.at(p));
  // The variable is bounded, so that its values can be listed.
  const exists = (a) =>
    node(
      `(exists k : x - 3 <= k <= x + 3 and ${a.isl})`,
      `(exists ((k Int)) (and (<= (- x 3) k (+ x 3)) ${a.smtlib}))`,
      (p) => between(p.x - 3, p.x + 3).some((k) => a.at({ ...p, k })),
    );

  const applied = (makers, ...operands) =>
    fc.tuple(fc.constantFrom(...makers), ...operands).map(([make, ...values]) => make(...values));
  const number = (depth, names) =>
    depth === 0
      ? fc.oneof(
          { weight: 3, arbitrary: fc.constantFrom(...names).map(variable) },
          fc.integer({ min: -3, max: 3 }).map(numeral),
        )
      : fc.oneof(
          applied(DIVISIONS, number(depth - 1, names), fc.integer({ min: 2, max: 4 })),
          applied(
            [...SUMS, ...SUMS, extreme('min', '<'), extreme('max', '>=')],
            number(depth - 1, names),
            number(0, names),
          ),
        );
  const comparison = (names) => applied(RELATIONS, number(2, names), number(1, names));
  const atom = fc.oneof({ weight: 2, arbitrary: comparison(['x', 'y']) }, comparison(['k', 'k', 'y']).map(exists));
  const literal = fc.oneof(atom, atom.map(not));
  const conditions = fc.oneof(literal, applied(JUNCTIONS, literal, literal));

  test.each([
    ['isl', ({ isl }) => `{ [x, y] : ${isl} }`, ['floor', 'mod', 'min', 'exists']],
    ['smtlib', ({ smtlib }) => `${XY}(assert ${smtlib})`, ['div', 'mod', 'ite', 'exists']],
  ])('in %s', PATIENCE, (from, textOf, words) => {
    forAll(
      conditions,
      20,
      (condition, note) => {
        const text = textOf(condition);
        if (expectEverywhere(from, text, condition.at) !== text) note('rewritten');
        for (const word of words) if (text.includes(word)) note(word);
      },
      [...words, 'rewritten'],
    );
  });
});
