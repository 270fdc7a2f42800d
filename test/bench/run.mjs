// Builds the product and the benchmark, which is TypeScript, then runs it.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { main } from '../../scripts/lib/programs.mjs';
import { root } from '../../scripts/lib/project.mjs';
import { build } from '../../scripts/lib/steps.mjs';

await main(async () => {
  build();
  // Imported late, since it needs the packages that build() installs.
  const { bundleProgram } = await import('../../scripts/lib/bundling.mjs');
  await import(pathToFileURL(await bundleProgram(join(root, 'test', 'bench', 'main.ts'), 'bench')));
});
