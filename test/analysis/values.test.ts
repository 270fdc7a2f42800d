import { afterEach, expect, test, vi } from 'vitest';
import { ValueStore } from '../../server/src/analysis/values/value-store';
import { check, evaluate, proveAssertions } from '../../server/src/api/library';
import { AdoptedResults, Computations, DocumentHost } from '../../server/src/api';

afterEach(() => vi.restoreAllMocks());

const valueOf = (text) =>
  evaluate(text, { powerset: 'V' })
    .replace(/^.*? =\s+/, '')
    .replace(/\s+/g, ' ')
    .trim();

test.each([
  [
    'a union of triangles that is a box',
    'let V(x, y): box = { 0 <= x <= y <= 1 } | { 0 <= y <= x <= 1 }',
    '{ 0 <= x <= 1, 0 <= y <= 1 }',
  ],
  ['a projection that leaves the wider domain', 'let V(x): box = exists y: { 0 < y, x + 2*y <= 4 }', '{ x < 4 }'],
  [
    'a join in the let’s domain',
    'let V(x, y): box = join({ x > 0, y >= 0, x + y <= 1 })',
    '{ 0 < x <= 1, 0 <= y < 1 }',
  ],
  [
    'a stride from a projection',
    'let V(x): int strided = exists k: { x = 3*k + 1, k >= 0 }',
    '{ x >= 1, x = 1 mod 3 }',
  ],
  [
    'an integer projection with no holes',
    'let V(x): int box = exists k: { 2*k <= x <= 2*k + 1, 0 <= k <= 4 }',
    '{ 0 <= x <= 9 }',
  ],
  [
    'an argument that must be whole',
    'powerset A(i): int box = { i >= 0 } let V(x): int strided = A(x/2)',
    '{ x >= 0, x = 0 mod 2 }',
  ],
  ['an argument that need not be', 'powerset A(i): box = { i >= 0 } let V(x): int box = A(x/2)', '{ x >= 0 }'],
  ['the other residue', 'let V(x): int strided = not { x = 0 mod 2 }', '{ x = 1 mod 2 }'],
  ['a join of what is no word', 'let V(x): int circular(8) = exists y: join({ y = -5, x = 1 })', '{ x in 1..1 }'],
  [
    'a join of words and others',
    'let V(x): int circular(8) = exists y: join({ x = 1, 250 <= y <= 300 }) & { y = 300 }',
    '{ x in 1..1 }',
  ],
  [
    'a join of all the words, which holds no others',
    'let V(x): int circular(8) = exists y: join({ x = 1, 0 <= y <= 255 }) & { y = 300 }',
    '{ false }',
  ],
  [
    'a join that goes round a hole in one shape',
    'let V(x): int circular(8) = exists y: join({ 0 <= x - 254*y <= 1, 0 <= y <= 1 })',
    '{ x in 254..1 }',
  ],
  [
    'a complement under a bound variable, which is any integer',
    'powerset A(x, y): int circular(8) = { x in 1..2 } let V(x): int circular(8) = not exists y: not A',
    '{ false }',
  ],
  [
    'the same under one that is made a word',
    'powerset A(x, y): int circular(8) = { x in 1..2 } let V(x): int circular(8) = not exists y: { y in 0..255 } - A',
    '{ x in 1..2 }',
  ],
  ['nothing', 'let V(x) = { x > 0 } - { x >= 0 }', '{ false }'],
])('the value of %s', (_, text, value) => expect(valueOf(text)).toBe(value));

