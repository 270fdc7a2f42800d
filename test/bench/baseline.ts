// An earlier commit, built from git, for the working tree to be held against.

import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/paths';

/** Builds it in a new folder, with the packages of this checkout. Returns the path of its command. */
export function buildBaseline(commit, folder) {
  mkdirSync(folder);
  try {
    execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), commit], { cwd: ROOT, stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`The baseline needs git and commit ${commit}. In a shallow clone: git fetch --unshallow`, {
      cause,
    });
  }
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, [join('scripts', 'bundle.mjs')], { cwd: folder });
  return join(folder, 'dist', 'polyjoin.js');
}
