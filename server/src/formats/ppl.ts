import { renumbered } from '../domains/constraint';
import { any, truth, type Formula } from './conditions';
import { expand } from './expansion';
import type { Format, Imported, Reading } from './format';
import { InfixParser, type Dialect } from './infix';
import { DECIMAL, Scanner, Variables, type Lexicon } from './scanner';
import { asciiNames, conjunctions, infix } from './writing';

const LEXICON: Lexicon = {
  blank: /\s+/y,
  number: DECIMAL,
  name: /[\p{L}_][\p{L}\p{M}\d_']*/uy,
  symbol: /[<>=]=/y,
};
const DIALECT: Dialect = { and: [','], or: [], unsupported: ['mod', 'in', '^'] };

/** PPL calls its dimensions A to Z, then A1 to Z1, and so on. */
function inDimensionOrder(names: readonly string[]): string[] {
  const position = (name: string): number => 26 * Number(name.slice(1)) + name.charCodeAt(0);
  return names.every((name) => /^[A-Z]\d*$/.test(name))
    ? names.toSorted((a, b) => position(a) - position(b))
    : [...names];
}

function read(text: string, reading: Reading): Imported[] {
  const scanner = new Scanner(text, LEXICON);
  const variables = new Variables();
  const parser = new InfixParser(scanner, DIALECT, (word) => variables.indexOf(word));
  const disjuncts: Formula[] = [];
  // A single polyhedron is printed without braces.
  if (!scanner.sees('{')) disjuncts.push(parser.formula());
  else {
    do disjuncts.push(scanner.within('{', '}', () => (scanner.sees('}') ? truth(true) : parser.formula())));
    while (scanner.take(','));
  }
  if (!scanner.done) scanner.unexpected('“,”');
  const names = inDimensionOrder(variables.names);
  const order = names.map((name) => variables.names.indexOf(name));
  const shapes = expand(any(disjuncts), {
    ...reading,
    dimension: names.length,
    span: { start: 0, end: text.length },
  }).shapes.map(({ constraints }) => ({
    constraints: constraints.map((constraint) => renumbered(constraint, order)),
  }));
  return [{ variables: names, integer: false, shapes }];
}

export const ppl: Format = {
  title: 'PPL',
  points: 'rational',
  holdsSeveralPowersets: false,
  endings: ['ppl'],
  shows: (text) => /^\s*\{\s*[^\s}]/.test(text),
  read,
  write([powerset]) {
    const names = asciiNames(powerset.variables, ['mod', 'in', 'true', 'false']);
    const disjuncts = conjunctions(
      powerset,
      names,
      (constraint) => infix(constraint, names),
      (name) => `${name} = ${name}`,
    );
    return `${disjuncts.map((constraints) => `{ ${constraints.join(', ') || 'true'} }`).join(', ')}\n`;
  },
};
