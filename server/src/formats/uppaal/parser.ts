// UPPAAL's expressions follow C. What they and mathematics read differently is refused.

import type { Comparison } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import type { Formula } from '../reading/conditions';
import type { Dialect, Value } from '../reading/infix';
import { DECIMAL, Scanner, Variables, type Lexeme, type Lexicon } from '../reading/scanner';
import { SpellingParser } from '../writing/restating';
import { CONSTANTS, WORDS } from './names';

export const LEXICON: Lexicon = {
  blank: /\s+|\/\/.*|\/\*[^]*?\*\//y,
  number: DECIMAL,
  // A clock may belong to a process or an array: P(1).x[2]. The simulator adds #time.
  name: /#time\b|[\p{L}_][\p{L}\p{M}\d_]*(?:\[\d+\]|(?:\(\d+(?:, ?\d+){0,9}\))?\.[\p{L}_][\p{L}\p{M}\d_]*){0,20}/uy,
  symbol: /<<|>>|[<>]\?|[<>=!]=|&&|\|\||\+\+|--/y,
};

export const DIALECT: Dialect = {
  and: ['&&', '&', 'and'],
  or: ['||', '|', 'or'],
  not: ['!', 'not'],
  implies: ['imply'],
  unsupported: [...WORDS, '%', '^', '?', '<?', '>?', '<<', '>>', '++', '--', "'", '['],
  clashes: [
    ['and', '||'],
    ['not', '&&'],
    ['not', '||'],
    ['not', '&'],
    ['not', '|'],
    ['imply', 'or'],
    ['imply', '||'],
    ['|', '&&'],
    ['|', 'and'],
  ],
  integerDivision: true,
};

class UppaalParser extends SpellingParser {
  /** Each negation, by where its operand starts. */
  private readonly negations = new Map<number, Lexeme>();

  protected override operator(spellings: readonly string[] | undefined): boolean {
    const { lexeme } = this.scanner;
    const taken = super.operator(spellings);
    if (taken && spellings === DIALECT.not) this.negations.set(this.scanner.lexeme.start, lexeme);
    return taken;
  }

  protected override compared(left: Value, relation: Comparison | '!=', right: Value, span: Span): Formula {
    const negation = this.negations.get(span.start);
    if (negation)
      refuse(
        negation,
        'syntax',
        `UPPAAL binds ${quoted(negation.text)} tighter than a comparison. Put the comparison in brackets.`,
      );
    if (span.start === this.latestStart)
      refuse(span, 'syntax', 'UPPAAL does not chain comparisons. Join them with “&&”.');
    return super.compared(left, relation, right, span);
  }

  protected override primary(): Value {
    const value = super.primary();
    if (this.scanner.sees('=')) refuse(this.scanner.lexeme, 'syntax', 'In UPPAAL “=” assigns. To compare, write “==”.');
    return value;
  }

  /** A product needs its `*`: `0x10` is none. */
  protected override seesFactor(): boolean {
    return false;
  }
}

export function parseUppaal(text: string): { formula: Formula; span: Span; names: string[]; parser: SpellingParser } {
  const scanner = new Scanner(text, LEXICON);
  const variables = new Variables();
  const firstSpellings = new Map<string, Lexeme>();
  const parser = new UppaalParser(scanner, DIALECT, (name) => {
    if (CONSTANTS.includes(name.text))
      refuse(name, 'unsupported', `${quoted(name.text)} is a constant of UPPAAL, and no clock. Write its value.`);
    // `P(1, 2).x[01]` is `P(1,2).x[1]`.
    const clock = name.text.replace(/ |(?<=[[(, ])0+(?=\d)/g, '');
    const first = firstSpellings.get(clock) ?? name;
    firstSpellings.set(clock, first);
    return variables.indexOf(first);
  });
  const placed = parser.placed();
  if (!scanner.done) scanner.unexpected('“&&” or “||”');
  return { ...placed, names: variables.names, parser };
}
