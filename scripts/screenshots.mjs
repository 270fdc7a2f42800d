// Takes pictures of the packed extension in the real workbench: the manual's and the walkthrough's, or with a folder, a set to review.
// After the folder come any themes, and any .poly files whose statements are to be shown in the preview.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { COMPUTED_SCENES, writeComputedFiles } from '../test/editor/computed-scenes.mjs';
import { main } from './lib/programs.mjs';
import { root } from './lib/project.mjs';
import { pack } from './lib/steps.mjs';

const settings = {
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.wordWrap': 'on',
  'editor.wrappingIndent': 'deepIndent',
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
};

/** The disjuncts of the first example, in more variables. */
function wider(count, domain) {
  const names = Array.from({ length: count }, (_, i) => `x${i + 1}`);
  const rest = names
    .slice(2)
    .map((name, i) => (i % 2 ? `0 <= ${name} < ${i + 5}` : `1 <= ${name} - ${names[i + 1]} <= ${i + 4}`));
  const row = (label, low, high, top) =>
    `  | ${label} { ${low} <= x1 <= ${high}, 0 <= x2 <= ${top}, ${rest.join(', ')} }\n`;
  return `powerset Open(${names.join(', ')}): ${domain} =\n${row('low:  ', 0, 3, 2)}${row('high: ', 3, 6, 2)}${row('flush:', 6, 8, 3)}`;
}

/** Each leaves on screen what its picture shows. */
const scenes = {
  async text(workbench) {
    await workbench.waitForText('flush:');
  },
  async hover(workbench) {
    await workbench.hover('flush:', 'Open graph');
  },
  async summary(workbench) {
    await workbench.hover('Open(', 'after merging');
  },
  async 'quick-fix'(workbench) {
    await workbench.click('low:');
    await workbench.runCommand('Quick Fix...');
    await workbench.page.locator('.action-widget', { hasText: 'Merge' }).waitFor();
  },
  async preview(workbench) {
    await workbench.click('flush:');
    await workbench.runCommand('Poly: Open Preview to the Side');
    await (await workbench.preview()).getByText('A near miss').waitFor();
  },
};

const TOUR = `powerset Open(level, flow): octagon =
  | low:   { 0 <= level <= 3, 0 <= flow <= 2 }
  | high:  { 3 <= level <= 6, 0 <= flow <= 2 }
  | flush: { 6 <= level <= 8, 0 <= flow < 3 }

let Levels(level): box = exists flow: Open

assert Levels = { 0 <= level <= 8 }
assert Open <= { level + flow <= 10 }
`;

/** A terminal with a bare prompt, in which the command is that of this checkout. */
function terminalWith(bin) {
  return {
    'terminal.integrated.profiles.linux': { bare: { path: 'bash', args: ['--norc'] } },
    'terminal.integrated.defaultProfile.linux': 'bare',
    'terminal.integrated.env.linux': { PS1: '$ ', HISTFILE: '', PATH: `${bin}:${process.env.PATH}` },
    'terminal.integrated.gpuAcceleration': 'off',
    'terminal.integrated.shellIntegration.enabled': false,
  };
}

/** The README's picture: a merge, a false assertion with its counterexample, and a condition that is simplified. */
async function photographTour(workbench, path) {
  const { page } = workbench;
  await page.setViewportSize({ width: 1100, height: 680 });
  await workbench.openFile('valve.poly');
  await workbench.squiggle('warning');
  await workbench.runCommand('Terminal: Create New Terminal');
  const terminal = page.locator('.xterm-rows');
  await terminal.getByText('$').waitFor();
  await page.keyboard.type("echo 'n > 0 && n < 8 || n >= 5 && n <= 50' | polyjoin simplify -\n");
  await terminal.getByText('n > 0 && n <= 50').waitFor();
  const sash = await page.locator('.part.panel').boundingBox();
  await page.mouse.move(sash.x + 400, sash.y - 2);
  await page.mouse.down();
  await page.mouse.move(sash.x + 400, sash.y + sash.height - 124, { steps: 5 });
  await page.mouse.up();
  await workbench.click('assert Open');
  await workbench.runCommand('Poly: Open Preview to the Side');
  await (await workbench.preview()).locator('#canvas [data-witness]').waitFor();
  await page.screenshot({ path, animations: 'disabled' });
  console.log(path);
}

async function photographTrace(workbench, path) {
  await workbench.page.setViewportSize({ width: 1100, height: 680 });
  await COMPUTED_SCENES['computed disjunct'](workbench);
  await COMPUTED_SCENES.trace(workbench);
  await workbench.page.screenshot({ path, animations: 'disabled' });
  console.log(path);
  await workbench.runCommand('View: Close All Editors');
}

