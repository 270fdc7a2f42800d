import { describe, expect, test } from 'vitest';
import { parseDocument } from '../../server/src/language/meaning/document';
import { errorsOf, mendingsOf } from '../support/poly';
import { lastComputation, shown } from './terms';

const SETS = "powerset A(x, y) = { } powerset C(y) = { } powerset R(x, y, x') = { } powerset Set(y') = { }\n";

test.each([
  ['A after R', 'exists 2<(A[v2,v1] & step R[v2,v1,v0])>'],
  ['A BEFORE R', 'exists 2<(A[v2,v1] & step R[v0,v1,v2])>'],
  ['C after Set', 'exists 2<(C[v2] & step Set[v1])>'],
  ['A after C', '(A[v0,v1] & step C[v1])'],
  ["C after { y' < x }", 'exists 2<(C[v2] & step { v0 - v1 > 0 })>'],
  ['not C after Set & C', '(not<exists 2<(C[v2] & step Set[v1])>> & C[v1])'],
  ['A after R before R', 'exists 2<(exists 3<(A[v3,v1] & step R[v3,v1,v2])> & step R[v0,v1,v2])>'],
  ['exists x: A after R', 'exists 2<exists 3<(A[v3,v1] & step R[v3,v1,v2])>>'],
  ['(exists x: A) after R', 'exists 2<(exists 3<A[v3,v1]> & step R[v2,v1,v0])>'],
  ['join(C(x)) after R', 'exists 2<(join<C[v2]> & step R[v2,v1,v0])>'],
])('%s is read as %s', (expression, term) => {
  expect(shown(lastComputation(`${SETS}let L(x, y) = ${expression}`).terms[0])).toBe(term);
});

test.each([
  ['{ x = 0 } after R <= { y = 1 }', ['x', 'y']],
  ['{ } before Set = { }', ['y']],
  ['exists x: { } after R = { }', ['y']],
  ["C(x') after { x'' = x' } = C", ["x'", 'y']],
])('assert %s has the variables %j', (sides, free) => {
  const { variables, freeVariables } = lastComputation(`${SETS}assert ${sides}`);
  expect(variables.slice(0, freeVariables)).toEqual(free);
});

describe('the words are not reserved', () => {
  test.each([
    ['let rec(x) = { }', 'rec', false],
    ['let Rec = { }', 'Rec', false],
    ['let rec: box = { }', 'rec', false],
    ['let REC rec(x) = rec', 'rec', true],
    ['let rec let(x) = let', 'let', true],
    ['let rec\nassert (x) = { }', 'assert', true],
    ['let rec after = after after after', 'after', true],
  ])('%j declares %s', (text, name, isRecursive) => {
    expect(parseDocument(text).statements).toMatchObject([{ name, isRecursive, problems: [] }]);
  });

  test.each(['after', 'Before', 'rec', 'let', 'assert', 'join', 'exists', 'hull', 'int'])('%s names a set', (name) => {
    const document = parseDocument(`powerset ${name}(${name}) = ${name}: { ${name} > 0 }
      let K(${name}) = not ${name}
      let L(${name}) = ${name} after ${name} before { ${name}' = 1 } after ${name}
      assert (K) = K after ${name} assert K = ${name} let let' = exists ${name}: K`);
    expect(errorsOf(document.text)).toEqual([]);
    expect(document.statements.map(({ type }) => type).join(' ')).toBe('powerset let let assert assert let');
  });

  test('a relation may be named “not”', () => {
    expect(errorsOf('let not = { } let K = (not) after not assert (K) = K')).toEqual([]);
  });

  test.each(['let K(x, y) = A after', 'let rec', 'let rec K', "let K(x) = A after { x' ="])(
    'the unfinished %j does not swallow the next statement',
    (broken) => {
      for (const next of ['let L(x, y) = A', 'let rec L(x, y) = A', 'assert A = A']) {
        const { statements } = parseDocument(`${SETS}${broken}\n${next}`);
        expect([next, statements.length, statements.at(-1).computation]).toEqual([next, 6, expect.anything()]);
      }
    },
  );
});

