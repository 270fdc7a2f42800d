#!/usr/bin/env node
// dist/polyjoin.js. Compiling the command takes longer than many of its runs, so this hands V8 the compiled code
// that the build left beside it. Without that code the command only starts more slowly.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** V8 itself checks little more than the length of the source, so the cache says what and whom it was made for. */
function compiledCode(source: string): Buffer | undefined {
  const stamp = `${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.platform} ${process.arch}\n`;
  try {
    const cache = readFileSync(join(__dirname, 'command.cache'));
    return cache.toString('latin1', 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

// main.ts, bundled as a function, after a line that has its hash. It is ASCII, which needs no decoding.
const filename = join(__dirname, 'command.cjs');
const source = readFileSync(filename, 'latin1');
const script = new Script(source, { filename, cachedData: compiledCode(source) });
(script.runInThisContext() as (require: NodeJS.Require, filename: string) => void)(
  createRequire(__filename),
  __filename,
);
