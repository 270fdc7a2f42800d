// The packed extension as a web extension: in the browser's own extension host, with nothing of Node.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { run } from '../../scripts/lib/programs.mjs';
import { pack } from '../../scripts/lib/steps.mjs';
import { openWorkbench } from './workbench.mjs';

const APART = 'powerset P(x): box = { 0 <= x <= 1 } | { 2 <= x <= 3 }\n';
const TOUCHING = APART.replace('<= 1', '<= 2');

/** Keeps an analysis busy for minutes. */
function endless() {
  const names = Array.from({ length: 400 }, (_, i) => `x${i}`);
  const body = (shift) => names.slice(1).map((name, i) => `${shift}<=${name}-x${i}<=${shift + 1}`);
  return `powerset Long(${names}): bds =\n${Array.from({ length: 200 }, (_, i) => `| {${body(2 * i)}}\n`).join('')}`;
}

const folder = mkdtempSync(join(tmpdir(), 'polyjoin-web-'));
const write = (name, text) => writeFileSync(join(folder, name), text);
let vsix, workbench;

before(async () => {
  for (const name of ['saved', 'reloaded']) write(`${name}.poly`, APART);
  vsix = pack();
  const settings = { 'remote.extensionKind': { 'polyjoin.polyjoin': ['web'] } };
  workbench = await openWorkbench({ vsix, folder, settings, width: 1400, height: 800 });
});

after(async () => {
  await workbench?.close();
  rmSync(folder, { recursive: true });
});

/** The page's web workers whose name has `part`. A busy one does not answer, so ask while all are idle. */
async function workersNamed(part) {
  const workers = workbench.page.workers();
  const names = await Promise.all(workers.map((worker) => worker.evaluate('self.name').catch(() => '')));
  return workers.filter((_, at) => names[at].includes(part));
}

const problem = (text) => workbench.page.locator('.markers-panel .monaco-list-row', { hasText: text }).first();

async function replaceAll(text) {
  await workbench.page.keyboard.press('Control+A');
  await workbench.page.keyboard.insertText(text);
  await workbench.runCommand('File: Save');
}

test('from a save to the quick-fix, with the server in a web worker', async () => {
  const { page } = workbench;
  await workbench.openFile('saved.poly');
  await workbench.lens('no pair merges').waitFor();
  const [server] = await workersNamed('polyjoin server');
  assert.equal(await server.evaluate('typeof process'), 'undefined');

  await replaceAll(TOUCHING);
  await workbench.squiggle('warning');
  await workbench.click('0 <= x');
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row', { hasText: 'Merge' }).first().waitFor();
  await workbench.keepPicture('web-quick-fix');
  await page.keyboard.press('Enter');
  await workbench.waitForText('= { 0 <= x <= 3 }');
  await workbench.runCommand('File: Save');
  await page.locator('.tab.active:not(.dirty)').waitFor();
  assert.match(readFileSync(join(folder, 'saved.poly'), 'utf8'), /= \{ 0 <= x <= 3 \}\s*$/);
});

test('a file that changes on disk is analysed again', async () => {
  await workbench.openFile('reloaded.poly');
  await workbench.lens('no pair merges').waitFor();
  write('reloaded.poly', TOUCHING);
  await workbench.squiggle('warning');
});

test('a long analysis says so, and a save cancels it by replacing its worker', { timeout: 90_000 }, async () => {
  const { page } = workbench;
  const workers = await workersNamed('polyjoin jobs');
  const replaced = Promise.any(workers.map((worker) => new Promise((resolve) => worker.once('close', resolve))));
  const status = page.locator('.statusbar-item:visible', { hasText: 'Analysing…' });
  write('reloaded.poly', endless());
  await workbench.waitForText('powerset Long');
  await status.waitFor();
  await workbench.keepPicture('web-analysing');
  await replaceAll(TOUCHING);
  await workbench.squiggle('warning');
  await status.waitFor({ state: 'hidden' });
  await replaced;
});

test('Check Workspace lists closed files, and follows them on disk', async () => {
  mkdirSync(join(folder, 'deep'));
  write('deep/closed.poly', 'powerset C(x) = | never: { x < 0, x > 0 }\n');
  await workbench.runCommand('Poly: Check Workspace');
  await problem('closed.poly').waitFor();
  await workbench.page.locator('.notification-toast', { hasText: 'Checked 3 files.' }).waitFor();
  await workbench.keepPicture('web-workspace');
  write('deep/closed.poly', 'powerset C(x) = | { x <= 0 } | upper: { x >= 0 }\n');
  await problem('Merges with “upper”').waitFor();
  rmSync(join(folder, 'deep'), { recursive: true });
  await problem('closed.poly').waitFor({ state: 'hidden' });
});

test('the preview draws', async () => {
  await workbench.click('0 <= x');
  await workbench.runCommand('Poly: Open Preview to the Side');
  assert.ok(await (await workbench.preview()).locator('#canvas svg').isVisible());
});

test('left to itself the host chooses Node, and a git: view has findings but takes no edit', async () => {
  await workbench.close();
  write('saved.poly', TOUCHING);
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  for (const args of [['init'], ['add', 'saved.poly'], [...identity, 'commit', '-m', 'Start']])
    run('git', args, { cwd: folder, stdio: 'pipe' });
  write('saved.poly', APART);
  workbench = await openWorkbench({ vsix, folder, settings: { 'git.enabled': true } });
  const { page } = workbench;
  await workbench.openFile('saved.poly');
  await workbench.lens('no pair merges').waitFor();
  assert.deepEqual(await workersNamed('polyjoin'), []);

  await page.locator('.dirty-diff-glyph').first().waitFor({ state: 'attached' });
  await workbench.runCommand('Git: Open File (HEAD)');
  await page.locator('.monaco-editor[data-uri^="git:"] .squiggly-warning').first().waitFor();
  await workbench.runCommand('Poly: Fix All in File');
  await page.locator('.notification-toast', { hasText: 'read-only' }).waitFor();
});