test.each([
  ['let L(x, y) = A after', 'syntax', 'after', 'Expected a relation'],
  ['let L(x, y) = A after (R)', 'syntax', '(', 'Expected a relation'],
  ['let L(x, y) = A after R(x, y, x)', 'syntax', 'R(x, y, x)', 'without arguments'],
  ['let L(x, y) = A after not R', 'syntax', 'not R', 'Give this one a name'],
  ['let L(x, y) = A after R R', 'syntax', 'R', 'Expected “|”'],
  ['let L(x, y) = A after hull { }', 'syntax', 'hull', 'Declare it as a powerset'],
  ['let L(x, y) = A after Stop', 'unknown-set', 'Stop', 'no set named'],
  ['let L(y) = C after R', 'unknown-variable', 'R', 'is about “x”'],
  ['let L(x) = { } after Set', 'unknown-variable', 'Set', 'is about “y”'],
  ["let L(y) = C after { speed' = 1 }", 'unknown-variable', "speed'", 'not a variable of this let'],
  ["assert C after { speed' = 1 } = C", 'unknown-variable', "speed'", 'its named sets leave free'],
  ["let L(x, y, x') = A after R", 'duplicate-name', 'after', "Both “x” and “x'”"],
  ["let L(x, y) = exists y': A before { }", 'duplicate-name', 'before', "Both “y” and “y'”"],
  ['assert A after R <= R', 'duplicate-name', 'after', "Both “x” and “x'”"],
  ['let L(x, y): template(x + y) = join(A) after R', 'limit', 'join', 'a let of its own'],
  ['let L(x, y) = A | L after R', 'cycle', 'L', 'Write “let rec”'],
  ['let rec L(x, y) = A - L', 'cycle', 'L', 'even number of negations'],
  ['let rec L(x, y) = L | not A after L', 'cycle', 'L', 'even number of negations'],
])('%s is an error', (statement, code, text, message) => {
  expect(errorsOf(SETS + statement)).toMatchObject([{ code, text, message: expect.stringContaining(message) }]);
});

test('a chain has at most 100 steps', () => {
  const codes = (count) => errorsOf(`${SETS}let L(x, y) = A${' after R'.repeat(count)}`).map(({ code }) => code);
  expect([100, 101, 10_000].map(codes)).toEqual([[], ['limit'], ['limit']]);
});

describe('cycles', () => {
  test('the lets of one share their group, and use each other', () => {
    const { lets } = parseDocument(
      'let rec P = not Q let rec S = join(S) let rec Q = T - (P - Q) let rec T = { } let U = P',
    );
    const [p, s, q] = lets;
    expect(lets.map(({ group }) => group?.map(({ name }) => name).join(''))).toEqual([
      'PQ',
      'S',
      'PQ',
      undefined,
      undefined,
    ]);
    expect(p.group).toBe(q.group);
    expect([p, s, q].map(({ computation }) => computation.uses.map(({ name }) => name).join(''))).toEqual([
      'Q',
      'S',
      'TPQ',
    ]);
  });

  test.each([
    ['let rec P = Q let rec Q = P | { x > 0 }', [[], ['unknown-variable']]],
    ['let rec P = Q let Q = P', [[], ['cycle']]],
    ['let rec P = Q let rec Q = P | not P', [['cycle'], ['cycle']]],
    ['let rec P = Q let rec Q = P | S powerset S(x y) = { }', [[], []]],
  ])('none of %j is computed', (text, codes) => {
    const { lets } = parseDocument(text);
    expect(lets.map(({ problems }) => problems.map(({ code }) => code))).toEqual(codes);
    expect(lets.map(({ computation }) => computation)).toEqual([undefined, undefined]);
  });

  test.each([
    ['let P = Q let rec Q = rec LET rec = P let U = P', ['let rec P = Q let rec Q = rec LET rec rec = P let U = P']],
    ['let P = not P', []],
  ])('the fixes for %j give %j', (text, mended) => {
    expect([...new Set(mendingsOf(text))]).toEqual(mended);
  });
});
