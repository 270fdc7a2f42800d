import type { System } from '../../domains/constraint';
import { hasLineBreak, lineEndOf } from '../../language/text/lines';
import { refuse } from '../../language/text/problem';
import { textAt, type Edit, type Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { INFIX, printComparison, printUnion, type Spelling } from '../../language/writing/printer';
import type { Exported, Format, Imported, Reading } from '../format';
import type { Formula } from '../reading/conditions';
import { expand } from '../reading/expansion';
import type { Dialect, Value } from '../reading/infix';
import { DECIMAL, Scanner, Variables, type Lexicon } from '../reading/scanner';
import { namesUnder, type NameRules } from '../writing/names';
import { replaced, SpellingParser } from '../writing/restating';
import { blocksIn, COMMENT, described, isResult, SEPARATOR } from './results';

const LEXICON: Lexicon = {
  blank: new RegExp(String.raw`\s+|${COMMENT}`, 'y'),
  number: new RegExp(String.raw`0b\d+|${DECIMAL.source}`, 'iy'),
  name: /[\p{L}_][\p{L}\p{M}\d_']*/uy,
  symbol: /<good\|bad>|[<>=]=|<>|&&|\|\|/iy,
};
const DIALECT: Dialect = { and: ['&', '&&'], or: ['or', '||'], unsupported: ['^'] };

const NAMES: NameRules = {
  pattern: /^[A-Za-z]\w*$/,
  words: ['or', 'true', 'false', 'begin', 'end'],
  keywords: `accepting action actions and array automatically_generated_observer automatically_generated_x_obs automaton
    binary bool clock constant continuous controllable discrete do done downto else flow fn for forall from function goto
    if in inf infinity init initially inside instantiate int invariant is let list loc locations nosync_obs not parameter
    queue rat rational return special_0_clock stack stop sync synclabs synt_var template then to uncontrollable urgent var
    void wait when while`.split(/\s+/),
};

/** With a line end, it is laid out as IMITATOR prints: a line for each constraint and for each `OR`. */
const spellingWith = (lineEnd: string | undefined, and = '&', or = 'OR'): Spelling => ({
  ...INFIX,
  truth: ['False', 'True'],
  and: (several) => several.join(`${lineEnd ?? ' '}${and} `),
  or: (several) => several.join(lineEnd ? `${lineEnd}${or}${lineEnd}  ` : ` ${or} `),
  disjunct: (text) => text,
});

class ImitatorParser extends SpellingParser {
  /** To IMITATOR `2e1` is twice `e1`, and `0b10` a binary word. */
  protected override primary(): Value {
    const { lexeme } = this.scanner;
    if (lexeme.kind === 'number' && /[be]/i.test(lexeme.text))
      refuse(
        lexeme,
        'syntax',
        `To IMITATOR ${quoted(lexeme.text)} is no number. Write a number in digits, and a product with “*”.`,
      );
    return super.primary();
  }
}

interface Parsed {
  readonly formula: Formula;
  readonly span: Span;
  readonly parser: SpellingParser;
}

function parseBlock(text: string, block: Span, variables: Variables): Parsed[] {
  const scanner = new Scanner(text, LEXICON, block);
  const parser = new ImitatorParser(scanner, DIALECT, variables.indexOf);
  const next = (): Parsed => ({ ...parser.placed(), parser });
  const parts = [next()];
  if (scanner.lexeme.text.toLowerCase() === SEPARATOR && scanner.next()) parts.push(next());
  return scanner.done ? parts : scanner.unexpected('“&”, “OR” or “END CONSTRAINT”');
}

function restated(
  text: string,
  { span, parser }: Parsed,
  names: readonly string[],
  systems: readonly System[],
): Edit[] {
  const lineEnd = hasLineBreak(textAt(text, span)) ? lineEndOf(text) : undefined;
  const spelling: Spelling = {
    ...spellingWith(lineEnd, parser.used(DIALECT.and), parser.used(DIALECT.or)),
    comparison: (sides, constraint) => parser.spellingOf(constraint) ?? printComparison(sides),
  };
  return [replaced(text, LEXICON, span, printUnion(systems, names, spelling))];
}

function read(text: string, reading: Reading): Imported[] {
  // The tiles of a cartography lie in one space.
  const shared = new Variables();
  const blocks = blocksIn(text).map((block) => {
    const variables = block.tile ? shared : new Variables();
    if (block.tile?.point) parseBlock(text, block.tile.point, variables);
    return { block, variables, parts: parseBlock(text, block, variables) };
  });
  return blocks.flatMap(({ block, variables: { names }, parts }) =>
    described(block, parts.length).map((description, i) => ({
      ...description,
      variables: names,
      integer: reading.integer,
      ...expand(parts[i].formula, { ...reading, dimension: names.length, span: parts[i].span }),
      restate: (systems: readonly System[]) => restated(text, parts[i], names, systems),
    })),
  );
}

/** Comparisons with `OR` between them, or a single `&` and no brackets. What another language could read otherwise is left to it. */
function isBareConstraint(text: string): boolean {
  const code = text.replace(/\(\*[^]*?(\*\)|$)/g, ' ');
  if (/[^\p{L}\p{M}\d_'\s<>=&()*/.+−≤≥-]|<>|\b(and|not)\b|\.[\p{L}_]|[\p{L}_)]\d{0,99}\s{0,9}\/|\/[/*]/iu.test(code))
    return false;
  if (/\b\d+e[+-]?\d/i.test(code)) return false;
  const hasOr = /\bOR\b/.test(code);
  const parts = code.split(/&&?|\bOR\b/);
  const isComparison = (part: string): boolean => /[<>=≤≥]|^\s*(True|False)\s*$/.test(part);
  const isUnbracketed = (part: string): boolean =>
    part.split(/[<>=≤≥]/).every((side) => side.split('(').length === side.split(')').length);
  if (parts.length === 1 || !parts.every(isComparison) || /\bor\b/.test(code)) return false;
  return hasOr || (!/&&|==/.test(code) && parts.every(isUnbracketed));
}

function write(powersets: readonly Exported[], note: (sentence: string) => void): string {
  const unions = powersets.map((powerset) => {
    const names = namesUnder(powerset.variables, NAMES, note);
    const systems = powerset.shapes.map(({ constraints }) => constraints);
    return `  ${printUnion(systems, names, { ...spellingWith('\n'), mention: (name) => `${name} = ${name}` })}\n`;
  });
  const goodAndBad =
    powersets.map(({ name }) => name).join() === 'Good,Bad' &&
    powersets[0].variables.join() === powersets[1].variables.join();
  return (goodAndBad ? [unions.join(`${SEPARATOR}\n`)] : unions)
    .map((body) => `BEGIN CONSTRAINT\n${body}END CONSTRAINT\n`)
    .join('\n');
}

export const imitator: Format = {
  title: 'IMITATOR',
  points: 'rational',
  holdsSeveralPowersets: true,
  endings: ['res'],
  shows: (text) => isResult(text) || isBareConstraint(text),
  read,
  write,
};
