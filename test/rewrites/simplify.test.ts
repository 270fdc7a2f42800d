import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, evaluate, Powerset, simplify } from '../../server/src/api/library';
import { computationsOn } from '../../server/src/api';
import { FAMILIES, nameOf, powersets } from '../support/arbitraries';
import { forAll } from '../support/arbitraries-run';
import { respelled } from '../support/arbitraries-text';
import { folderWith, polyjoin } from '../support/cli';
import { Oracle } from '../support/oracle';
import { readPowersets } from '../support/oracle-reader';
import { randomFrom } from '../support/random';

test.each([
  ['(w) = { w <= 3, w <= 8 }', '{ w <= 3 }'],
  ['(v, w) = { v <= w, w <= v }', '{ v = w }'],
  ['(v, w) = { 0 <= v  +  w, v  +  w\n <= 5 }', '{ 0 <= v  +  w <= 5 }'],
  ['(w) = { w > 2, w < 2 }', '{ false }'],
  ['(i): int box = { i > 2, i < 4 }', '{ i = 3 }'],
  ['(x, y) = { x >= 0.5, y > 0, /* top */ x < 2 }', '{ 0.5 <= x < 2, y > 0 /* top */ }'],
  ['(x) = { x >= 0, x <= 1 } | { 1 <= x <= 2, x < 9 }', '{ 0 <= x <= 2 }'],
  ['(i): int strided = { 0 <= i <= 8, i = 0 mod 4 } | { 2 <= i <= 6, i = 2 mod 4 }', '{ 0 <= i <= 8, i = 0 mod 2 }'],
  [
    '(x) = { x <= 3, x <= 8 } // poly-ignore redundant-constraint',
    '{ x <= 3, x <= 8 } // poly-ignore redundant-constraint',
  ],
])('tidies %s', (declaration, expected) => {
  expect(simplify(`powerset P${declaration}`).replace(/^.*? = /, '')).toBe(expected);
});

test.each(FAMILIES.map((family) => [nameOf(family), family]))(
  '%s: the set stays, nothing is redundant, and a second run changes nothing',
  (_, family) =>
    forAll(respelled(fc.oneof(powersets(family, 1), powersets(family, 4))), 12, (text) => {
      const result = simplify(text);
      const [[before], [after]] = [text, result].map(readPowersets);
      const oracle = new Oracle(before);
      expect(oracle.sameUnion(before.disjuncts, after.disjuncts), result).toBe(true);
      expect(after.disjuncts.length).toBeLessThanOrEqual(before.disjuncts.length);
      expect(
        after.disjuncts.flatMap((disjunct) => oracle.redundant(disjunct)),
        result,
      ).toEqual([]);
      expect(simplify(result)).toBe(result);
    }),
);

const ADDED = '| { 1 <= x <= 2, 2 < y <= 3 }';
test.each([
  [' | { false // gone\n }\n', ` ${ADDED} // gone\n`],
  ['\n | { false } /* gone */\n', ` ${ADDED}\n /* gone */\n`],
  [' // poly-ignore undecided\n', ` // poly-ignore undecided\n${ADDED}\n`],
  [' /* poly-ignore undecided */;', ` /* poly-ignore undecided */ ${ADDED};`],
])('a disjoint piece is added clear of the comment in %j', (rest, expected) => {
  const head = 'powerset P(x, y): box = { 0 <= x <= 3, 1 <= y <= 2 } | { 1 <= x <= 2, 0 <= y';
  expect(simplify(`${head} <= 3 }${rest}`, { disjoint: true })).toBe(`${head} < 1 }${expected}`);
});

test.each([
  '{ 3 <= x <= 6, 3 <= y <= 4 } | { 1 <= x <= 4, 3 <= y <= 4, x - y <= 2 } | { 0 <= x <= 3, 2 <= y <= 5 }',
  `{ 2*x - y <= 7, 3 <= x <= 5, 3 <= y <= 4, x - y <= 1 } | { 3 <= x <= 5, 3 <= y <= 4, x - y <= 1 }
    | { 1 <= x <= 3, 3 <= y <= 4, x - y <= 0 } | { 3 <= x <= 5, 0 <= y <= 3 }
    | { 2*x - y <= 2, 2 <= x <= 5, 3 <= y <= 5, x - y <= 1 } | { 2*x - y >= 2, 2 <= x <= 5, 3 <= y <= 5, x - y <= 1 }`,
])('a constraint that merging has dropped is not read in a narrower domain: case %#', (body) => {
  const text = `powerset P(x, y) = ${body}`;
  expect(compare(text, simplify(text, { disjoint: true }))).toMatchObject([{ relation: 'equal' }]);
});

