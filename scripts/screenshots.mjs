// Takes pictures of the packed extension in the real workbench.
import { join, resolve } from 'node:path';
import { Failure, main } from './lib/programs.mjs';
import { root } from './lib/project.mjs';
import { pack } from './lib/steps.mjs';

const settings = { 'editor.minimap.enabled': false, 'editor.cursorBlinking': 'solid' };

/** Each leaves on screen what its picture shows. */
const scenes = {
  diagnostic: async (workbench) => {
    await workbench.click('low:');
    await workbench.runCommand('Go to Next Problem (Error, Warning, Info)');
    await workbench.page.locator('.marker-widget .message').waitFor();
  },
  hover: (workbench) => workbench.hover('{ 3 <= level', 'strong closure'),
  'quick-fix': async (workbench) => {
    await workbench.click('{ 0 <= level');
    await workbench.runCommand('Quick Fix...');
    await workbench.page.locator('.action-widget', { hasText: 'Merge' }).waitFor();
  },
};

await main(async () => {
  const [output, ...themes] = process.argv.slice(2);
  if (!output) throw new Failure('Usage: npm run screenshots -- FOLDER [THEME...]');
  const vsix = pack();
  // Imported late, since it needs the packages that pack() installs.
  const { openWorkbench } = await import('../test/editor/workbench.mjs');

  for (const theme of themes.length > 0 ? themes : ['light', 'dark']) {
    const workbench = await openWorkbench({ vsix, folder: join(root, 'examples'), theme, settings });
    try {
      await workbench.openFile('controller.poly');
      await workbench.squiggle('warning');
      for (const [name, show] of Object.entries(scenes)) {
        await show(workbench);
        const path = resolve(output, `${name}-${theme}.png`);
        await workbench.page.screenshot({ path, animations: 'disabled' });
        console.log(path);
        await workbench.dismiss();
      }
    } finally {
      await workbench.close();
    }
  }
});
