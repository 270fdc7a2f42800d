// Builds, then runs every check, or those named as arguments.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, main, tool, toolMeanwhile } from './lib/programs.mjs';
import { root } from './lib/project.mjs';
import { build } from './lib/steps.mjs';

/** All but the first run in a browser, and are checked without Node's types. */
const PROJECTS = ['.', 'client/src/web', 'client/src/webview', 'server/src/lsp/web'];

/** The inner loop: the tests of each layer that take a few seconds at most. */
const QUICK = [
  'numbers',
  'domains/joins.test.ts',
  'domains/shape-queries.test.ts',
  'powerset/projection.test.ts',
  'language/parsing.test.ts',
  'language/tokens.test.ts',
  'language/fast-reading.test.ts',
  'formats/reading.test.ts',
  'formats/isl.test.ts',
  'formats/ppl.test.ts',
  'conditions/edits.test.ts',
  'analysis/ignore.test.ts',
  'analysis/values.test.ts',
  'rewrites/fixes.test.ts',
  'rewrites/simplify.test.ts',
  'editing',
  'views/hover.test.ts',
  'api/library.test.ts',
  'cli/commands.test.ts',
  'lsp/editing.test.ts',
].map((path) => `test/${path}`);

function runQuickTests() {
  // Vitest would pass over a name that matches nothing.
  const missing = QUICK.find((path) => !existsSync(join(root, path)));
  if (missing) throw new Failure(`The quick tests name ${missing}, which does not exist.`);
  tool('vitest', 'vitest', ['run', ...QUICK]);
}

const checks = {
  lint: () => toolMeanwhile('eslint', 'eslint', ['.']),
  async types() {
    for (const project of PROJECTS) await toolMeanwhile('typescript', 'tsc', ['--project', project]);
  },
  unit: () => tool('vitest', 'vitest', ['run']),
  quick: runQuickTests,
  // Imported late, since it needs the packages that build() installs.
  editor: async () => (await import('../test/editor/run.mjs')).runEditorSuite(),
  screen: async () => (await import('../test/editor/run.mjs')).runScreenSuite(),
};

/** Each takes one core, and prints only its faults. */
const SIDE_BY_SIDE = ['lint', 'types'];

await main(async () => {
  const known = Object.keys(checks);
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !known.includes(name));
  if (unknown) throw new Failure(`There is no check "${unknown}". Choose from: ${known.join(', ')}.`);
  build();
  // The unit tests include the quick ones.
  const chosen = named.length > 0 ? named : known.filter((check) => check !== 'quick');
  const first = chosen.filter((name) => SIDE_BY_SIDE.includes(name));
  const stages = [first, ...chosen.filter((name) => !first.includes(name)).map((name) => [name])];
  for (const names of stages.filter(({ length }) => length > 0)) {
    console.log(`\n== ${names.join(', ')}`);
    const outcomes = await Promise.allSettled(names.map((name) => checks[name]()));
    for (const { status, reason } of outcomes) if (status === 'rejected') throw reason;
  }
});
