// rehearsal.mjs COMMAND ARGUMENT…: runs the command, and saves what V8 compiled for it. See command.mjs.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

const [filename] = process.argv.splice(2, 1);
const cache = filename.replace(/cjs$/, 'cache');
const source = readFileSync(filename, 'utf8');
const script = new Script(source, { filename });

// V8 takes a cache only under the flags that it was saved with, and the command loads it before it sets any.
const require = createRequire(filename);
script.runInThisContext()((name) => (name === 'node:v8' ? { setFlagsFromString() {} } : require(name)), filename);

process.once('beforeExit', () => {
  const stamp = `${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.platform} ${process.arch}\n`;
  const draft = `${cache}.${process.pid}`;
  writeFileSync(draft, Buffer.concat([Buffer.from(stamp), script.createCachedData()]));
  renameSync(draft, cache);
  // What the command found in its files is of no concern here.
  process.exitCode = 0;
});
