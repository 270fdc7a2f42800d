import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, polyjoin } from '../support/cli';

const SAFE = `// Valve
powerset Safe(level, flow): octagon =
  | low:  { 0 <= level <= 3, 0 <= flow <= 2 }
  | high: { 3 <= level <= 6, 0 <= flow <= 2 }
`;
const MERGED = '// Valve\npowerset Safe(level, flow): octagon =\n  | low:  { 0 <= level <= 6, 0 <= flow <= 2 }\n';
const MESSAGE = 'Merges with “high” into { 0 <= level <= 6, 0 <= flow <= 2 }';

test('check lists findings with their source line', () => {
  const cwd = folderWith({ 'a.poly': SAFE, 'sub/b.poly': MERGED, 'notes.txt': '?' });
  const { status, stdout } = polyjoin(['check', '.'], { cwd });
  expect(status).toBe(1);
  expect(stdout.split('\n').slice(0, 2)).toEqual([
    `a.poly:3:5: warning: ${MESSAGE} [mergeable]`,
    `  ${SAFE.split('\n')[2]}`,
  ]);
  expect(JSON.parse(polyjoin(['check', '--json', '.'], { cwd }).stdout)).toEqual([
    {
      file: 'a.poly',
      line: 3,
      column: 5,
      endLine: 3,
      endColumn: 45,
      severity: 'warning',
      code: 'mergeable',
      message: MESSAGE,
      powerset: 'Safe',
    },
  ]);
  expect(polyjoin(['check', '--json', 'sub'], { cwd })).toMatchObject({ status: 0, stdout: '[]\n' });
});

test('merge prints the text, or replaces the file', () => {
  expect(polyjoin(['merge', '-'], { input: SAFE })).toMatchObject({ status: 0, stdout: MERGED, stderr: '' });
  const cwd = folderWith({ 'a.poly': SAFE });
  expect(polyjoin(['merge', '--write', 'a.poly'], { cwd })).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(cwd, 'a.poly'), 'utf8')).toBe(MERGED);
});

test('join gives the join, and a witness where it adds points', () => {
  const input = `${SAFE}powerset Gap(__proto__): box = { 0 <= __proto__ <= 2 } | { __proto__ = 3 }\npowerset None() = { false }`;
  const { status, stdout } = polyjoin(['join', '--json', '-'], { input });
  expect(status).toBe(0);
  expect(stdout.replace(/\n /g, '')).toBe(
    '[{"name":"Safe","exact":true,"join":"{ 0 <= level <= 6, 0 <= flow <= 2 }"},' +
      '{"name":"Gap","exact":false,"join":"{ 0 <= __proto__ <= 3 }","witness":{"__proto__":"5/2"}},' +
      '{"name":"None","exact":true,"join":"{ false }"}]\n',
  );
  expect(polyjoin(['join', '-'], { input }).stdout).toContain(
    'Gap: not exact\n  join: { 0 <= __proto__ <= 3 }\n  witness: __proto__ = 5/2\n',
  );
});

test('an error outranks undecided, which outranks a warning', () => {
  const cwd = folderWith({ 'a.poly': SAFE, 'b.poly': 'powerset', 'c.poly': 'powerset P() = { false } | { false }' });
  expect(polyjoin(['check', '--budget', '5', 'c.poly', 'a.poly'], { cwd }).status).toBe(3);
  expect(polyjoin(['check', '--budget', '5', '.'], { cwd }).status).toBe(2);
  expect(polyjoin(['merge', '--budget', '5', 'a.poly'], { cwd })).toMatchObject({ status: 3, stdout: SAFE });
  expect(JSON.parse(polyjoin(['join', '--json', '--budget', '5', 'a.poly'], { cwd }).stdout)).toEqual([
    { name: 'Safe', exact: null, join: null },
  ]);
});

test.each([
  [[], 'Usage:'],
  [['chek', 'a'], 'did you mean “check”?'],
  [['check'], 'takes one or more paths'],
  [['check', '--write', 'a'], 'check does not take --write'],
  [['check', '--nope', 'a'], "'--nope'"],
  [['check', '--budget', 'much', 'a'], 'positive whole number'],
  [['merge', '--write', '-'], 'cannot replace standard input'],
  [['check', 'absent.poly'], 'absent.poly: error: no such file'],
])('the call %j is refused', (args, message) => {
  expect(polyjoin(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
