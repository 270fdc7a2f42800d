// Builds the product, then bundles and runs test/NAME/main.ts with the remaining arguments.
import { join } from 'node:path';
import { main, run } from './lib/programs.mjs';
import { root } from './lib/project.mjs';
import { build } from './lib/steps.mjs';

await main(async () => {
  const [name, ...rest] = process.argv.slice(2);
  build();
  // Imported late, since it needs the packages that build() installs.
  const { bundleProgram } = await import('./lib/bundling.mjs');
  run(process.execPath, [await bundleProgram(join(root, 'test', name, 'main.ts'), name), ...rest]);
});
