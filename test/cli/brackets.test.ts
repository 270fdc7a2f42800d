import { expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { check, compare, convert, evaluate, join, Powerset, simplify } from '../../server/src/api/library';
import { applyEdits } from '../../server/src/language/text/span';
import { polyjoin } from '../support/cli';

const options = { budget: 2_000_000 };
const POWERS = "let rec P(x): int box = { x = 1 } | P after { x' = 2*x }\n";
const BOTH = `${POWERS}let Rest(x): int box = { x <= 100000 } & not P(x - 1) | P\n`;
const run = (args, input) => polyjoin([...args, '--budget', String(options.budget), '-'], { input });
const BRACKETED = expect.objectContaining({ code: 'undecided', message: expect.stringMatching(/bracketed.*--widen/) });

test('a bracketed set is no finding, but eval leaves it and says why', () => {
  expect(check(BOTH, options)).toEqual([]);
  const { status, stdout, stderr } = run(['eval'], POWERS);
  expect([status, stdout]).toEqual([3, POWERS]);
  expect(stderr).toMatch(/“P” is bracketed.*--widen.*\[undecided\]/);
});

test('eval --widen says of each bound what it is', () => {
  const { status, stdout } = run(['eval', '--widen'], BOTH.replace('\n', ' '));
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^\/\/ Not the value of P.*an invariant.*\npowerset P\(x\)[^]*\n\/\/ Not the value of Rest.*upper bound.*\npowerset Rest/,
  );
  expect(
    check(`${stdout}assert { x = 1 } | P after { x' = 2*x } <= P`).filter(({ code }) => code !== 'mergeable'),
  ).toEqual([]);
  expect(evaluate(BOTH, { ...options, widen: true, powerset: 'P' })).toMatch(/^\/\/ Not the value of P.*\npowerset P/);
});

test('an invariant that the domain cannot hold gets a wider one', () => {
  const text = "let rec D(x, y): box = { x = 1, y = 1 } | D after { x' = 2*x, y' = 2*y }";
  const wide = Powerset.parse(evaluate(text, { ...options, widen: true }));
  expect([wide.has([1024, 1024]), wide.has([1, 2]), wide.domain]).toEqual([true, false, 'bds']);
});

test('whatever needs the value says that it is bracketed', () => {
  const calls = [
    () => evaluate(POWERS, options),
    () => evaluate(BOTH, { ...options, powerset: 'Rest' }),
    () => convert(POWERS, { ...options, to: 'isl' }),
    () => join(POWERS, options),
    () => compare(POWERS, POWERS, options),
    () => Powerset.parse(POWERS, options),
    () => simplify('powerset A(x): int box = { x >= 0 }', { ...options, given: POWERS }),
  ];
  for (const call of calls) expect(call).toThrow(BRACKETED);
  expect(computationsOn(POWERS, options.budget).writeOut(0).refusal).toContain('is bracketed');
  expect(run(['join', '--json'], POWERS)).toMatchObject({ status: 3, stdout: expect.stringContaining('"join":null') });
});

test.each([
  ['{ x >= -3 }', 'subset', 'superset'],
  ['{ 1 <= x <= 2 }', 'superset', 'subset'],
  ['{ x <= 0 }', 'disjoint', 'disjoint'],
  ['{ x <= 1 }', 'overlapping', 'overlapping'],
])('bounds settle the comparison with %s', (body, relation, converse) => {
  const other = `powerset Q(x): int box = ${body}`;
  expect([compare(POWERS, other, options)[0].relation, compare(other, POWERS, options)[0].relation]).toEqual([
    relation,
    converse,
  ]);
});

test('no set is equal to another for being equal to its invariant', () => {
  const invariant = evaluate(POWERS, { ...options, widen: true });
  expect(() => compare(POWERS, invariant, options)).toThrow(BRACKETED);
});

test('hovers show both bounds, and no picture shows one as the value', () => {
  const text = `${POWERS}assert P <= { x >= 0 }`;
  const file = computationsOn(text, options.budget);
  const style = { markdown: true, theme: 'dark' };
  expect(file.hover(8, style).text).toMatch(
    /^\*\*P\*\* · bracketed[^]*At most an invariant[^]*At least the points reached/m,
  );
  const [, picture, words] = /base64,(.*?)\)\n\n(.*)/s.exec(file.hover(text.indexOf('assert'), style).text);
  expect(atob(picture).match(/(?<=<text[^>]*>)[^<]*P(?=<)/g)).toEqual(['at most: P', 'at least: P']);
  expect(words).toBe('This assertion holds.');
  const { shapes } = file.scene({ type: 'let', index: 0 }, { axes: [] });
  expect(new Set(shapes.map(({ name }) => name))).toEqual(new Set(['at most', 'at least']));
});

test('writing out one let of a group, or all, keeps the meaning', () => {
  const text = `let /* kept */ rec Even(n): int strided = { n = 0 } | Odd after { n < 9, n' = n + 1 }
LET REC Odd(n): int strided = Even after { n' = n + 1 }\n`;
  const written = [0, 1].map((index) => applyEdits(text, computationsOn(text).writeOut(index).edits));
  for (const other of [...written, evaluate(text)]) {
    expect(other).toContain('/* kept */');
    expect(compare(text, other).map(({ relation }) => relation)).toEqual(['equal', 'equal']);
  }
  expect(evaluate(text)).not.toMatch(/rec/i);
});