test.each([
  [
    'strides beside a diagonal',
    'powerset A(x, y): int strided = { x = 0 mod 2, y = 0 } | { x = 1 mod 2, y <= 0 } | { y < 0 } let V(x, y): int octagon = A',
  ],
  [
    'a box that was cut along diagonals',
    `powerset A(x, y): int box = { -1 <= x <= 0 } | { y >= -1 } | { x >= 0 }
     powerset B(x, y): int octagon = { y >= 0, x + y >= -3, x <= 0 } | { x >= 0, x - y <= 3 } | { x + y >= 0, x <= 0 }
     let V(x, y): int box = A - B | A & B`,
  ],
  [
    'points that a wider domain makes a diagonal',
    `powerset A(x, y): int pentagon = { x = 0, y = 0 } | { x = 1, y = 1 } | { x = 2, y = 2 } | { x < y, x >= 9 }
     let V(x, y): int pentagon = A`,
  ],
  [
    'points that a wider domain makes a stride',
    `powerset A(x): int box = ${Array.from({ length: 300 }, (_, i) => `{ x = ${2 * i} }`).join(' | ')}
     let V(x): int box = A & { x = 0 mod 2 }`,
  ],
])('the domain holds %s', (_, text) => {
  expect(
    check(`${text} assert V = A`).filter(({ severity, code }) => severity === 'error' || code === 'assertion-failed'),
  ).toEqual([]);
});

test('a circular let reads a range in its own width, whatever it names', () => {
  expect(valueOf('powerset A(x): int circular(8) = { } let V(x): int circular(4) = A & { x in 14..3 }')).toBe(
    '{ x in 14..3 }',
  );
});

test('an L of triangles is cut into boxes', () => {
  const text = `powerset T(x, y) = hull { point(0, 0), point(2, 0), point(2, 1), point(1, 1) } | hull { point(0, 0), point(1, 1), point(1, 2), point(0, 2) }
    let V(x, y): box = T  assert V = T`;
  expect(check(text)).toEqual([]);
});

test.each([
  ['let V(x, y): box = { x <= y }', 'needs “x - y <= 0”. “bds” can.'],
  ['let V(x, y): int box = { 0 <= x <= y <= 9 }', '“int bds” can.'],
  ['let V(x, y): int octagon = { 0 <= x <= 40, x = 0 mod 2, y = -2 }', '“x = 0 mod 2”'],
  ['let V(x): int box = exists k: { x = 1000003*k, k >= 0 }', 'mod 1000003'],
  ['let V(x): int box = exists k: { x = 2*k }', 'needs the congruence “x = 0 mod 2”. “int strided” can.'],
  ['let V(x, y): int polyhedron = exists k: { x + y = 2*k }', 'the congruence “x + y = 0 mod 2”'],
])('%s is outside its domain', (text, words) => {
  expect(check(`${text} let W() = { }`)).toMatchObject([
    { code: 'outside-domain', powerset: 'V', message: expect.stringContaining(words) },
  ]);
});

test('a chain of 10,000 lets has a value', () => {
  const links = Array.from({ length: 10_000 }, (_, i) => `let S${i}(x): box = S${i + 1}(x - 1)\n`);
  expect(valueOf(`let V(x): box = S0\n${links.join('')}powerset S10000(x): box = { x = 0 }`)).toBe('{ x = 10000 }');
});

