import { expect, test } from 'vitest';
import { merged, reportsOf } from '../support/poly';

const findings = (text) => reportsOf(text).map(({ code, text: where }) => `${code} ${where[0]}`);

test.each([
  [
    'trailing',
    'powerset P(x) =\n | a: { x < 0 } // poly-ignore mergeable\n | b: { x = 0 }\n | c: { x > 0 }',
    ['mergeable b'],
  ],
  [
    'above',
    'powerset P(x) =\n | a: { x < 0 }\n // poly-ignore mergeable -- kept apart\n | b: { x = 0 }\n | c: { x > 0 }',
    [],
  ],
  ['within', 'powerset P(x) = a: { x < 0 } | b: { /* poly-ignore */ x = -1, x < 5 }', []],
  ['for another code', 'powerset P(x) = a: { x < 0 } | b: { x = -1 } // poly-ignore empty', ['subsumed b']],
  [
    'above a powerset',
    '// poly-ignore empty, subsumed\npowerset P(x) = a: { false } | b: { } | c: { }\npowerset Q = d: { false } | e: { }',
    ['empty d'],
  ],
])('poly-ignore %s', (_, text, expected) => {
  expect(findings(text)).toEqual(expected);
  expect(merged(text) === text).toBe(expected.length === 0);
  expect(findings(merged(text))).toEqual([]);
});
