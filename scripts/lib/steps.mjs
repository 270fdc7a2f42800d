// These run on a fresh clone, so nothing here may import an npm package.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { npm, run, tool } from './programs.mjs';
import { readJson, root } from './project.mjs';

function installedVersion(name) {
  const manifest = ['node_modules', name, 'package.json'];
  return existsSync(join(root, ...manifest)) ? readJson(...manifest).version : 'none';
}

/** Installs the npm packages, unless they are there in the locked versions. */
export function install() {
  const { dependencies, devDependencies } = readJson('package.json');
  const { packages } = readJson('package-lock.json');
  const current = Object.keys({ ...dependencies, ...devDependencies }).every(
    (name) => installedVersion(name) === packages[`node_modules/${name}`]?.version,
  );
  // No dependency needs its install script, and ours would only build early.
  if (!current) npm(['ci', '--include=dev', '--ignore-scripts']);
}

export function build() {
  install();
  run(process.execPath, [join(root, 'scripts', 'bundle.mjs')]);
}

/** Builds and packs the extension, and returns the path of the .vsix. A runner that has packed names it instead. */
export function pack() {
  if (process.env.POLYJOIN_TEST_VSIX) return process.env.POLYJOIN_TEST_VSIX;
  build();
  const { name, version } = readJson('package.json');
  const vsix = join(root, `${name}-${version}.vsix`);
  tool('@vscode/vsce', 'vsce', [
    'package',
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    `--out=${vsix}`,
  ]);
  return vsix;
}
