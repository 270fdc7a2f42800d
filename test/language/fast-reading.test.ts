import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DOMAIN_KINDS } from '../../server/src/domains/kinds';
import { parseDocument } from '../../server/src/language/meaning/document';
import { Lowering } from '../../server/src/language/meaning/lowering';
import { Scope } from '../../server/src/language/meaning/scope';
import { simpleAtom, simpleComparison } from '../../server/src/language/meaning/simple-comparison';
import { matchPattern, patternOf } from '../../server/src/language/syntax/patterns';
import { Tokens } from '../../server/src/language/syntax/tokens';
import { ByStretch } from '../../server/src/language/text/by-stretch';
import { textAt } from '../../server/src/language/text/span';

const oneOf = (common: string[], rare: string[]) =>
  fc.oneof({ arbitrary: fc.constantFrom(...common), weight: 12 }, fc.constantFrom(...rare));
const name = oneOf(['x', 'y', 'z', 'u', 'v', 'e1'], ['unknown', '(x)', 'x*y']);
const number = oneOf(['1', '2', '6', '007', '999999999'], ['0', '1.5', '2e1', '9007199254740993', '1/2']);
const joined = (...parts) => fc.tuple(...parts).map((words) => words.join(''));
const term = joined(
  oneOf(['', '', '-', '+'], ['−', '- -']),
  fc.oneof(name, number, joined(number, oneOf(['*', '', ' '], ['/', '*-']), name)),
);
const sum = fc.oneof(term, term, joined(term, fc.constantFrom(' + ', ' - '), term));
const comparison = joined(sum, oneOf([' <= ', '<', ' = ', ' >= ', ' > '], [' != ', '≥', ' < x < ']), sum);

test('a simple comparison is the atom that the plain lowering gives', () => {
  const scopes = DOMAIN_KINDS.map((kind) => new Scope(kind, ['z', 'x', 'e1', 'y', 'v', 'u']));
  let simple = 0;
  fc.assert(
    fc.property(comparison, fc.constantFrom(...scopes), (text, scope) => {
      const tokens = new Tokens(`{ ${text}`);
      const { tree } = matchPattern('Constraint', patternOf(tokens, 1, tokens.count, false));
      const constraint = tree && simpleComparison(tokens, 1, tree, scope);
      if (!constraint) return;
      simple++;
      expect([simpleAtom(tokens, 1, tokens.count, constraint)]).toEqual(new Lowering(tokens, 1, scope).atoms(tree));
    }),
    { seed: 14, numRuns: 3000 },
  );
  expect(simple).toBeGreaterThan(500);
});

test('a stretch is found wherever it stands, and is never taken for another', () => {
  const source = { text: Array.from({ length: 20_000 }, (_, i) => (i * i) % 9973).join(' ') };
  const cache = new ByStretch<string>();
  const found = [...source.text.matchAll(/\d+/g)].flatMap(({ 0: word, index }) => {
    const known = cache.get(source, index, index + word.length);
    cache.set(source, index, index + word.length, word);
    return known === undefined ? [] : [known === word];
  });
  expect(found).not.toContain(false);
  expect(found.length).toBeGreaterThan(12_000);
  cache.set(source, 0, 1, '0');
  expect(cache.get({ text: '7' }, 0, 1)).toBeUndefined();
});

test('patterns stay right when there are more than are remembered', () => {
  const tokens = new Tokens('x + 1 '.repeat(10_000));
  expect(patternOf(tokens, 0, tokens.count, false)).toBe('x - 1 '.repeat(10_000));
  expect(patternOf(tokens, 1, 4, false)).toBe('- 1 x ');
});

test('disjuncts that share a body each find its items at their own place', () => {
  const body = '{ 0 <= x <= 1 /* , */ and y = 2, }';
  const text = `powerset P(x, y) = ${body} | b: ${body} | hull { point(0, 1), ray(1, 0) }`;
  const items = parseDocument(text).powersets[0].disjuncts.map((disjunct) => disjunct.items());
  expect(items.map((own) => own.map((item) => textAt(text, item)))).toEqual([
    ['0 <= x <= 1', 'y = 2'],
    ['0 <= x <= 1', 'y = 2'],
    ['point(0, 1)', 'ray(1, 0)'],
  ]);
  expect(items[1][0].start).toBe(text.lastIndexOf('0 <= x'));
});
