import { roundInwards, type Constraint } from '../domains/constraint';
import { variableForm } from '../domains/linear';
import { refuse } from '../language/text/problem';
import { quoted } from '../language/text/wording';
import { printTerms } from '../language/writing/print';
import { mod } from '../numbers/int';
import { all, any, comparison, type Formula } from './conditions';
import { expand } from './expansion';
import type { Exported, Format, Imported, Reading } from './format';
import { InfixParser, type Dialect } from './infix';
import { checkVariableCount, refuseConstruct, Scanner, type Lexicon } from './scanner';
import { asciiNames, infix } from './writing';

const LEXICON: Lexicon = {
  blank: /\s+|#.*/y,
  number: /\d+/y,
  name: /[\p{L}_][\p{L}\p{M}\d_]*'*/uy,
  symbol: /->|<<=?|>>=?|[<>=!]=|&&|\|\||\/\\|\\\/|\/\//y,
};

const WORDS = ['exists', 'floor', 'ceil', 'floord', 'ceild', 'min', 'max', 'rat', 'infty', 'infinity', 'nan'];
const DIALECT: Dialect = {
  and: ['and', '&', '&&', '/\\'],
  or: ['or', '|', '||', '\\/'],
  not: ['not', '!'],
  implies: ['implies'],
  mod: ['mod', '%'],
  unsupported: [...WORDS, '//', '?', '^', '<<', '<<=', '>>', '>>=', '['],
  lists: true,
};

/** One `tuple : formula`. Its names are its own; only positions carry over to the others. */
class Piece {
  /** The tuples' names and nesting. Pieces of different spaces are different sets. */
  space = '';
  readonly names: (string | undefined)[];
  readonly conditions: Formula[] = [];
  private readonly parser: InfixParser;

  constructor(
    private readonly scanner: Scanner,
    parameters: readonly string[],
  ) {
    this.names = [...parameters];
    this.parser = new InfixParser(scanner, DIALECT, (word) => {
      const index = this.names.indexOf(word.text);
      return index >= 0
        ? index
        : refuse(word, 'unknown-variable', `${quoted(word.text)} is neither a parameter nor in the tuple.`);
    });
    if (!scanner.sees(':')) this.relation();
    if (scanner.take(':') && !scanner.sees(';', '}')) this.conditions.push(this.parser.formula());
  }

  private relation(): void {
    this.tuple();
    if (!this.scanner.take('->')) return;
    this.space += '_to_';
    this.tuple();
  }

  private seesTuple(): boolean {
    return this.scanner.sees('[') || (this.scanner.word.kind === 'name' && this.scanner.peek().text === '[');
  }

  private tuple(): void {
    const { scanner } = this;
    if (scanner.sees('rat')) refuseConstruct(scanner.word);
    if (scanner.word.kind === 'name') this.space += scanner.next().text;
    this.space += '[';
    scanner.within('[', ']', () => {
      if (this.seesTuple()) this.relation();
      else if (!scanner.sees(']')) {
        do this.element();
        while (scanner.take(','));
      }
    });
    this.space += ']';
  }

  /** A new name, a value, a range `low:high`, or a new name with `=` and either. */
  private element(): void {
    const { scanner, parser } = this;
    const first = scanner.word;
    const isNew = parser.seesName() && !this.names.includes(first.text);
    const own = variableForm(this.names.push(isNew ? scanner.next().text : undefined) - 1);
    checkVariableCount(this.names.length, first);
    this.space += ',';
    if (isNew && !scanner.take('=')) return;
    const low = scanner.sees(':') ? undefined : parser.term();
    const isRange = scanner.take(':');
    const high = isRange && !scanner.sees(',', ']') ? parser.term() : undefined;
    if (low) this.conditions.push(comparison(own, isRange ? '>=' : '=', low, scanner.since(first)));
    if (high) this.conditions.push(comparison(own, '<=', high, scanner.since(first)));
  }
}

function readParameters(scanner: Scanner): string[] {
  const parameters: string[] = [];
  if (!scanner.take('[')) return parameters;
  while (!scanner.take(']')) {
    if (parameters.length > 0) scanner.expect(',');
    if (scanner.word.kind !== 'name' || parameters.includes(scanner.word.text))
      scanner.unexpected('the name of a new parameter');
    checkVariableCount(parameters.length + 1, scanner.word);
    parameters.push(scanner.next().text);
  }
  scanner.expect('->');
  return parameters;
}

function readSet(scanner: Scanner, reading: Reading): Imported[] {
  const first = scanner.word;
  const parameters = readParameters(scanner);
  const spaces = new Map<string, Piece[]>();
  scanner.expect('{');
  while (!scanner.take('}')) {
    const piece = new Piece(scanner, parameters);
    if (!spaces.get(piece.space)?.push(piece)) spaces.set(piece.space, [piece]);
    if (!scanner.sees('}') && !scanner.take(';')) scanner.unexpected('“and”, “or”, “;” or “}”');
  }
  if (spaces.size === 0) return [{ variables: parameters, integer: true, shapes: [] }];
  return [...spaces].map(([space, pieces]) => {
    const variables: string[] = [];
    pieces[0].names.forEach((_, position) => {
      const named = pieces.find(({ names }) => names[position] !== undefined && !variables.includes(names[position]));
      variables.push(named?.names[position] ?? `i${position - parameters.length}`);
    });
    const name = space.replace(/[[\],]/g, '').replace(/^(_to_)+|(_to_)+$/g, '') || undefined;
    return {
      name,
      variables,
      integer: true,
      ...expand(any(pieces.map(({ conditions }) => all(conditions))), {
        ...reading,
        integer: true,
        dimension: variables.length,
        span: scanner.since(first),
      }),
    };
  });
}

function writeSet({ variables, shapes }: Exported): string {
  const names = asciiNames(
    variables,
    [...WORDS, 'and', 'or', 'not', 'implies', 'mod', 'true', 'false'],
    /^[A-Za-z_]\w*'*$/,
  );
  const written = (constraint: Constraint): string => {
    const { modulus, bound } = constraint;
    return modulus === undefined
      ? infix(roundInwards(constraint), names)
      : `(${printTerms(constraint.variables, constraint.coefficients, names)}) mod ${modulus} = ${mod(bound, modulus)}`;
  };
  return `{ ${shapes.map(({ constraints }) => `[${names.join(', ')}] : ${constraints.map(written).join(' and ') || 'true'}`).join(';\n  ')} }\n`;
}

export const isl: Format = {
  title: 'isl',
  points: 'integer',
  holdsSeveralPowersets: true,
  endings: ['isl'],
  shows: (text) => /\]\s*->\s*\{|\{\s*(rat\b|:|(\w+\s*)?\[)/.test(text),
  read(text, reading) {
    const scanner = new Scanner(text, LEXICON);
    const sets: Imported[][] = [];
    do sets.push(readSet(scanner, reading));
    while ((scanner.take(';'), !scanner.done));
    return sets.flat();
  },
  write: (powersets) => powersets.map(writeSet).join(''),
};
