import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { polyjoin } from '../support/cli';
import { ROOT } from '../support/paths';

export const TUTORIAL = join('docs', 'tutorial.md');

export const read = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
export const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, body]) => body);

/** Runs a pipeline of `echo '…'` and `polyjoin …`, as any shell would. */
export function outputOf(pipeline, cwd) {
  const stages = [[]];
  for (const word of pipeline.match(/'[^']*'|\S+/g)) {
    if (word === '|') stages.push([]);
    else stages.at(-1).push(word.replace(/^'(.*)'$/, '$1'));
  }
  let messages = '';
  const output = stages.reduce((input, [program, ...args]) => {
    if (program === 'echo') return `${args[0]}\n`;
    expect(program).toBe('polyjoin');
    const { stdout, stderr } = polyjoin(args, { input, cwd });
    messages += stderr;
    return stdout;
  }, '');
  return messages + output;
}

/** The commands of a `console` block, each with what it prints. */
export const exchangesOf = (block) =>
  block
    .split(/^\$ /m)
    .slice(1)
    .map((exchange) => exchange.split(/\n([^]*)/));
