import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, polyjoin } from '../support/cli';

const SETS = 'powerset A(x): box = { 0 <= x <= 1 } | { 1 <= x <= 4 }\nlet B(x): box = A - { x = 2 }\nassert A <= B\n';
const run = (line, input = SETS) => polyjoin([...line.split(' '), '-'], { input });

test('check gives the witness of a false assertion', () => {
  const { status, stdout } = run('check --json');
  expect([status, JSON.parse(stdout).at(-1)]).toMatchObject([
    1,
    { code: 'assertion-failed', severity: 'warning', line: 3, witness: { x: '2' } },
  ]);
});

test('merge leaves a let alone, and eval a powerset', () => {
  expect(run('merge').stdout).toBe(SETS.replace('1 } | { 1 <= x <= ', ''));
  expect(run('eval').stdout).toContain('{ 0 <= x <= 1 } | { 1 <= x <= 4 }\npowerset B(x): box =\n');
  expect(run('eval --powerset A').stdout).toBe('powerset A(x): box = { 0 <= x <= 4 }\n');
});

test('join and convert take a let', () => {
  expect(JSON.parse(run('join --json').stdout)[1]).toMatchObject({ name: 'B', exact: false, witness: { x: '2' } });
  expect(run('convert --to ppl --powerset B').stdout.match(/{/g)).toHaveLength(2);
  expect(run('convert --powerset B').stdout).toBe(run('eval --powerset B').stdout);
});

test.each([
  ['eval --powerset b', SETS, 2, 'Did you mean “B”?'],
  ['eval --powerset B', SETS.replace('x <= 4', 'y <= 4'), 2, '[unknown-variable]'],
  ['eval --budget 20', SETS, 3, '[undecided]'],
  ['eval', 'let C(x, y): box = { x < y }', 2, '[outside-domain]'],
  ['join', 'let C(x, y): box = { x < y }', 2, '[outside-domain]'],
])('%s tells what is in the way', (line, input, status, words) => {
  expect(run(line, input)).toMatchObject({ status, stderr: expect.stringContaining(words) });
});

const FILES = {
  'a.poly': 'powerset P(i, j): int bds = { 0 <= i <= j <= 3 }',
  'same.isl': '{ S[j, i] : 0 <= i < j <= 3 or 0 <= i = j <= 3 }',
  'more.poly': 'powerset Q(i, j): int box = { 0 <= i <= 3, 0 <= j <= 3 }',
  'real.poly': 'powerset P(i, j) = { i < j }',
  'two.poly': 'powerset P(i, j): int bds = { 0 <= i <= j <= 3 } powerset R() = { }',
};

test.each([
  ['a.poly same.isl', 0, 'P: equal\n', ''],
  ['a.poly more.poly', 1, expect.stringMatching(/^P: subset\n {2}only in more.poly: i = \d, j = \d\n$/), ''],
  ['two.poly a.poly', 1, 'P: equal\n', 'a.poly has no set named “R”'],
  ['two.poly more.poly', 2, '', 'no set of one file pairs'],
  ['a.poly real.poly', 2, '', '[mixed-domains]'],
  ['--json --budget 5 a.poly more.poly', 3, '[{"name":"P","relation":null}]\n', ''],
  ['--proof a.poly a.poly more.poly', 2, '', 'would overwrite'],
  ['a.poly', 2, '', 'takes two paths'],
])('compare %s', (line, status, stdout, words) => {
  const result = polyjoin(['compare', ...line.split(' ')], { cwd: folderWith(FILES) });
  expect(result).toMatchObject({ status, stdout, stderr: expect.stringContaining(words) });
});

test('a proof has a query for each disjunct of a side that is included', () => {
  const cwd = folderWith(FILES);
  const queries = (other) => {
    polyjoin(['compare', '--proof', 'p.smt2', 'a.poly', other], { cwd });
    return existsSync(join(cwd, 'p.smt2')) && readFileSync(join(cwd, 'p.smt2'), 'utf8').match(/check-sat/g).length;
  };
  expect(['real.poly', 'more.poly', 'same.isl'].map(queries)).toEqual([false, 1, 3]);
});
