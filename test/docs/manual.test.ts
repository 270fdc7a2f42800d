import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, polyjoin } from '../support/cli';
import { ROOT } from '../support/paths';
import { errorsOf } from '../support/poly';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const read = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, body]) => body);

/** Runs a pipeline of `echo '…'` and `polyjoin …`, as any shell would. */
function outputOf(pipeline, cwd) {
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

describe.each(['README.md', ...pagesIn('docs'), ...pagesIn(join('client', 'walkthrough'))])('%s', (page) => {
  test('its .poly blocks have no error, its npm scripts exist, and its links lead somewhere', () => {
    const links = [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, path]) => path);
    const scripts = [...read(page).matchAll(/\bnpm (?:run ([\w:]+)|(start|test)\b)/g)].map(
      ([, named, plain]) => named ?? plain,
    );
    expect(blocksOf(page, 'poly').flatMap(errorsOf)).toEqual([]);
    expect(scripts.filter((script) => !manifest.scripts[script])).toEqual([]);
    expect(links.filter((path) => !existsSync(join(ROOT, dirname(page), path)))).toEqual([]);
  });

  // In an example, a comment that follows `console.log(…);` is what it prints.
  for (const [number, source] of blocksOf(page, 'js').entries()) {
    test(`example ${number + 1} prints what it says`, () => {
      const said = [...source.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
      const run = spawnSync(process.execPath, ['--input-type=module'], { cwd: ROOT, input: source, encoding: 'utf8' });
      expect(said).not.toEqual([]);
      expect(run).toMatchObject({ stdout: said.join(''), stderr: '' });
    });
  }

  for (const exchange of blocksOf(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1))) {
    const [command, ...output] = exchange.split('\n');
    test(`$ ${command}`, () => {
      const cwd = folderWith({});
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      expect(outputOf(command, cwd)).toBe(output.join('\n'));
    });
  }
});

test('the editor’s page names every setting and command', () => {
  const { configuration, commands } = manifest.contributes;
  const names = [
    ...Object.keys(configuration.properties).map((name) => name.replace(/severity\..*/, 'severity.CODE')),
    ...commands.map(({ command }) => command),
  ];
  expect(names.filter((name) => !read(join('docs', 'editor.md')).includes(`\`${name}\``))).toEqual([]);
});
