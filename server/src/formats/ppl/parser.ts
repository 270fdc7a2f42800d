import { isConstant, type Linear } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { all, any, comparison, truth, type Formula } from '../reading/conditions';
import type { Dialect, Value } from '../reading/infix';
import { DECIMAL, Scanner, type Lexicon, type Lexeme } from '../reading/scanner';
import { SpellingParser } from '../writing/restating';

const LEXICON: Lexicon = {
  blank: /\s+/y,
  number: DECIMAL,
  name: /[\p{L}_][\p{L}\p{M}\d_']*/uy,
  symbol: /[<>=]=/y,
};
const DIALECT: Dialect = { and: [','], or: [], unsupported: ['mod', '^'] };
/** What pplpy prints before the braces. */
const SYSTEM = 'constraint_system';

/** Also reads what boxes, differences and octagons print: `A in [0, 5/2)`, `A - B in (-inf, 3]`, `A in 2`, `A in []`. */
class PplParser extends SpellingParser {
  hasIntervals = false;

  protected override chain(): Value {
    const { scanner } = this;
    const first = scanner.lexeme;
    const value = super.chain();
    if (!scanner.sees('in')) return value;
    const form = this.asLinear(value, first);
    scanner.next();
    this.hasIntervals = true;
    const open = scanner.take('[', '(');
    if (!open) return comparison(form, '=', this.term(), scanner.since(first));
    if (open.text === '[' && scanner.take(']')) return truth(false);
    const low = this.end('-');
    scanner.expect(',');
    const high = this.end('+');
    const close = scanner.take(']', ')') ?? scanner.unexpected('“]” or “)”');
    const span = scanner.since(first);
    return all([
      ...(low ? [comparison(form, open.text === '[' ? '>=' : '>', low, span)] : []),
      ...(high ? [comparison(form, close.text === ']' ? '<=' : '<', high, span)] : []),
    ]);
  }

  protected override primary(): Value {
    const { lexeme } = this.scanner;
    if (lexeme.kind === 'number' && lexeme.text.includes('E'))
      refuse(
        lexeme,
        'syntax',
        `In ${quoted(lexeme.text)}, “E” may be an exponent or name a dimension. Write an exponent with “e”, and a product with “*”.`,
      );
    return super.primary();
  }

  private term(): Linear {
    const first = this.scanner.lexeme;
    return this.asLinear(this.number(), first);
  }

  /** Undefined for the infinity of that sign. */
  private end(sign: '+' | '-'): Linear | undefined {
    const { scanner } = this;
    const first = scanner.lexeme;
    const isSigned = scanner.sees('+', '-', '−') && scanner.peek().text.toLowerCase() === 'inf';
    const isNegative = isSigned && scanner.next().text !== '+';
    const form = scanner.take('inf') ? undefined : this.term();
    if (form ? !isConstant(form) : isNegative !== (sign === '-'))
      refuse(scanner.since(first), 'syntax', `Expected a number or “${sign}inf”.`);
    return form;
  }
}

export function parsePpl(
  text: string,
  variable: (lexeme: Lexeme) => number,
): { formula: Formula; span: Span; parser: PplParser; isPplpy: boolean } {
  const scanner = new Scanner(text, LEXICON);
  const parser = new PplParser(scanner, DIALECT, variable);
  const isPplpy = scanner.peek().text === '{' && scanner.take(SYSTEM) !== undefined;
  const first = scanner.lexeme;
  const disjuncts: Formula[] = [];
  // A single polyhedron is printed without braces.
  if (!scanner.sees('{')) disjuncts.push(parser.formula());
  else {
    do disjuncts.push(scanner.within('{', '}', () => (scanner.sees('}') ? truth(true) : parser.formula())));
    while (scanner.take(','));
  }
  if (!scanner.done) scanner.unexpected('“,”');
  return { formula: any(disjuncts), span: scanner.since(first), parser, isPplpy };
}
