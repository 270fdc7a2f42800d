// Builds, then runs every check, or those named as arguments.
import { Failure, main, tool } from './lib/programs.mjs';
import { build } from './lib/steps.mjs';

/** All but the first run in a browser, and are checked without Node's types. */
const PROJECTS = ['.', 'client/src/web', 'client/src/webview', 'server/src/lsp/web'];

const checks = {
  lint: () => tool('eslint', 'eslint', ['.']),
  types: () => PROJECTS.forEach((project) => tool('typescript', 'tsc', ['--project', project])),
  unit: () => tool('vitest', 'vitest', ['run']),
  // Imported late, since it needs the packages that build() installs.
  editor: async () => (await import('../test/editor/run.mjs')).runEditorSuite(),
  screen: async () => (await import('../test/editor/run.mjs')).runScreenSuite(),
};

await main(async () => {
  const known = Object.keys(checks);
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !known.includes(name));
  if (unknown) throw new Failure(`There is no check "${unknown}". Choose from: ${known.join(', ')}.`);
  build();
  for (const name of named.length > 0 ? named : known) {
    console.log(`\n== ${name}`);
    await checks[name]();
  }
});
