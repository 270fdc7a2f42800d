import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { npm } from '../../scripts/lib/programs.mjs';
import { ROOT } from '../support/paths';
import { clientForTest, codesOf } from '../support/protocol';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const EXAMPLE = `
const a = Powerset.parse('powerset A(x): box = { 0 <= x <= 2 } | { 2 <= x <= 5 }');
const gap = Powerset.parse('powerset B(x): box = { x <= 0 } | { x >= 1 }').join().witness;
console.log(a.size, String(a.merge()), a.join().exact, gap?.x.toFraction());
const b = a.complement();
console.log(a.union(b).size, a.intersect(b).size, a.subtract(b).size, a.exists(['x']).size, a.compare(b).relation);
`;
const PRINTED = '2 powerset A(x): box = { 0 <= x <= 5 } true 1/2\n1 0 1 1 disjoint\n';
const IMPORTING = `import { Powerset } from 'polyjoin';${EXAMPLE}`;

const folder = mkdtempSync(join(tmpdir(), 'polyjoin-packed-'));
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

beforeAll(() => {
  writeFileSync(join(folder, 'package.json'), '{}');
  npm(['pack', '--ignore-scripts', '--pack-destination', folder], { stdio: 'pipe' });
  npm(['install', '--prefer-offline', `./polyjoin-${version}.tgz`], { cwd: folder, stdio: 'pipe' });
});

afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['example.mjs', IMPORTING],
  ['example.cjs', `const { Powerset } = require('polyjoin');${EXAMPLE}`],
])('the packed library runs in %s', (name, source) => {
  writeFileSync(join(folder, name), source);
  expect(node(name)).toMatchObject({ stdout: PRINTED, stderr: '' });
});

test('the packed library has types that hold under strict', () => {
  const names = ['example.mts', 'example.cts'];
  for (const name of names) writeFileSync(join(folder, name), `${IMPORTING}// @ts-expect-error\na.size = 3;\n`);
  const compiler = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  expect(node(compiler, '--strict', '--noEmit', '--module', 'nodenext', ...names)).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('the packed library bundles for a browser, and runs with nothing of Node', async () => {
  const stdin = { contents: IMPORTING, resolveDir: folder };
  const { outputFiles } = await build({ stdin, bundle: true, platform: 'browser', write: false });
  let printed = '';
  runInNewContext(outputFiles[0].text, { console: { log: (...words) => (printed += `${words.join(' ')}\n`) } });
  expect(printed).toBe(PRINTED);
});

test('the packed command runs', async () => {
  const installed = join(folder, 'node_modules', 'polyjoin');
  expect(readdirSync(join(installed, 'dist')).sort()).toEqual([
    'THIRD-PARTY-NOTICES.txt',
    'command.cjs',
    'library.cjs',
    'library.d.cts',
    'library.d.mts',
    'library.mjs',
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
