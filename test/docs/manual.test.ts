import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/cli';
import { ROOT } from '../support/paths';
import { errorsOf } from '../support/poly';
import { blocksOf, exchangesOf, outputOf, read, TUTORIAL } from './pages';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

// The blocks of the tutorial build on each other, so it has a test of its own.
const blocksIn = (page, language) => (page === TUTORIAL ? [] : blocksOf(page, language));

describe.each(['README.md', ...pagesIn('docs'), ...pagesIn(join('client', 'walkthrough'))])('%s', (page) => {
  test('its .poly blocks have no error, its npm scripts exist, and its links lead somewhere', () => {
    const links = [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, path]) => path);
    const scripts = [...read(page).matchAll(/\bnpm (?:run ([\w:]+)|(start|test)\b)/g)].map(
      ([, named, plain]) => named ?? plain,
    );
    expect(blocksIn(page, 'poly').flatMap(errorsOf)).toEqual([]);
    expect(scripts.filter((script) => !manifest.scripts[script])).toEqual([]);
    expect(links.filter((path) => !existsSync(join(ROOT, dirname(page), path)))).toEqual([]);
  });

  // In an example, a comment that follows `console.log(…);` is what it prints.
  for (const [number, source] of blocksIn(page, 'js').entries()) {
    test(`example ${number + 1} prints what it says`, () => {
      const said = [...source.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
      const run = spawnSync(process.execPath, ['--input-type=module'], { cwd: ROOT, input: source, encoding: 'utf8' });
      expect(said).not.toEqual([]);
      expect(run).toMatchObject({ stdout: said.join(''), stderr: '' });
    });
  }

  for (const [command, output] of blocksIn(page, 'console').flatMap(exchangesOf)) {
    test(`$ ${command}`, () => {
      const cwd = folderWith({});
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      expect(outputOf(command, cwd)).toBe(output);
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

test('the walkthrough opens the recipes of the tutorial', () => {
  const opened = [...JSON.stringify(manifest.contributes.walkthroughs).matchAll(/openExample\?([^)]*)/g)].map(
    ([, query]) => JSON.parse(decodeURIComponent(query))[0],
  );
  expect(opened).toEqual([...read(TUTORIAL).matchAll(/^Open \[(.*?)\.poly\]/gm)].map(([, name]) => name));
});
