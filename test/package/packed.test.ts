import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { npm } from '../../scripts/lib/programs.mjs';
import { readSettings, valueAt } from '../../server/src/lsp/settings';
import { folderWith } from '../support/cli';
import { ROOT } from '../support/paths';
import { codesOf, clientForTest } from '../support/protocol';

const { version, contributes } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

test('the packed command installs outside the checkout, and runs', async () => {
  const folder = folderWith({ 'package.json': '{}' });
  npm(['pack', '--ignore-scripts', '--pack-destination', folder], { stdio: 'pipe' });
  npm(['install', '--prefer-offline', `./polyjoin-${version}.tgz`], { cwd: folder, stdio: 'pipe' });
  const installed = join(folder, 'node_modules', 'polyjoin');
  expect(readdirSync(join(installed, 'dist')).sort()).toEqual([
    'THIRD-PARTY-NOTICES.txt',
    'polyjoin.js',
    'server.js',
    'worker.js',
  ]);

  const output = (option) =>
    spawnSync(`npx --no -- polyjoin ${option}`, { cwd: folder, encoding: 'utf8', shell: true }).stdout;
  expect([output('--version'), output('--help')]).toEqual([`${version}\n`, expect.stringContaining('polyjoin check')]);
  const client = await clientForTest({ command: join(installed, 'dist', 'polyjoin.js') });
  expect(codesOf((await client.open('powerset P(x) = { x <= 0 } | { x >= 0 }')).first)).toEqual(['mergeable']);
});

test('the manifest has the server’s commands and default settings', async () => {
  const { commands } = (await clientForTest()).server.capabilities.executeCommandProvider;
  expect(contributes.commands.map(({ command }) => command)).toEqual(
    expect.arrayContaining(commands.filter((command) => command !== 'poly.applyFix')),
  );
  const { severity, ...plain } = readSettings(undefined);
  for (const key of [...Object.keys(plain), ...Object.keys(severity).map((code) => `severity.${code}`)]) {
    expect(contributes.configuration.properties[`poly.${key}`], key).toMatchObject({
      default: valueAt(readSettings(undefined), key),
      description: expect.any(String),
    });
  }
});
