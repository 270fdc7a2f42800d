import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli';
import { COMMAND } from '../support/paths';

test('the command runs the same with a cut cache or none, and never uses that of another build', () => {
  const folder = folderWith({});
  for (const name of ['polyjoin.js', 'command.cjs', 'command.cache'])
    cpSync(join(dirname(COMMAND), name), join(folder, name));
  const [source, cache] = ['command.cjs', 'command.cache'].map((name) => join(folder, name));
  const input = 'powerset P(x) = { x <= 1 } | { x <= 2 }';
  const merged = () =>
    spawnSync(process.execPath, [join(folder, 'polyjoin.js'), 'merge', '-'], { input, encoding: 'utf8' }).stdout;
  const [text, code] = [readFileSync(source, 'utf8'), readFileSync(cache)];
  expect(merged()).toBe('powerset P(x) = { x <= 2 }');

  writeFileSync(
    source,
    text
      .replace(/^\/\/ ./, '// _')
      .replace('{ check, merge,', '{ check, other,')
      .replace('var merge =', 'var other ='),
  );
  expect(merged()).toBe('');
  writeFileSync(source, text);

  writeFileSync(cache, code.subarray(0, code.length >> 1));
  expect(merged()).toBe('powerset P(x) = { x <= 2 }');
  rmSync(cache);
  expect(merged()).toBe('powerset P(x) = { x <= 2 }');
});
