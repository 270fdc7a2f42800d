// Loading Ohm and its first matches take a tenth of a short run. So for the command it matches the commonest patterns
// while it is built, and is loaded only when a text has another.
import { inspect } from 'node:util';
import { bundle } from './bundling.mjs';

const MOST_VARIABLES = 32;
const MOST_TERMS = 8;

const upTo = (most) => Array.from({ length: most }, (_, i) => i + 1);
const names = (count, separator) => Array(count).fill('x ').join(separator);
const sums = (most) => upTo(most).map((count) => names(count, '- '));
const frames = ['{ } ', 'x : { } '];

/** By rule, in the stand-ins of patterns.ts. A constraint is matched as its outline and its terms. */
const COMMON_PATTERNS = {
  Header: upTo(MOST_VARIABLES).flatMap((count) =>
    ['', ': x ', ': int x '].map((domain) => `x ( ${names(count, ', ')}) ${domain}= `),
  ),
  FirstAlternative: frames.flatMap((frame) => [frame, `| ${frame}`]),
  Alternative: frames.map((frame) => `| ${frame}`),
  Constraint: sums(MOST_TERMS).flatMap((left) => [
    `x < ${left}< x `,
    ...sums(2).flatMap((right) => [`${left}< ${right}`, `${left}= ${right}`]),
  ]),
  Product: ['x ', '1 ', '1 x ', '1 * x ', '1 * 1 '].flatMap((term) => [term, `- ${term}`]),
};

/** What takes the place of prematched.ts. */
export async function prematchedModule() {
  const { outputFiles } = await bundle({
    entryPoints: ['server/src/language/syntax/patterns.ts'],
    format: 'cjs',
    write: false,
  });
  const module = {};
  new Function('module', outputFiles[0].text)(module);
  const entries = Object.entries(COMMON_PATTERNS).flatMap(([rule, patterns]) =>
    patterns.map((pattern) => {
      const { tree } = module.exports.matchPattern(rule, pattern);
      if (!tree) throw new Error(`“${pattern}” is no ${rule}.`);
      return `'${rule} ${pattern}': () => (${inspect(tree, { depth: null, compact: Infinity, breakLength: Infinity })})`;
    }),
  );
  return `export const PREMATCHED = {\n${entries.join(',\n')}\n};\n`;
}

const LAZY_GRAMMAR = `const grammar = () => require('./poly.ohm?loaded').default;
export default { match: (text, rule) => grammar().match(text, rule), createSemantics: () => grammar().createSemantics() };`;

export const prematching = {
  name: 'prematching',
  setup(bundler) {
    bundler.onLoad({ filter: /prematched\.ts$/ }, async () => ({ contents: await prematchedModule() }));
    bundler.onLoad({ filter: /poly\.ohm$/ }, ({ suffix }) => (suffix ? undefined : { contents: LAZY_GRAMMAR }));
  },
};