/** The scene of each step of the walkthrough, and the part of the window that it shows. */
const WALKTHROUGH = { text: 'write', 'quick-fix': 'merge', hover: 'look' };
const EDITOR_CORNER = { x: 0, y: 35, width: 820, height: 380 };

async function photograph(workbench, file, names, pathOf, clip) {
  await workbench.openFile(file);
  await workbench.squiggle('warning');
  await workbench.lens('after merging').first().waitFor();
  for (const name of names) {
    await scenes[name](workbench);
    await workbench.page.screenshot({ path: pathOf(name), animations: 'disabled', clip });
    console.log(pathOf(name));
    await workbench.dismiss();
  }
  await workbench.runCommand('View: Close All Editors');
}

/** Time for the preview to follow the cursor and to give its verdict. */
const SETTLING_MS = 900;

/** Computed sets, and each statement of some files with the cursor in its first braces. Above four variables, the graph too. */
async function photographPreviews(workbench, files, pathOf) {
  const { page } = workbench;
  const shoot = (name) => page.screenshot({ path: pathOf(name.replaceAll(' ', '-')), animations: 'disabled' });
  for (const [name, walk] of Object.entries(COMPUTED_SCENES)) {
    await walk(workbench);
    await shoot(name);
  }
  for (const file of files) {
    await workbench.goTo('1:1');
    await workbench.openFile(basename(file));
    const text = readFileSync(file, 'utf8');
    for (const { index, 1: variables = '' } of text.matchAll(/^(?:powerset \w+\((.*?)\)|let rec|assert)/gm)) {
      const lines = text.slice(0, variables ? text.indexOf('{', index) : index).split('\n');
      await workbench.goTo(`${lines.length}:${lines.at(-1).length + 1}`);
      for (const pane of variables.split(',').length > 4 ? ['Graph', 'Picture'] : ['Picture']) {
        await workbench.panel().getByRole('button', { name: pane, exact: true }).click();
        await page.waitForTimeout(SETTLING_MS);
        await shoot(`${basename(file, '.poly')} ${lines.length} ${pane.toLowerCase()}`);
      }
    }
  }
  await workbench.goTo('1:1');
  await workbench.runCommand('View: Close All Editors');
}

await main(async () => {
  const [review, ...rest] = process.argv.slice(2);
  const files = rest.filter((word) => word.endsWith('.poly'));
  const themes = rest.filter((word) => !files.includes(word));
  const vsix = pack();
  // Imported late, since it needs the packages that pack() installs.
  const { openWorkbench } = await import('../test/editor/workbench.mjs');
  const folder = mkdtempSync(join(tmpdir(), 'polyjoin-'));
  const examples = join(folder, 'examples');
  cpSync(join(root, 'examples', 'controller.poly'), join(examples, 'controller.poly'));
  writeFileSync(join(examples, 'valve.poly'), TOUR);
  writeComputedFiles(examples);
  for (const file of files) cpSync(file, join(examples, basename(file)));
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  symlinkSync(join(root, 'dist', 'polyjoin.js'), join(bin, 'polyjoin'));
  const wide = { 'six-zone': wider(6, 'bds'), 'six-octagon': wider(6, 'int octagon'), fifty: wider(50, 'octagon') };
  for (const [name, text] of Object.entries(wide)) writeFileSync(join(examples, `${name}.poly`), text);

  try {
    for (const theme of themes.length > 0 ? themes : ['light', 'dark']) {
      const workbench = await openWorkbench({
        vsix,
        folder: examples,
        theme,
        settings: { ...settings, ...terminalWith(bin) },
        ...(review ? { width: 1366, height: 768 } : { width: 1100, height: 560 }),
      });
      try {
        if (review) await photographPreviews(workbench, files, (name) => resolve(review, `${name}-${theme}.png`));
        await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
        const stepPicture = (scene) => join(root, 'client', 'walkthrough', `${WALKTHROUGH[scene]}-${theme}.png`);
        if (!review)
          await photograph(workbench, 'controller.poly', Object.keys(WALKTHROUGH), stepPicture, EDITOR_CORNER);
        if (!review && theme === 'light')
          await photograph(workbench, 'controller.poly', ['hover', 'preview'], (scene) =>
            join(root, 'docs', 'images', `${scene}.png`),
          );
        if (!review && theme === 'light') await photographTrace(workbench, join(root, 'docs', 'images', 'trace.png'));
        if (!review && theme === 'light') await photographTour(workbench, join(root, 'docs', 'images', 'tour.png'));
        for (const name of review && files.length === 0 ? ['controller', ...Object.keys(wide)] : []) {
          await photograph(workbench, `${name}.poly`, Object.keys(scenes), (scene) =>
            resolve(review, `${name}-${scene}-${theme}.png`),
          );
        }
      } finally {
        await workbench.close();
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
});
