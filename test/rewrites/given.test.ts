import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Powerset, simplify } from '../../server/src/api/library';
import { FAMILIES, nameOf, powersets } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { polyjoin } from '../support/cli';
import { Oracle, readPowersets } from '../support/oracle';

test.each([
  ['x >= 0 && x <= 4 || x >= 6 && x <= 9', 'x >= 0 && (x <= 4 || x >= 6)', 'x <= 9'],
  ['x > 0 && ready', 'ready', 'x > 0'],
  ['x > 0', 'x < 0', 'false'],
  ['[n] -> { [i] : 0 <= i < n and n >= 1 }', '[n] -> { [i] : n >= 1 and i >= 0 }', '[n] -> { [i] : i < n }'],
  ['{ [i] : 0 <= i < 10 and i mod 2 = 0 }', 'i = 0 mod 4, i >= 0', '{ [i] : i <= 9 }'],
  [
    'powerset P(x, y): box = low: { 0 <= x <= 4, y >= 0 } /* gap */ | { 6 <= x <= 9, y >= 0 }',
    '{ y >= 1 } - { 4 < x < 6 }',
    'powerset P(x, y): box = low: { 0 <= x <= 9 } /* gap */',
  ],
])('%s, given %s', (text, given, expected) => {
  expect(simplify(text, { given }).trim()).toBe(expected);
});

test.each(['let L(x) = P(x - 10)', 'assert P <= { x >= 0 }'])('a powerset keeps its points for %s', (user) => {
  const text = (other) => `powerset P(x) = { 0 <= x <= 5 } powerset Q(x) = { ${other} } ${user}`;
  const notes = [];
  expect(simplify(text('0 <= x <= 5'), { given: 'x >= 0', onNote: (note) => notes.push(note) })).toBe(text('x <= 5'));
  expect(notes).toEqual([expect.stringMatching(/^P: the assumption is not applied/)]);
});

test('a rational variable of another set stays rational in the assumption', () => {
  const text = (more) => `powerset P(x): int box = { x = -5 } | { x = 0 }${more} powerset Q(y) = { }`;
  expect(simplify(text(' | { x = 5 }'), { given: 'x < y && y < 1' })).toBe(text(''));
});

test.each([
  ['z > 0', 'unknown-variable'],
  ['x >', 'syntax'],
  ['x', 'mixed-domains'],
  ['{ [x] : x > 0 }', 'mixed-domains'],
])('refuses the assumption %s', (given, code) => {
  const { status, stdout, stderr } = polyjoin(['simplify', '--given', given, '-'], { input: 'x > 0 || x > 1' });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(new RegExp(`In the assumption: .*\\[${code}\\]`));
});

// The restricted, periodic and circular domains are held against listed points, in features-in-every-domain.test.ts.
test.each([...FAMILIES, { domain: 'int polyhedron', strict: true }].map((family) => [nameOf(family), family]))(
  '%s: the set stays within the assumption, in no more disjuncts than without one',
  PATIENCE,
  (_, family) =>
    forAll(
      fc.tuple(powersets(family, 4, [2]), powersets(family, 2, [2])),
      12,
      ([{ text }, assumption], note) => {
        const [plain, result] = [simplify(text), simplify(text, { given: assumption.text })];
        const [[before], [fewest], [after]] = [text, plain, result].map(readPowersets);
        const oracle = new Oracle(before);
        const within = ({ disjuncts }) =>
          disjuncts.flatMap((own) => assumption.systems.map((system) => [...oracle.rows(own), ...system]));
        expect(oracle.sameUnion(within(before), within(after)), result).toBe(true);
        expect(after.disjuncts.length).toBeLessThanOrEqual(fewest.disjuncts.length);
        const value = Powerset.parse(text).simplify({ given: Powerset.parse(assumption.text) });
        expect(oracle.sameUnion(within(before), within(readPowersets(String(value))[0]))).toBe(true);
        if (!oracle.sameUnion(before.disjuncts, after.disjuncts)) note('another set');
      },
      ['another set'],
    ),
);
