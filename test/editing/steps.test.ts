import { describe, expect, test } from 'vitest';
import { suggestionsAt } from '../../server/src/editing/completion';
import { highlightsIn, outlineOf } from '../../server/src/editing/structure';
import { parseDocument } from '../../server/src/language/meaning/document';
import { applyEdits } from '../../server/src/language/text/span';
import { format } from '../../server/src/language/writing/format';
import { hoverAt } from '../../server/src/views/hover/hover';
import { mendingsOf } from '../support/poly';
import { at, renamed } from './cursor';

const SETS = "powerset A(x, y) = { } powerset R(x, x') = { }\n";

test.each([
  ['let ^', 'rec'],
  ['let r^', 'rec'],
  ['let rec ^', ''],
  ['let rec L(x) = ^', 'A, R, L, not, exists, join, { }'],
  ['let L(x) = (A af^)', 'after, before'],
  ['let L(x) = (A after R ^)', 'after, before'],
  ['let L(x) = A; ^', 'powerset, let, let rec, assert'],
  ['let L(x) = A after ^', 'R, { }'],
  ['let L(x) = (after ^)', 'after, before'],
  ['let L(x) = exists y: A before { ^ }', "x, y, x', y', true, false"],
  ['let L(x) = A after { } & { ^ }', 'x, true, false'],
  ['assert { } after R after { ^', "x, x', true, false"],
])('completion at %j', (marked, labels) => {
  const suggestions = suggestionsAt(...at(SETS + marked));
  expect(suggestions.map(({ label }) => label).join(', ')).toBe(labels);
});

test('the outline and the colours', () => {
  const text = "let rec after(x) = after after after before { x' < z' }";
  const document = parseDocument(text);
  expect(outlineOf(document)).toMatchObject([{ name: 'after', detail: expect.stringMatching(/^rec, polyhedron/) }]);
  const colours = highlightsIn(document, { start: 0, end: text.length });
  expect(colours.map(({ kind, start, end }) => `${kind[0]}:${text.slice(start, end)}`).join(' ')).toBe(
    "s:after v:x s:after s:after v:x'",
  );
});

test.each([
  ['let r^ec rec = rec', 'least set'],
  ['let after = { } let L = after AF^TER after', 'leads to from E'],
  ['assert { } be^fore { } = { }', 'leads into E'],
  ['let rec r^ec = rec', undefined],
  ['let after = { } let L = after after af^ter', undefined],
])('the hover at %j', (marked, help) => {
  expect(hoverAt(...at(marked), { markdown: true })?.text).toEqual(help && expect.stringContaining(help));
});

test('the formatter', () => {
  const text = "let  rec\n L (x,y)=A|(L)after{x'=-x+1}before   R\n|L\nafter R\nlet rec (x)={}";
  const formatted = "let rec L(x, y) = A | (L) after { x' = -x + 1 } before R\n  | L\n  after R\nlet rec(x) = { }\n";
  const after = applyEdits(SETS + text, format(parseDocument(SETS + text)));
  expect(after.slice(after.indexOf('let rec'))).toBe(formatted);
});

test.each([
  [
    "let L(speed) = { } after { sped' = 1 }",
    ["let L(speed) = { } after { speed' = 1 }", "let L(speed, sped) = { } after { sped' = 1 }"],
  ],
  ['let L(y) = { } after R', ['let L(y, x) = { } after R']],
])('the fixes for %s', (statement, mended) => {
  expect(mendingsOf(SETS + statement).map((text) => text.slice(SETS.length))).toEqual(mended);
});

describe('renaming', () => {
  // Each `#` is `x` before, and `u` after.
  test.each([
    ["powerset R(#, #') = { #' = # } let L(^#) = { # = 0 } after R", 'u'],
    ["powerset R(#, #') = { ^#' = # } let L(#) = { # = 0 } after R let M(#, #') = R", "u'"],
    ["powerset R(^#') = { } assert { # = 0 } after R = { # = 1 }", "u'"],
    ["powerset R(#') = { } assert { ^# = 0 } after R = { # = 1 }", 'u'],
    ["let L(^#) = { } before { #' = 2# } & exists x: { } after { x' = x }", 'u'],
    ["let L(x) = exists #: { } after { ^#' = 1 }", "u'"],
    ["powerset R(^#, x') = { x' = # } let L(x) = exists y: R(x, y) after { x' = 1 }", 'u'],
  ])('%s', (template, name) => {
    expect(renamed(template.replaceAll('#', 'x'), name)).toBe(template.replace('^', '').replaceAll('#', 'u'));
  });

  test('mends a statement that has both a variable and its twin', () => {
    expect(renamed("let L(x, ^x') = { x' > 0 } after { x' = x }", 'u')).toBe(
      "let L(x, u) = { u > 0 } after { x' = x }",
    );
  });

  test.each([
    ["let L(x) = { } after { ^x' = 1 }", 'u', 'must keep its prime'],
    ["let L(x) = { } after { ^x' = 1 }", "or'", 'reserved word'],
    ["let L(^x) = { } after { x' = u' }", 'u', "already a variable named “u'”"],
    ['let L(x, ^y) = { } after { y = 1 }', "x'", 'would change a step in “L”'],
    ['powerset R(^x) = { x = 1 } assert { } after R = { }', "u'", 'would change a step in an assert'],
    ['let ^N = { } let L = N after N', 'not', 'read as a keyword'],
  ])('%s to %s is refused', (marked, name, cause) => {
    expect(renamed(marked, name)).toContain(cause);
  });
});
