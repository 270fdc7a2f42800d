// Builds the command: server/src/cli/launch.ts says why it has two parts.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundling.mjs';
import { prematching } from './prematching.mjs';
import { root } from './project.mjs';

/** What this call compiles is in the cache. Anything else is compiled when it is first run. */
const REHEARSAL = ['merge', join(root, 'examples')];

/** Writes polyjoin.js, command.cjs and command.cache into a folder. Returns esbuild's result for the command itself. */
export async function bundleCommand(folder) {
  const result = await bundle({
    entryPoints: ['server/src/cli/main.ts'],
    banner: { js: '(function (require, __filename) {' },
    footer: { js: '})' },
    plugins: [prematching],
    metafile: true,
    write: false,
  });
  // Node decodes pure ASCII several times as fast. esbuild leaves other characters only in patterns and comments.
  const text = result.outputFiles[0].text.replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const command = join(folder, 'command.cjs');
  mkdirSync(folder, { recursive: true });
  writeFileSync(command, `// ${createHash('sha256').update(text).digest('hex')}\n${text}`);
  await bundle({ entryPoints: ['server/src/cli/launch.ts'], outfile: join(folder, 'polyjoin.js') });
  execFileSync(process.execPath, [join(root, 'scripts', 'lib', 'rehearsal.mjs'), command, ...REHEARSAL], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  return result;
}
