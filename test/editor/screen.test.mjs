// Clicks through the packed extension in the real workbench.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, rmSync, existsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../../scripts/lib/project.mjs';
import { pack } from '../../scripts/lib/steps.mjs';
import { COMPUTED_SCENES, writeComputedFiles } from './computed-scenes.mjs';
import { openWorkbench } from './workbench.mjs';

const STEPS = `powerset Steps(x, y, z): box =
  | a: { 0 <= x <= 1, 0 <= y <= 1 }
  | b: { 1 <= x <= 2, 0 <= y <= 1 }
  | c: { 2 <= x <= 3, 0 <= y <= 2 }
`;
const SOLID = `powerset Solid(x, y, z): bds =
  | low:  { 0 <= x <= 9, 0 <= y <= 1, 0 <= z <= 2 }
  | high: { 0 <= x <= 3, 2 <= y <= 3, 1 <= z <= 3 }
`;
const CROSS = `powerset Cross(x, y): box =
  | left:  { 0 <= x <= 1, 1 <= y <= 2 }
  | post:  { 1 <= x <= 2, 0 <= y <= 3 }
  | right: { 2 <= x <= 3, 1 <= y <= 2 }
`;
const cell = (i) =>
  `  | { ${i % 100} <= x <= ${(i % 100) + 0.8}, ${Math.floor(i / 100)} <= y <= ${Math.floor(i / 100) + 0.8} }\n`;
const MANY = `powerset Many(x, y): box =\n${Array.from({ length: 5000 }, (_, i) => cell(i)).join('')}`;

const GUARD = 'speed > 0 && speed < 30 || speed >= 30 && speed <= 50';

const folder = mkdtempSync(join(tmpdir(), 'polyjoin-screen-'));
let workbench;

before(async () => {
  for (const name of ['hint', 'lens', 'panel']) writeFileSync(join(folder, `${name}.poly`), STEPS);
  writeFileSync(join(folder, 'solid.poly'), SOLID);
  writeFileSync(join(folder, 'cross.poly'), CROSS);
  writeFileSync(join(folder, 'many.poly'), MANY);
  cpSync(join(root, 'examples', 'robot.poly'), join(folder, 'robot.poly'));
  writeComputedFiles(folder);
  writeFileSync(join(folder, 'guard.c'), `if (\n${GUARD}\n) stop();\n`);
  workbench = await openWorkbench({ vsix: pack(), folder, width: 1400, height: 800 });
});

after(async () => {
  await workbench?.close();
  rmSync(folder, { recursive: true });
});

// First, while no .poly file has started the server.
test('Simplify Condition shows its result, replaces the condition around the cursor, and is one undo step', async () => {
  const { page } = workbench;
  await workbench.openFile('guard.c');
  await workbench.click(GUARD);
  await workbench.runCommand('Poly: Simplify Condition');
  const dialog = page.locator('.monaco-dialog-box', { hasText: /simplifies to.*speed > 0 && speed <= 50/s });
  await dialog.waitFor();
  await workbench.keepPicture('simplify');
  await dialog.getByRole('button', { name: 'Replace', exact: true }).click();
  await workbench.waitForText('speed > 0 && speed <= 50');
  await page.keyboard.press('Control+z');
  await workbench.waitForText(GUARD);
});

test('a hover shows its pictures, and the hint applies the join', async () => {
  await workbench.openFile('hint.poly');
  await workbench.squiggle('warning');
  const image = (await workbench.hover('c:', 'Open graph')).locator('img[alt="The closed graph"]');
  assert.ok(await image.evaluate((picture) => picture.decode().then(() => picture.naturalWidth > 0)));
  await workbench.dismiss();
  await workbench.followLink('0 <= x <= 2');
  await workbench.waitForText('a: { 0 <= x <= 2, 0 <= y <= 1 }');
});

test('the lens merges its powerset', async () => {
  await workbench.openFile('lens.poly');
  await workbench.lens('3 disjuncts, 2 after merging').click();
  await workbench.waitForText('a: { 0 <= x <= 2, 0 <= y <= 1 }');
});

test('the preview explains, merges, follows the text, changes axes and saves', async () => {
  const { page } = workbench;
  await workbench.openFile('panel.poly');
  await workbench.lens('Preview').click();
  const preview = await workbench.preview();
  const shape = (id) => preview.locator(`#canvas [data-shape="${id}"]`);
  await preview.getByText('Exact projection').waitFor();

  await shape(2).click();
  await page.locator('.editor-group-container .active-line-number', { hasText: '4' }).waitFor();
  await shape(0).click({ modifiers: ['Shift'] });
  await preview.getByText('“a” and “c” do not merge').waitFor();
  await preview.locator('#gap svg').waitFor();

  await workbench.click('b: {');
  await preview.getByText('“a” and “b” merge into').waitFor();
  await preview.locator('#canvas [data-shape="1"][data-stressed]').waitFor();
  await shape(2).hover();
  await preview.getByText(/x ≈ 2\.\d+, y ≈ [\d.]+ · c/).waitFor();
  await preview.getByRole('button', { name: 'After' }).click();
  await shape(1).waitFor({ state: 'detached' });
  await preview.getByRole('button', { name: 'Before' }).click();
  await shape(1).click();
  await shape(0).click({ modifiers: ['Shift'] });
  await preview.getByRole('button', { name: 'Merge' }).click();
  await preview.getByText('2 disjuncts; no merge found').waitFor();
  await workbench.waitForText('a: { 0 <= x <= 2, 0 <= y <= 1 }');
  await page.keyboard.press('Control+z');
  await preview.getByText('3 disjuncts, 2 after merging').waitFor();

  await preview.locator('#vertical').selectOption('z');
  await preview.locator('#canvas text', { hasText: '↑ z' }).waitFor();
  await preview.getByRole('button', { name: 'Save as SVG' }).click();
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  const saved = join(folder, 'Steps.svg');
  for (let tries = 0; tries < 300 && !(existsSync(saved) && readFileSync(saved, 'utf8')); tries++) await sleep(100);
  assert.match(readFileSync(saved, 'utf8'), /^<svg .*↑ z.*<\/svg>$/s);
});