test('an empty set stays empty when the budget runs out', () => {
  const text = 'H-representation\nbegin\n2 2 rational\n-1 0\n0 1\nend\n';
  const result = computationsOn(text, 1).simplify({ from: 'cdd' });
  expect(result.undecided).toHaveLength(1);
  expect(compare(text, result.text)).toMatchObject([{ relation: 'equal' }]);
});

test('a constraint that is no zone is not taken for one', () => {
  expect(() => simplify('(x<=2 && y-x<z-3) || (u==2)', { from: 'uppaal' })).toThrow('not “x - y + z > 3”');
});

test('the command counts, and writes a foreign file back', () => {
  const cwd = folderWith({ 'guard.txt': 'x > 0 && x < 2 || x >= 2\r\n' });
  const { status, stdout } = polyjoin(['simplify', '--json', '--write', 'guard.txt'], { cwd });
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    [{ name: 'guard', before: 2, after: 1, text: expect.stringContaining('{ x > 0 }') }],
  ]);
  expect(readFileSync(join(cwd, 'guard.txt'), 'utf8')).toBe('x > 0\r\n');
});

test('the library, the command, the lens and the preview count alike', () => {
  const random = randomFrom(7);
  const side = (name, low = random.below(9)) => `${low} <= ${name} <= ${low + 1 + random.below(3)}`;
  const text = `powerset P(x, y): box =\n${Array.from({ length: 30 }, () => `  | { ${side('x')}, ${side('y')} }\n`).join('')}`;
  const [byPairs, fully] = [[], ['--full']].map(
    (flags) => readPowersets(polyjoin(['merge', ...flags, '-'], { input: text }).stdout)[0].disjuncts.length,
  );
  expect(fully).toBeLessThan(byPairs);
  const [value, lens] = [Powerset.parse(text), computationsOn(text)];
  expect([value.merge().size, value.simplify().size]).toEqual([byPairs, fully]);
  expect([lens.merge()[0].left, lens.countFewest()[0].left]).toEqual([byPairs, fully]);
  const scene = lens.scene({ type: 'powerset', index: 0 }, { axes: [] });
  const left = ({ merges, dropped }) => 30 - dropped.length - merges.flatMap(({ parts }) => parts.slice(1)).length;
  expect([left(scene), left(scene.fewest)]).toEqual([byPairs, fully]);
});

test('a value simplifies beyond pairs', () => {
  const least = Powerset.parse(
    'powerset M(a, b, c): bds = { a <= b, a <= c } | { b <= a, b <= c } | { c <= a, c <= b }',
  );
  expect([least.merge().size, least.simplify().size, least.complement().simplify().size]).toEqual([3, 1, 0]);
});

test.each([' // note\n', '  \n', ' /* note */\n'])('a set’s own text has the piece that is added after %j', (rest) => {
  const text = `powerset P(x, y): box =\n| { 0 <= x <= 3, 1 <= y <= 2 }\n| { 1 <= x <= 2, 0 <= y <= 3 }${rest}`;
  const { sets, text: whole } = computationsOn(text).simplify({ from: 'poly', disjoint: true });
  expect([sets[0].text, sets[0].text.endsWith(ADDED)]).toEqual([whole.trimEnd(), true]);
});

test.each([
  ['/* poly-ignore empty */', '/* /* poly-ignore empty */'],
  ['// poly-ignore empty', '// // poly-ignore empty'],
  [' /* poly-ignore empty */', ' /* /* poly-ignore empty */'],
  ['/* note */', ''],
])('a set’s own text does not end within the comment %j', (comment, kept) => {
  const text = `powerset P(x): box = { x <= 3 } | { x <= 2 }${comment}\npowerset Q(x) = { }`;
  const expected = `powerset P(x): box = { x <= 3 }${kept}`;
  expect(computationsOn(text).simplify({ from: 'poly' }).sets[0].text).toBe(expected);
  expect(evaluate(text, { powerset: 'P' })).toBe(`${expected}\n`);
});
