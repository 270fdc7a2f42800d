// Hovers over every sort of set in the examples and the gallery in the real workbench, and measures what shows.
/* global requestAnimationFrame, innerHeight, innerWidth */
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, before, test } from 'node:test';
import { root } from '../../scripts/lib/project.mjs';
import { pack } from '../../scripts/lib/steps.mjs';
import { openWorkbench, retried } from './workbench.mjs';

const data = process.env.POLYJOIN_TEST_DATA;
const gallery = data && join(data, 'faults', 'pictures', 'gallery.poly');
const examples = readdirSync(join(root, 'examples')).filter((name) => name.endsWith('.poly'));
const folder = mkdtempSync(join(tmpdir(), 'polyjoin-hover-'));
let workbench;

before(async () => {
  for (const name of examples) cpSync(join(root, 'examples', name), join(folder, name));
  if (gallery) cpSync(gallery, join(folder, basename(gallery)));
  const settings = { 'editor.hover.delay': 0, 'editor.hover.hidingDelay': 0, 'editor.stickyScroll.enabled': false };
  workbench = await openWorkbench({ vsix: pack(), folder, width: 1366, height: 900, settings });
});

after(async () => {
  await workbench?.close();
  rmSync(folder, { recursive: true });
});

const sortsSeen = new Set();

/** Of each set of a new sort: its name, and a variable in its first disjunct, which has any diagnostic on merging. */
function placesIn(name) {
  const text = readFileSync(join(folder, name), 'utf8');
  const offsets = [...text.matchAll(/^(powerset|let|let rec) (?=\w+\((.*?)\)(.*?)=(\s*\|)?)/gm)].flatMap((match) => {
    const { 0: lead, 1: keyword, 2: variables, 3: domain, 4: bar = '', index } = match;
    const sort = [keyword, variables.split(',').length, domain.trim(), bar.trim()].join();
    if (sortsSeen.size === sortsSeen.add(sort).size) return [];
    const brace = text.indexOf('{', index);
    const variable = brace + text.slice(brace).search(/\b[a-z]\w*\b(?!\()|$/);
    const isInside = variable < text.indexOf('}', brace);
    return keyword !== 'powerset' ? [index + lead.length] : [index + lead.length, isInside ? variable : brace];
  });
  return offsets.map((offset) => {
    const lines = text.slice(0, offset).split('\n');
    return `${lines.length}:${lines.at(-1).length + 1}`;
  });
}

/** Runs in the page: how many pixels of a row of pictures the hover's frame or the window hides, and the hover's text. */
async function inspect(row) {
  const pictures = [...row.querySelectorAll('img')];
  await Promise.all(pictures.map((picture) => picture.decode()));
  await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
  const hover = row.closest('.monaco-hover');
  const frame = hover.getBoundingClientRect();
  const hiddenOf = (picture) => {
    const { top, bottom, left, right, width } = picture.getBoundingClientRect();
    if (width === 0) throw new Error('The hover has closed.');
    return Math.max(
      Math.max(frame.top, 0) - top,
      Math.max(frame.left, 0) - left,
      bottom - Math.min(frame.bottom, innerHeight),
      right - Math.min(frame.right, innerWidth),
      picture.naturalWidth - width,
    );
  };
  return { hidden: Math.max(...pictures.map(hiddenOf)), text: hover.textContent };
}

/** The editor closes a hover when lenses or hints arrive and move the text, so it may need asking again. */
function measureAt(place, hover) {
  const { keyboard } = workbench.page;
  return retried(6, async () => {
    await workbench.goTo(place);
    await keyboard.press('Control+k');
    await keyboard.press('Control+i');
    try {
      return await hover.locator('p:has(img)').first().evaluate(inspect, undefined, { timeout: 4_000 });
    } catch (cause) {
      await workbench.dismiss();
      throw new Error(`The hover at ${place} has no picture.`, { cause });
    }
  });
}

/** Returns the number of hovers that had a diagnostic with related information. */
async function expectWholePictures(name) {
  const places = placesIn(name);
  if (places.length > 0) await open(name);
  const { page } = workbench;
  const hover = page.locator('.editor-group-container.active .monaco-hover:visible');
  const cut = [];
  let underDiagnostics = 0;
  for (const place of places) {
    const { hidden, text } = await measureAt(place, hover);
    if (hidden > 0.5) cut.push(`${name}:${place} by ${hidden} px`);
    if (/\.poly\(\d+, \d+\)/.test(text)) underDiagnostics++;
    await workbench.keepPicture(`hover-${name}-${place.replace(':', '-')}`);
    await page.keyboard.press('Escape');
    await hover.waitFor({ state: 'hidden' });
  }
  assert.deepEqual(cut, []);
  return underDiagnostics;
}

async function open(name) {
  await workbench.click('powerset');
  await workbench.openFile(name);
  await workbench.page
    .locator('.editor-group-container.active .codelens-decoration a:visible', { hasText: /\d disjunct/ })
    .first()
    .waitFor();
  await workbench.page
    .locator('.codelens-decoration:visible', { hasText: 'Iterating' })
    .first()
    .waitFor({ state: 'hidden' });
}

test('with the preview open, the first row of pictures is whole for every sort of set in the examples', async () => {
  await workbench.openFile('controller.poly');
  await workbench.squiggle('warning');
  await workbench.lens('Preview').click();
  await workbench.preview();
  let underDiagnostics = 0;
  for (const name of examples) underDiagnostics += await expectWholePictures(name);
  assert.ok(underDiagnostics >= 3);
});

test('and for every set of the gallery', { skip: !gallery }, async () => {
  sortsSeen.clear();
  assert.ok((await expectWholePictures('gallery.poly')) >= 2);
});

test('the link in a hover merges', async () => {
  await open('controller.poly');
  const hover = await workbench.hover('high:', 'Open graph');
  await hover.getByText('Merge', { exact: true }).click();
  await workbench.waitForText('0 <= level <= 6');
});