test('an assertion that is broken and saved shows its counterexample, in words and in the preview', async () => {
  const { page } = workbench;
  await workbench.click('powerset');
  await workbench.openFile('robot.poly');
  await workbench.waitForText('✓');
  await workbench.keepPicture('ticks');
  await workbench.lens('Write out').first().waitFor();
  await workbench.click('9, y = 2');
  await page.keyboard.type('1');
  await workbench.runCommand('File: Save');
  await workbench.squiggle('warning');
  await workbench.click('assert Route');
  const preview = await workbench.preview();
  await preview.getByText(/This is false: x = .*, y = 2 lies in “Route”/).waitFor();
  await preview.locator('#canvas [data-witness]').waitFor();
  await workbench.hover('assert Route', /This is false: x = .*, y = 2/);
  await workbench.keepPicture('assertion');
  await workbench.hover('Free(x, y)', '5 disjuncts');
  await workbench.keepPicture('let');
  await workbench.dismiss();
});

test('the preview refits, slices, and marks the text behind a graph', async () => {
  const { page } = workbench;
  await workbench.click('powerset');
  await workbench.openFile('solid.poly');
  const preview = await workbench.preview();
  await preview.getByText('Solid: bds').waitFor();
  // The lens moves the lines when it comes.
  await workbench.lens('2 disjuncts').waitFor();
  await workbench.click('9, 0 <= y');
  await page.keyboard.type('9');
  await preview.locator('#canvas text', { hasText: /^80$/ }).waitFor();

  await preview.getByLabel('Value of z').fill('5/2');
  await page.keyboard.press('Enter');
  await preview.locator('#canvas text', { hasText: 'slice at z = 5/2' }).waitFor();
  await preview.getByText('through 1 of them').waitFor();
  await workbench.click('low:');
  await preview.locator('#canvas [data-shape="0"][data-stressed]').waitFor();

  await preview.getByRole('button', { name: 'Graph' }).click();
  await preview.locator('#graph .matrix [data-arcs]').first().hover();
  await page.locator('.view-overlays [class*="TextEditorDecorationType"]').first().waitFor();
  await workbench.keepPicture('graph-pane');
  await preview.getByRole('button', { name: 'Picture' }).click();
});

test('the preview draws 5,000 disjuncts, and only those in view after zooming', async () => {
  await workbench.click('powerset');
  await workbench.openFile('many.poly');
  const preview = await workbench.preview();
  await preview.locator('#canvas [data-bulk="5000"]').waitFor();
  await preview.locator('#canvas').hover();
  await workbench.page.mouse.wheel(0, -1200);
  await preview.locator('#canvas [data-bulk="5000"]').waitFor({ state: 'detached' });
  await preview.locator('#canvas [data-shape]').first().waitFor();
});

test('the lens and the preview offer the fewest disjuncts', async () => {
  await workbench.click('powerset');
  await workbench.openFile('cross.poly');
  await workbench.lens('3 disjuncts, 2 after merging fully').waitFor();
  const preview = await workbench.preview();
  await preview.locator('#after').click();
  await preview.locator('#canvas text', { hasText: 'left′' }).first().waitFor();
  assert.equal(await preview.locator('#canvas [data-witness]').count(), 0);
  await workbench.keepPicture('fewest');
  await workbench.lens('2 after merging fully').click();
  await workbench.waitForText('0 <= x <= 3');
});

for (const [name, walk] of Object.entries(COMPUTED_SCENES)) test(`the preview shows: ${name}`, () => walk(workbench));

test('the walkthrough opens a recipe, whose assertions get their ticks', async () => {
  const { page } = workbench;
  await workbench.goTo('1:1');
  await workbench.runCommand('Welcome: Open Walkthrough...');
  await page.locator('.quick-input-widget .monaco-list-row', { hasText: 'polyjoin' }).first().click();
  await page.getByText('Try a problem like yours').first().click();
  await page.getByRole('button', { name: 'A Loop Nest' }).click();
  await workbench.waitForText('powerset Loop');
  await workbench.waitForText('✓');
  await workbench.keepPicture('walkthrough');
});
