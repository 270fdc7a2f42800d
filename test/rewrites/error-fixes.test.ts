import { expect, test } from 'vitest';
import { AdoptedResults, computationsOn, DocumentHost } from '../../server/src/api';
import { mendingsOf } from '../support/poly';

test.each([
  ['let Flor = Flour let Floor = { }', ['let Flor = Floor let Floor = { }']],
  [
    'let L = exists level: { levl > 0 }',
    ['let L = exists level: { level > 0 }', 'let L(levl) = exists level: { levl > 0 }'],
  ],
  ['let L(flow) = { } assert L = { flw > 0 }', ['let L(flow) = { } assert L = { flow > 0 }']],
  ['let Flow(t) = { } let L(flow) = Flow', ['let Flow(t) = { } let L(flow, t) = Flow']],
  ['let L(x) = { y > 0 }', ['let L(x, y) = { y > 0 }']],
  ['let K(x, y, z) = { } let L = exists y: K', ['let K(x, y, z) = { } let L(x, z) = exists y: K']],
  ['assert { x > 0 } = { }', []],
])('the fixes for %s', (text, mended) => {
  expect(mendingsOf(text)).toEqual(mended);
});

test.each([
  ['powerset P(level) = { 0 < 2levl < 3 }', 'powerset P(level) = { 0 < 2level < 3 }'],
  ['powerset P(e10) = { 0 < 2f10 < 3 }', 'powerset P(e10) = { 0 < 2*e10 < 3 }'],
])('a respelled variable stays a factor in %s', (text, mended) => {
  expect(mendingsOf(text)[0]).toBe(mended);
});

test.each([
  ['{ x <= y }', 1],
  // With bounds on the value alone, the step could start from x = -1.
  ["{ x <= y } after { x' = x + 1 }", 0],
])('a let of words is widened only if its value stays: %s', (expression, count) => {
  const text = `let L(x, y): int circular(4) = ${expression}`;
  const [results, analysis] = [new AdoptedResults(new DocumentHost(text)), computationsOn(text).analyse()];
  results.adopt(text, analysis);
  expect(analysis.results).toMatchObject([{ status: 'outside-domain' }]);
  const { fixes } = results.quickFixes({ start: 0, end: text.length }, []);
  expect(fixes.filter(({ title }) => title.startsWith('Widen'))).toHaveLength(count);
});
