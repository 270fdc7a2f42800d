import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ohmModule, withoutPlaces } from './ohm-module.mjs';
import { root } from './project.mjs';

const OHMS_OWN_RECIPES = /ohm-js.dist.(built-in-rules|ohm-grammar|operations-and-attributes)\.js$/;

const ohm = {
  name: 'ohm',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, async ({ path }) => ({ contents: ohmModule(await readFile(path, 'utf8')) }));
    bundler.onLoad({ filter: OHMS_OWN_RECIPES }, async ({ path }) => ({
      contents: withoutPlaces(await readFile(path, 'utf8')),
    }));
  },
};

export function bundle({ plugins = [], ...options }) {
  return build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    plugins: [...plugins, ohm],
    logLevel: 'warning',
    ...options,
  });
}

/** Makes a development program under test/ runnable, as deep below the root as its source. Returns its path. */
export async function bundleProgram(entry, name) {
  const outfile = join(root, 'dist', name, 'main.mjs');
  await bundle({ entryPoints: [entry], outfile, format: 'esm', packages: 'external' });
  return outfile;
}
