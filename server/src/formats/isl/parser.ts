import { variableForm } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import type { Formula } from '../reading/conditions';
import { Locals } from '../reading/locals';
import { linear, related } from '../reading/piecewise';
import { checkVariableCount, refuseConstruct, Scanner, type Lexicon } from '../reading/scanner';
import type { NameRules } from '../writing/names';
import { ISL_WORDS, IslParser } from './terms';

export const ISL_LEXICON: Lexicon = {
  blank: /\s+|#.*/y,
  number: /\d+/y,
  name: /[\p{L}_][\p{L}\p{M}\d_]*'*/uy,
  symbol: /->|<<=?|>>=?|[<>=!]=|&&|\|\||\/\\|\\\/|\/\//y,
};

export const ISL_NAMES: NameRules = { pattern: /^[A-Za-z_]\w*'*$/, words: ISL_WORDS };

/** Stands for a variable in a space such as `Load[?] -> Buf[?, ?]`. */
export const SLOT = '?';

/** A list of parameters, or one `tuple : formula`. Its names are its own; only positions carry over to the others. */
export class Piece {
  /** The tuples' names and nesting. Pieces of different spaces are different sets. */
  space = '';
  readonly names: (string | undefined)[];
  readonly conditions: Formula[];
  /** Shared by the pieces of one union. */
  readonly locals: Locals;
  readonly parser: IslParser;
  span: Span = { start: 0, end: 0 };

  private constructor(
    private readonly scanner: Scanner,
    parameters?: Piece,
  ) {
    this.names = [...(parameters?.names ?? [])];
    this.conditions = [...(parameters?.conditions ?? [])];
    this.locals = parameters?.locals ?? new Locals();
    this.parser = new IslParser(scanner, this.locals, (lexeme) => {
      const index = this.names.indexOf(lexeme.text);
      return index >= 0
        ? index
        : refuse(lexeme, 'unknown-variable', `${quoted(lexeme.text)} is neither a parameter nor in the tuple.`);
    });
  }

  static parameters(scanner: Scanner): Piece {
    const list = new Piece(scanner);
    if (!scanner.take('[')) return list;
    while (!scanner.take(']')) {
      if (list.names.length > 0) scanner.expect(',');
      if (!list.seesNewName()) scanner.unexpected('the name of a new parameter');
      list.element();
    }
    scanner.expect('->');
    return list;
  }

  static read(scanner: Scanner, parameters: Piece): Piece {
    const piece = new Piece(scanner, parameters);
    const first = scanner.lexeme;
    if (!scanner.sees(':')) piece.relation();
    if (scanner.take(':') && !scanner.sees(';', '}')) piece.conditions.push(piece.parser.formula());
    piece.span = scanner.since(first);
    return piece;
  }

  private relation(): void {
    this.tuple();
    if (!this.scanner.take('->')) return;
    this.space += ' -> ';
    this.tuple();
  }

  private seesTuple(): boolean {
    return this.scanner.sees('[') || (this.scanner.lexeme.kind === 'name' && this.scanner.peek().text === '[');
  }

  private seesNewName(): boolean {
    return this.parser.seesName() && !this.names.includes(this.scanner.lexeme.text);
  }

  private tuple(): void {
    const { scanner } = this;
    if (scanner.sees('rat')) refuseConstruct(scanner.lexeme);
    if (scanner.lexeme.kind === 'name') this.space += scanner.next().text;
    this.space += '[';
    scanner.within('[', ']', () => {
      if (this.seesTuple()) this.relation();
      else if (!scanner.sees(']')) {
        do {
          this.space += this.space.endsWith(SLOT) ? `, ${SLOT}` : SLOT;
          this.element();
        } while (scanner.take(','));
      }
    });
    this.space += ']';
  }

  /** A new name, a value, a range `low:high`, or a new name with `=` and either. */
  private element(): void {
    const { scanner, parser } = this;
    const first = scanner.lexeme;
    const isNew = this.seesNewName();
    const own = linear(variableForm(this.names.push(isNew ? scanner.next().text : undefined) - 1));
    checkVariableCount(this.names.length, first);
    if (isNew && !scanner.take('=')) return;
    const low = scanner.sees(':') ? undefined : parser.number();
    const isRange = scanner.take(':');
    const high = isRange && !scanner.sees(',', ']') ? parser.number() : undefined;
    if (low) this.conditions.push(related(own, isRange ? '>=' : '=', low, scanner.since(first)));
    if (high) this.conditions.push(related(own, '<=', high, scanner.since(first)));
  }
}

/** What one pair of braces holds. */
export interface IslUnion {
  readonly parameters: Piece;
  readonly pieces: readonly Piece[];
  readonly span: Span;
}

export function parseUnions(text: string): IslUnion[] {
  const scanner = new Scanner(text, ISL_LEXICON);
  const unions: IslUnion[] = [];
  do {
    const first = scanner.lexeme;
    const parameters = Piece.parameters(scanner);
    const pieces: Piece[] = [];
    scanner.expect('{');
    while (!scanner.take('}')) {
      pieces.push(Piece.read(scanner, parameters));
      if (!scanner.sees('}') && !scanner.take(';')) scanner.unexpected('“and”, “or”, “;” or “}”');
    }
    unions.push({ parameters, pieces, span: scanner.since(first) });
  } while ((scanner.take(';'), !scanner.done));
  return unions;
}

export function filled(space: string, elements: readonly string[]): string {
  let next = 0;
  return space.replaceAll(SLOT, () => elements[next++]);
}
