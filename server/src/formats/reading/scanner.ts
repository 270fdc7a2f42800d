// Cuts other tools’ text into lexemes.

import { LIMITS, TOO_DEEP, TOO_MANY_VARIABLES } from '../../language/text/limits';
import { hasLineBreak } from '../../language/text/lines';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';

export interface Lexeme extends Span {
  /** Empty at the end of the input. */
  readonly text: string;
  readonly kind: 'number' | 'name' | 'symbol';
}

/** Each is a sticky expression. Any other character is a symbol of its own. */
export interface Lexicon {
  /** One run of blanks, or one comment. */
  readonly blank: RegExp;
  readonly number: RegExp;
  readonly name: RegExp;
  readonly symbol: RegExp;
}

/** With the exponent, which would otherwise read as a variable. */
export const DECIMAL = /(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;

/** Reads a stretch of another tool's text lexeme by lexeme. */
export class Scanner {
  lexeme: Lexeme;
  /** Where the lexeme before ended. */
  previousEnd: number;
  /** The text of that lexeme. */
  previousText = '';
  private depth = 0;
  readonly text: string;

  constructor(
    text: string,
    private readonly lexicon: Lexicon,
    { start, end }: Span = { start: 0, end: text.length },
  ) {
    this.text = text.slice(0, end);
    this.previousEnd = start;
    this.lexeme = this.lexemeAt(start);
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  private lexemeAt(offset: number): Lexeme {
    let start = offset;
    for (let end = this.endOf(this.lexicon.blank, start); end > start; end = this.endOf(this.lexicon.blank, start))
      start = end;
    for (const kind of ['number', 'name', 'symbol'] as const) {
      const end = this.endOf(this.lexicon[kind], start);
      if (end > start) return { start, end, kind, text: this.text.slice(start, end) };
    }
    const [text = ''] = this.text.slice(start, start + 2);
    return { start, end: start + text.length, kind: 'symbol', text };
  }

  get done(): boolean {
    return this.lexeme.text === '';
  }

  get startsLine(): boolean {
    return hasLineBreak(this.text.slice(this.previousEnd, this.lexeme.start));
  }

  peek(): Lexeme {
    return this.lexemeAt(this.lexeme.end);
  }

  next(): Lexeme {
    const { lexeme } = this;
    this.previousEnd = lexeme.end;
    this.previousText = lexeme.text;
    this.lexeme = this.lexemeAt(lexeme.end);
    return lexeme;
  }

  /** Names are compared in lower case. */
  sees(...spellings: readonly string[]): boolean {
    return spellings.includes(this.lexeme.kind === 'name' ? this.lexeme.text.toLowerCase() : this.lexeme.text);
  }

  take(...spellings: readonly string[]): Lexeme | undefined {
    return this.sees(...spellings) ? this.next() : undefined;
  }

  expect(spelling: string): Lexeme {
    return this.take(spelling) ?? this.unexpected(`“${spelling}”`);
  }

  unexpected(expected: string): never {
    const place = this.done ? { start: Math.max(0, this.previousEnd - 1), end: this.previousEnd } : this.lexeme;
    return refuse(
      place,
      'syntax',
      `Expected ${expected}, but ${this.done ? 'the text ends' : `found ${quoted(this.lexeme.text)}`}.`,
    );
  }

  /** From a lexeme through the last one read. */
  since({ start }: Span): Span {
    return { start, end: Math.max(start, this.previousEnd) };
  }

  /** Reads what stands between two brackets. */
  within<T>(open: string, close: string, read: () => T): T {
    const result = this.nested(this.expect(open), read);
    this.expect(close);
    return result;
  }

  /** Reads what a lexeme opens, one level further in. */
  nested<T>(opener: Lexeme, read: () => T): T {
    if (++this.depth > LIMITS.nesting) refuse(opener, 'limit', TOO_DEEP);
    const result = read();
    this.depth--;
    return result;
  }
}

export function* lexemesIn(text: string, lexicon: Lexicon, span?: Span): Generator<Lexeme> {
  for (const scanner = new Scanner(text, lexicon, span); !scanner.done;) yield scanner.next();
}

export function checkVariableCount(count: number, span: Span): void {
  if (count > LIMITS.variables) refuse(span, 'limit', TOO_MANY_VARIABLES);
}

/** Numbers the variables of a notation that does not declare them, as they appear. */
export class Variables {
  private readonly indices = new Map<string, number>();

  get names(): string[] {
    return [...this.indices.keys()];
  }

  readonly indexOf = (lexeme: Lexeme): number => {
    const index = this.indices.get(lexeme.text) ?? this.indices.size;
    checkVariableCount(index + 1, lexeme);
    this.indices.set(lexeme.text, index);
    return index;
  };
}

export function refuseConstruct(lexeme: Lexeme): never {
  return refuse(
    lexeme,
    'unsupported',
    `${quoted(lexeme.text)} cannot be expressed in a powerset of linear constraints.`,
  );
}
