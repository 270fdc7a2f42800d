import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli';
import { COMMAND, ROOT } from '../support/paths';

const installed = spawnSync('nvim', ['--version']).status === 0;

test.runIf(installed || process.env.CI === 'true')('headless Neovim applies a quick-fix', () => {
  const cwd = folderWith({ 'a.poly': 'powerset P(é) =\n  | { /* 🙂 */ 0 <= é <= 1 }\n  | { 1 <= é <= 2 } // kept\n' });
  const env = {
    ...process.env,
    XDG_CACHE_HOME: cwd,
    XDG_DATA_HOME: cwd,
    XDG_STATE_HOME: cwd,
    POLYJOIN_NODE: process.execPath,
    POLYJOIN_COMMAND: COMMAND,
    SCRIPT: join(ROOT, 'test', 'lsp', 'neovim.lua'),
  };
  const { stderr } = spawnSync(
    'nvim',
    ['--headless', '-u', 'NONE', '-i', 'NONE', '-n', 'a.poly', '-c', 'lua dofile(vim.env.SCRIPT)', '-c', 'qall!'],
    { cwd, env, encoding: 'utf8' },
  );
  expect(readFileSync(join(cwd, 'a.poly'), 'utf8'), stderr).toBe(
    'powerset P(é) =\n  | { /* 🙂 */ 0 <= é <= 2 }\n  // kept\n',
  );
});
