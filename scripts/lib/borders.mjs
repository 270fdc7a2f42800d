// ESLint rules for the layout of server/src. Unlike the usual plugins, they count imports of types too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import typescript from 'typescript';
import { root } from './project.mjs';

/** The folders of server/src, low to high. Each imports only itself and those before it. */
export const CORE = [
  'numbers',
  'domains',
  'powerset',
  'language/text',
  'language/syntax',
  'language/meaning',
  'language/writing',
  'formats',
  'conditions',
  'analysis',
  'rewrites',
  'editing',
  'views',
  'api',
];
/** They alone do I/O, and see the core through one file. */
const SHELLS = ['cli', 'lsp'];
const DOOR = 'api/index.ts';

const inSource = (file) => relative(join(root, 'server', 'src'), file).replaceAll('\\', '/');
const folderOf = (file) => [...CORE, ...SHELLS].find((folder) => inSource(file).startsWith(`${folder}/`));

function resolved(from, name) {
  const path = resolve(dirname(from), name);
  return name.startsWith('.') ? [`${path}.ts`, join(path, 'index.ts')].find(existsSync) : undefined;
}

function trespass(from, to) {
  const [own, other] = [from, to].map(folderOf);
  if (!own) return 'This file is in none of the layers.';
  if (SHELLS.includes(own))
    return own === other || inSource(to) === DOOR ? undefined : `${own}/ reaches the core through ${DOOR} only.`;
  const allowed = CORE.slice(0, CORE.indexOf(own) + 1);
  return allowed.includes(other) ? undefined : `${own}/ may import only from: ${allowed.join(', ')}.`;
}

/** The borders keep a cycle within one layer, so the search stays there. */
function cycle(from, to) {
  const paths = new Map([[to, [from, to]]]);
  for (const [file, path] of paths) {
    if (file === from) return `An import cycle: ${path.map(inSource).join(' → ')}.`;
    if (folderOf(file) !== folderOf(from)) continue;
    for (const { fileName } of typescript.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const next = resolved(file, fileName);
      if (next && !paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}

const ruleFrom = (faultOf) => ({
  create: (context) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration)[source]'({ source }) {
      const target = resolved(context.filename, source.value);
      const message = target && faultOf(context.filename, target);
      if (message) context.report({ node: source, message });
    },
  }),
});

export const layout = { rules: { borders: ruleFrom(trespass), 'no-cycle': ruleFrom(cycle) } };
