import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, compare, evaluate, merge } from '../../server/src/api/library';
import { AdoptedResults, computationsOn, DocumentHost } from '../../server/src/api';
import { applyEdits } from '../../server/src/language/text/span';
import { forAll } from '../support/arbitraries-run';

const LAST = 'powerset Q(x): box = { x <= 1, x <= 2 }\n';
const findingsOfQ = (text) =>
  check(text)
    .filter(({ powerset }) => powerset === 'Q')
    .map(({ code }) => code);

test('a join that may go is gone after one run', () => {
  const once = merge(`powerset P(x, y): box =
  | { 1 <= x <= 3, 1 <= y <= 2 }
  | { 1 <= x <= 3, 2 <= y <= 3 } // poly-ignore subsumed
  | { 0 <= x <= 2, 0 <= y <= 4 }
  | { 2 <= x <= 4, 0 <= y <= 4 }`);
  expect([once.match(/{/g).length, merge(once)]).toEqual([1, once]);
});

test('wherever a poly-ignore stands, a second run changes nothing, and it never passes to the next set', () => {
  const comment = fc.constantFrom(
    '',
    '',
    ...['subsumed', 'mergeable', 'covered', 'mergeable-group', 'redundant-constraint', ''].map(
      (code) => `poly-ignore ${code}`,
    ),
  );
  const side = (name) =>
    fc
      .tuple(fc.nat(2), fc.nat(2))
      .map(([low, width]) => (width === 0 ? `${name} = ${low}` : `${low} <= ${name} <= ${low + width}`));
  const disjunct = fc
    .tuple(side('x'), fc.oneof(side('y'), fc.constant('true')), comment, fc.nat(5))
    .map(([x, y, words, place]) => {
      const layouts = [
        `| { ${x}, ${y} } // #`,
        `// #\n| { ${x}, ${y} }`,
        `| {\n// #\n${x}, ${y}\n}`,
        `| { ${x}, ${y}\n// #\n}`,
        `| /* # */ { ${x}, ${y} }`,
        `| { ${x}, ${y} }/* # */`,
      ];
      return layouts[place].replace('#', words);
    });
  forAll(fc.tuple(fc.array(disjunct, { minLength: 2, maxLength: 7 }), fc.boolean()), 400, ([disjuncts, full]) => {
    const text = `powerset P(x, y): box =\n${disjuncts.join('\n')}\n\n${LAST}`;
    const once = merge(text, { full });
    expect(compare(evaluate(text, { full, powerset: 'P' }), once)[0].relation).toBe('equal');
    expect(merge(once, { full })).toBe(once);
    expect(findingsOfQ(once), once).toEqual(['redundant-constraint']);
  });
});

test('nor does it when a let is written out', () => {
  expect(findingsOfQ(evaluate(`let V(x) = { x > 0 }\n  // poly-ignore\n  | { x < 0 }\n${LAST}`))).toEqual([
    'redundant-constraint',
  ]);
});

test('a number too long to be read is written as a sum, or not at all', () => {
  const text = (factors) => `powerset P(x) = hull { point(0), point(${factors}) } | { -1 <= x <= 0 }`;
  const result = merge(text('1e6000*1e6000'));
  expect(
    check(`${result} ${text('1e6000*1e6000').replace('P', 'R')} assert P = R`).map(({ powerset }) => powerset),
  ).toEqual(['R']);
  expect(() => merge(text('1e9999*1e9999*10'))).toThrow('no file may hold');
});

test('the quick-fix that ignores a finding silences just that one', () => {
  for (const gap of [' ', '\n']) {
    const text = [
      'powerset P(x): box = { x <= 0 }',
      '| { x = 0 }',
      '| { x = -1 }',
      'assert P = { }',
      'assert P = { x > 0 }',
    ].join(gap);
    const results = new AdoptedResults(new DocumentHost(text));
    results.adopt(text, computationsOn(text).analyse());
    const after = (piece) => {
      const start = text.indexOf(piece);
      const { edits } = results
        .quickFixes({ start, end: start + 1 }, [])
        .fixes.find(({ title }) => title.startsWith('Ignore'));
      return check(applyEdits(text, edits))
        .map(({ code }) => code[0])
        .join('');
    };
    expect([after('x = 0'), after('P = { }')]).toEqual(['saa', 'ssa']);
  }
});
