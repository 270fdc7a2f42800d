import { expect, test } from 'vitest';
import { KnownResults } from '../../server/src/analysis/incremental/known-results';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { check } from '../../server/src/api/library';
import { parseDocument } from '../../server/src/language/meaning/document';
import { ReadingCache } from '../../server/src/language/meaning/scope';
import { simplify } from '../../server/src/rewrites/simplify';
import { analyse, merged, mergedFully } from '../support/poly';

const STEP = '\nlet L(x) = { x = 0 } after R';
const relation = (disjuncts) => `powerset R(x, x'): box = ${disjuncts}`;
const box = (x, next = '0 1') => `{ ${x.replace(' ', ' <= x <= ')}, ${next.replace(' ', " <= x' <= ")} }`;
const labelled = (...boxes) => relation(boxes.map((body, at) => `a${at}: ${body}`).join(' | '));
const codesOf = (text) => check(text).map(({ code }) => code);
const REWRITES = [merged, (text) => mergedFully(text).text, (text) => simplify(text, { from: 'poly' }, 2e8).text];

const MERGEABLE = labelled(box('0 1'), box('1 2'));

test.each([
  ['mergeable', MERGEABLE],
  ['mergeable', relation(`${box('0 1')} | a: ${box('1 2')}`)],
  ['subsumed', labelled(box('0 3'), box('1 2'))],
  ['covered', labelled(box('0 2', '0 3'), box('2 4', '1 4'), box('1 3', '1 2'))],
  ['mergeable-group', labelled(box('0 2'), box('2 3', '0 2'), box('1 3', '2 3'), box('0 1', '1 3'), box('1 2', '1 2'))],
])('actions are not %s', (code, text) => {
  expect(codesOf(text)).toContain(code);
  expect(codesOf(text + STEP)).toEqual([]);
  for (const rewrite of REWRITES) expect(rewrite(text + STEP)).toBe(text + STEP);
});

test('the other disjuncts of a relation merge, and an empty action goes', () => {
  const text = relation(`${box('0 1')} | ${box('1 2')} | a: ${box('5 6')} | b: { false }`) + STEP;
  for (const rewrite of REWRITES) expect(rewrite(text)).toBe(relation(`${box('0 2')} | a: ${box('5 6')}`) + STEP);
});

test('only a step makes actions, but also one that cannot be read', () => {
  expect(codesOf(`${MERGEABLE} let L(x) = R(x, x) after { }`)).toEqual(['mergeable']);
  expect(merged(`${MERGEABLE}${STEP} |`)).toBe(`${MERGEABLE}${STEP} |`);
});

test('what is remembered follows a step that comes and goes', () => {
  const [cache, store, known] = [new ReadingCache(), new ShapeStore(undefined, true), new KnownResults()];
  let document;
  const findings = ['', STEP, '', STEP].map((step) =>
    analyse((document = parseDocument(MERGEABLE + step, cache, document)), store),
  );
  expect(findings.map(({ length }) => length)).toEqual([1, 0, 1, 0]);

  known.adopt(MERGEABLE, { findings: findings[0], results: [] });
  known.adoptCounts(MERGEABLE, [{ powerset: 0, before: 2, left: 1, complete: true }]);
  const leftIn = (version) => known.leftAfterMerging(version, version.powersets[0]).byPairs;
  expect([leftIn(parseDocument(`${MERGEABLE} `)), leftIn(document)]).toEqual([1, undefined]);
  expect(known.analysisOf(document).findings).toEqual([]);
});