test('a conjunction of 40 choices is pruned as it is built', () => {
  const choices = Array.from({ length: 40 }, (_, i) => `({ x < ${i} } | { x > ${i} })`);
  expect(valueOf(`let V(x): box = ${choices.join(' & ')}`).match(/{/g)).toHaveLength(41);
});

const FILE = `powerset A(x): box = { 0 <= x <= 4 }
powerset B(x): box = { x >= 3 }
let Low(x): box = A - B
let Shifted(x): box = A(x - 1)
assert Low < A
assert Shifted <= A
`;

test('after an edit, only what depends on it is computed again', () => {
  const host = new DocumentHost(FILE, { incremental: true });
  new Computations(host).analyse();
  const decide = vi.spyOn(ValueStore.prototype, 'decide');
  host.update(`// A comment.\n${FILE.replace('x >= 3', 'x >= 2')}`);
  new Computations(host).analyse();
  expect(decide.mock.calls.map(([, { type, name }]) => name ?? type)).toEqual(['B', 'Low', 'assert']);
});

test('a result outlives an edit only if nothing that it depends on has changed', () => {
  const host = new DocumentHost(FILE);
  const results = new AdoptedResults(host);
  results.adopt(FILE, new Computations(host).analyse());
  const shown = (text) => (
    host.update(text),
    [
      ...results.reports().map(({ code }) => code),
      ...results.hints({ start: 0, end: text.length }, []).map(({ label }) => label),
    ]
  );
  expect(shown(`\n${FILE}`)).toEqual(['assertion-failed', '✓']);
  expect(shown(FILE.replace('x >= 3', 'x >= 5'))).toEqual(['assertion-failed']);
  expect(shown(FILE.replace('x <= 4', 'x <= 5'))).toEqual([]);
});

test('what depends on an error is silent, and what depends on the undecided is undecided', () => {
  expect(check(FILE.replace('x >= 3', 'y >= 3')).map(({ code, line }) => [code, line])).toEqual([
    ['unknown-variable', 2],
    ['assertion-failed', 6],
  ]);
  expect(
    check(FILE, { budget: 10 })
      .filter(({ line }) => line > 2)
      .map(({ code }) => code),
  ).toEqual(Array(4).fill('undecided'));
});

test('lets that name each other share an error of their domain', () => {
  const text = `let rec A(x, y): int bds = { x = 0, y = 0 } | B after { x' = x + 1, y' = y + 1 }
    let rec B(x, y): int box = A
    assert A <= { x <= 5 }`;
  expect(check(text)).toMatchObject([{ code: 'outside-domain', powerset: 'B' }]);
  expect(() => evaluate(text, { powerset: 'A' })).toThrow(expect.objectContaining({ code: 'outside-domain' }));
});

test('where one of them is undecided, what needs it is so too', () => {
  const text = `let rec A(x) = { x = 1e9000*1e9000 } | B & { false }
    let rec B(x) = A(x/1e6000)
    assert A <= { x >= 0 }`;
  const notes = [];
  proveAssertions(text, { onNote: (note) => notes.push(note) });
  expect(check(text)).toMatchObject([{ code: 'undecided', powerset: 'B' }]);
  expect(notes).toEqual([expect.stringContaining('budget ran out')]);
});

test('poly-ignore silences a false assertion', () => {
  expect(check(FILE.replace('Shifted <= A', 'Shifted <= A // poly-ignore assertion-failed'))).toEqual([]);
});

test('writing a let out keeps its comments, its line ends and the rest of the text', () => {
  const text = 'LET V(x): zone = // why\r\n  not /* gap */ { x = 0 }; // end\r\nassert V != { }\r\n';
  const written = evaluate(text);
  expect(written).toBe(
    'powerset V(x): zone = // why\r\n  | { x > 0 }\r\n  | { x < 0 } /* gap */; // end\r\nassert V != { }\r\n',
  );
  expect(evaluate(written)).toBe(written);
});

test.each([
  ['let V(x, y, z) = T & { z = 1, x = 0 }', 'assert V = { x = 0, 0 <= y <= 1, z = 1 }'],
  ['let V(x, y, z) = join(T | { x = 1, y = 1 })', 'assert V = { 0 <= x <= 1, 0 <= y <= 1 }'],
  ['let V(x) = exists y: T & { y >= x }', 'assert V = { 0 <= x <= 1/2 }'],
  ["let V(x, y) = T after { x' = x + 1 }", 'assert V = T(x - 1, y)'],
  ['let rec V(x, y, z) = T | V & { z = 0 }', 'assert V = exists z: T'],
])('a hull leaves free the variables that it lacks: %s', (definition, assertion) => {
  const hull = 'powerset T(x, y) = hull { point(0, 0), point(1, 0), point(0, 1) }';
  expect(check(`${hull} ${definition} ${assertion}`)).toEqual([]);
});
