import { describe, expect, test } from 'vitest';
import { suggestionsAt } from '../../server/src/editing/completion';
import { foldsOf, highlightsIn, outlineOf } from '../../server/src/editing/structure';
import { nameAt, occurrencesAt } from '../../server/src/editing/symbols';
import { parseDocument } from '../../server/src/language/meaning/document';
import { at, renamed } from './cursor';

const SETS = 'powerset A(x, y) = { x < y } powerset N(i): int box = { }\n';

const OPERANDS = 'A N not exists join { }';
test.each([
  ['^', 'powerset let let rec assert | { }'],
  ['let^', 'powerset let let rec assert'],
  ['let L(^', ''],
  ['let L(x): int ^', expect.stringMatching(/^box bds/)],
  ['let L(x) = ^', OPERANDS],
  ['let L(x) = A & no^', OPERANDS],
  ['let L(x) = not join(^)', OPERANDS],
  ['assert A <= ^\nassert A = A', OPERANDS],
  ['let L(x) = A\nas^', 'after before powerset let let rec assert'],
  ['let L(x) = exists ^ A', 'x y'],
  ['let L(x) = exists u, v: A((x), ^', 'x u v'],
  ['let L(x) = (exists u: A) & exists v: { x < ^ }', 'x v true false'],
  ['assert exists u: N <= { ^', 'i true false mod'],
])('completion at %j', (marked, labels) => {
  expect(
    suggestionsAt(...at(SETS + marked))
      .map(({ label }) => label)
      .join(' '),
  ).toEqual(labels);
});

test('the outline, the folds and the colours', () => {
  const text = 'let L(x): box =\n  exists y: K(y) & Nope & { z < x }\nlet K(t) = { }\nassert  L = { x > 0 }';
  const document = parseDocument(text);
  expect(outlineOf(document).map(({ kind, name, detail }) => [kind, name, detail])).toEqual([
    ['let', 'L', 'box, exists y: K(y) & Nope & { z < x }'],
    ['let', 'K', 'polyhedron, { }'],
    ['assert', 'assert L = { x > 0 }', undefined],
  ]);
  expect(foldsOf(document)[0]).toMatchObject({ start: 0, end: text.indexOf('\nlet K') });
  const colours = highlightsIn(document, { start: 0, end: text.length });
  expect(colours.map(({ kind, start, end }) => `${kind[0]}:${text.slice(start, end)}`).join(' ')).toBe(
    's:L v:x d:box v:y s:K v:y v:x s:K v:t s:L v:x',
  );
});

test('a name leads to what declares it', () => {
  const definitionAt = (marked) => {
    const [document, offset] = at(SETS + marked);
    return nameAt(document, offset).definition?.start;
  };
  expect(definitionAt('assert ^A = A')).toBe(SETS.indexOf('A'));
  expect(definitionAt('assert A = { ^y > 0 }')).toBe(SETS.indexOf('y'));
  expect(definitionAt('let L(x) = exists x: N(x^)')).toBe(SETS.length + 'let L(x) = exists '.length);
  expect(definitionAt('let L(x) = ^Nope')).toBeUndefined();
  expect(occurrencesAt(...at(`${SETS}assert A^ = A(x, y) & { A > 0 }`), false)).toHaveLength(2);
});

describe('renaming', () => {
  // Each `#` has the old name before, and the new one after.
  test.each([
    ['powerset #(A) = A: { A > 0 } let L(A) = ^# - #(A) assert # = L', 'A', 'Room'],
    ['powerset ^#(x) = { } let L(x) = # - #(x + 1) assert not # = L', 'A', 'not'],
    [
      'powerset P(^#) = { # > 0 } let L(#) = P & { # < 1 } let M(x) = P(x) assert L = { # = 1 } assert M = { x = 1 }',
      'x',
      'u',
    ],
    ['powerset P(#) = { } powerset Q(#) = { } powerset R(x) = { } assert P & Q = { ^# = 1 }', 'x', 'u'],
    ['powerset P(#) = { } let L(x) = { x > 0 } & exists ^#: P & { # > 0 }', 'x', 'u'],
    ['let L(^#) = { # > 0 } & exists x: { x > 0 }', 'x', 'let'],
    ['powerset P(x) = { } assert P(#) = P(^# + 1)', 'x', 'u'],
  ])('%s', (template, from, to) => {
    expect(renamed(template.replaceAll('#', from), to)).toBe(template.replace('^', '').replaceAll('#', to));
  });

  test.each([
    ['powerset ^P = { } let L = P', 'L', 'already a let'],
    ['powerset ^P = { } let L = Q', 'Q', 'would come to mean this set'],
    ['powerset ^P = { } let L = P &', 'Q', 'syntax error in “L”'],
    ['powerset P(^x) = { } assert P', 'u', 'syntax error in an assert'],
    ['powerset ^P(x) = { } let L(x) = P(x)', 'not', 'read as a keyword'],
    ['powerset ^P(x) = { } let L(x) = P(x)', 'Join', 'read as a keyword'],
    ['powerset ^P = { } let L = P assert (L) = L', 'not', 'read as a keyword'],
    ['powerset P(^x) = { } let L(x, y) = P', 'y', 'in “L”, where “x” is matched by name'],
    ['powerset P(^x) = { } powerset Q(y) = { } assert P = Q', 'y', 'in an assert'],
    ['let L(x) = exists ^u: { u < x }', 'x', 'already a variable'],
    ['let L(^x) = exists u: { u < x }', 'u', 'already a variable'],
    ['powerset P(^x) = { } let L(x) = P & { x < 2e1 }', 'e1', 'in two ways'],
  ])('%s is not given %s', (marked, name, reason) => {
    expect(renamed(marked, name)).toContain(reason);
  });
});
