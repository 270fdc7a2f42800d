import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, polyjoin } from '../support/cli';
import { COMMAND } from '../support/paths';

const TEXT = 'powerset P(x) = { x <= 0 } | { x >= 0 }\n';
const run = (cwd, program, ...args) => spawnSync(program, args, { cwd, encoding: 'utf8' });
const hasAccessLists = run('.', 'setfacl', '--version').status === 0;

test.skipIf(!hasAccessLists).for([
  ['the file’s own', ['-m', 'u:12345:rw,g::-', 'a.poly']],
  ['none, in a folder that hands one on', ['-d', '-m', 'u:12345:rw', '.']],
])('--write keeps an access list: %s', ([, change], { skip }) => {
  const cwd = folderWith({ 'a.poly': TEXT });
  skip(run(cwd, 'setfacl', ...change).status !== 0, 'The file system has no access lists.');
  const before = run(cwd, 'getfacl', 'a.poly').stdout;
  polyjoin(['merge', '--write', 'a.poly'], { cwd });
  expect([readFileSync(join(cwd, 'a.poly'), 'utf8'), run(cwd, 'getfacl', 'a.poly').stdout]).toEqual([
    'powerset P(x) = { }\n',
    before,
  ]);
});

test.skipIf(process.platform === 'win32')(
  'where an access list cannot be copied, the group gets no more than everyone has',
  () => {
    const cwd = folderWith({ 'a.poly': TEXT });
    chmodSync(join(cwd, 'a.poly'), 0o664);
    spawnSync(process.execPath, [COMMAND, 'merge', '--write', 'a.poly'], { cwd, env: { PATH: cwd } });
    expect(statSync(join(cwd, 'a.poly')).mode & 0o777).toBe(0o644);
  },
);

test.each([
  ['*.poly', ['a.poly', 'b+.poly']],
  ['b+.p?ly', ['b+.poly']],
  ['**/*.poly', ['a.poly', 'b+.poly', join('d', 'c.poly')]],
])('the command expands %s', (pattern, files) => {
  const cwd = folderWith({ 'a.poly': TEXT, 'b+.poly': TEXT, '.h.poly': TEXT, 'd/c.poly': TEXT, 'a.txt': '' });
  expect(JSON.parse(polyjoin(['check', '--json', pattern], { cwd }).stdout).map(({ file }) => file)).toEqual(files);
  expect(polyjoin(['check', '*.none'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file'),
  });
});
