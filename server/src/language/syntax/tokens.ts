import grammar from './poly.ohm';
import { commonEnds, firstIndex, shifted, spansWithin, type Span } from '../text/span';

export enum Token {
  Name,
  Number,
  Powerset,
  Mod,
  True,
  False,
  Comma,
  Bar,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  Unequal,
  Equal,
  Plus,
  Minus,
  Times,
  Slash,
  OpenParen,
  CloseParen,
  OpenBrace,
  CloseBrace,
  Colon,
  Semicolon,
  Dots,
  Unknown,
}

export const OPERAND_ENDS: readonly Token[] = [Token.Name, Token.Number, Token.CloseParen];

export const isRelation = (kind: Token): boolean => kind >= Token.Less && kind <= Token.Equal;

const RESERVED = new Map([
  ['powerset', Token.Powerset],
  ['and', Token.Comma],
  ['or', Token.Bar],
  ['mod', Token.Mod],
  ['true', Token.True],
  ['false', Token.False],
]);

const SYMBOLS: Record<string, Token> = {
  ',': Token.Comma,
  '&': Token.Comma,
  '&&': Token.Comma,
  '|': Token.Bar,
  '||': Token.Bar,
  '<': Token.Less,
  '<=': Token.LessOrEqual,
  '≤': Token.LessOrEqual,
  '>': Token.Greater,
  '>=': Token.GreaterOrEqual,
  '≥': Token.GreaterOrEqual,
  '=': Token.Equal,
  '==': Token.Equal,
  '!=': Token.Unequal,
  '≠': Token.Unequal,
  '+': Token.Plus,
  '-': Token.Minus,
  '−': Token.Minus,
  '*': Token.Times,
  '/': Token.Slash,
  '(': Token.OpenParen,
  ')': Token.CloseParen,
  '{': Token.OpenBrace,
  '}': Token.CloseBrace,
  ':': Token.Colon,
  ';': Token.Semicolon,
  '..': Token.Dots,
};

const SYMBOL_KINDS = new Map(Object.entries(SYMBOLS));
const ASCII_SYMBOLS = Uint8Array.from(
  { length: 128 },
  (_, code) => SYMBOL_KINDS.get(String.fromCharCode(code)) ?? Token.Unknown,
);

enum Character {
  Other,
  Space,
  NameStart,
  Digit,
  NamePart,
}

const ASCII = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\t-\r ]/.test(character)) return Character.Space;
  if (/[A-Za-z_]/.test(character)) return Character.NameStart;
  return /\d/.test(character) ? Character.Digit : character === "'" ? Character.NamePart : Character.Other;
});

const beyondAscii = new Map<number, Character>();

/** Beyond ASCII the grammar itself is asked, once for each character. */
function classOf(codePoint: number): Character {
  if (codePoint < 128) return ASCII[codePoint];
  let known = beyondAscii.get(codePoint);
  if (known === undefined) {
    const is = (rule: string): boolean => grammar.match(String.fromCodePoint(codePoint), rule).succeeded();
    known = is('nameStart')
      ? Character.NameStart
      : is('namePart')
        ? Character.NamePart
        : is('space')
          ? Character.Space
          : Character.Other;
    beyondAscii.set(codePoint, known);
  }
  return known;
}

/** Where the name characters that start at `start` end. */
export function endOfName(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const unit = text.charCodeAt(at);
    const codePoint = unit < 128 ? unit : (text.codePointAt(at) as number);
    if (classOf(codePoint) < Character.NameStart) break;
    at += codePoint > 0xffff ? 2 : 1;
  }
  return at;
}

export function isName(text: string): boolean {
  const tokens = new Tokens(text);
  return tokens.count === 1 && tokens.kinds[0] === Token.Name && tokens.textOf(0) === text;
}

const NUMBER = /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const LINE_COMMENT = /[^\r\n]*/y;
const SLASH = 47;
const STAR = 42;
const DOT = 46;
const EQUALS = 61;
const ZERO = 48;
const NINE = 57;
/** In characters. The engine optimises a function that is called often sooner than a loop that runs long. */
const PLAIN_STRETCH = 1_024;

function endOfNumber(text: string, start: number): number {
  let at = start;
  while (at < text.length && classOf(text.charCodeAt(at)) === Character.Digit) at++;
  if (at === text.length || (text[at] !== '.' && text[at] !== 'e' && text[at] !== 'E')) return at;
  NUMBER.lastIndex = start;
  return NUMBER.test(text) ? NUMBER.lastIndex : start;
}

function copyShifted(source: Int32Array, target: Int32Array, at: number, shift: number): void {
  if (shift === 0) target.set(source, at);
  else for (let index = 0; index < source.length; index++) target[at + index] = source[index] + shift;
}

function arraysFor(count: number): Pick<Tokens, 'kinds' | 'starts' | 'ends'> {
  return { kinds: new Uint8Array(count), starts: new Int32Array(count), ends: new Int32Array(count) };
}

/** The text cut into names, numbers and symbols. Whether they make sense is for the grammar to say. */
export class Tokens {
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  readonly comments: Span[] = [];
  /** No fewer than its bars, its closing braces, or its powersets. */
  mostPieces: number;
  private copied = 0;

  /**
   * Given the tokens of an earlier version, only the stretch that changed is cut again. Those of a `retired` one give
   * up their arrays, and are empty afterwards: fresh memory costs several times what filling it does.
   */
  constructor(
    readonly text: string,
    earlier?: Tokens,
    retired?: Tokens,
  ) {
    const expected = earlier ? earlier.count + Math.max(0, text.length - earlier.text.length) : text.length >> 1;
    const capacity = Math.min(text.length, expected + PLAIN_STRETCH);
    const arrays =
      retired && retired.kinds.length >= capacity
        ? retired
        : arraysFor(Math.min(text.length, capacity + PLAIN_STRETCH));
    ({ kinds: this.kinds, starts: this.starts, ends: this.ends } = arrays);
    if (retired) Object.assign(retired, arraysFor(0), { count: 0 });
    if (earlier) this.scanChange(earlier);
    else this.scanUntil(0, text.length);
    this.mostPieces = Math.min(this.count, (earlier?.mostPieces ?? 0) + this.count - this.copied);
  }

  /** Returns where it stopped: at `end`, or after the token or comment that spans it. */
  private scanUntil(start: number, end: number): number {
    let at = start;
    while (at < end) {
      at = this.scanPlain(at, Math.min(end, at + PLAIN_STRETCH));
      if (at < end) at = this.scan(at);
    }
    return at;
  }

  /** The fast path for what generated files are made of. It stops at the first token that needs more thought. */
  private scanPlain(from: number, limit: number): number {
    if (this.count + limit - from > this.kinds.length) this.grow();
    const { text, kinds, starts, ends } = this;
    // Each token here ends within the text, so that the next character can be read.
    const last = text.length - 1;
    let { count } = this;
    let at = from;
    while (at < limit && at < last) {
      const code = text.charCodeAt(at);
      if (code >= 128) break;
      const character: Character = ASCII[code];
      let end = at + 1;
      if (character === Character.Space) {
        at = end;
        continue;
      }
      let next = text.charCodeAt(end);
      let kind: Token = Token.Number;
      if (character === Character.Other) {
        kind = ASCII_SYMBOLS[code];
        if (next === EQUALS && (kind === Token.Less || kind === Token.Greater)) {
          kind = kind === Token.Less ? Token.LessOrEqual : Token.GreaterOrEqual;
          end++;
        } else if (next === EQUALS || next === code || code === SLASH || code === DOT) break;
      } else {
        // Digits, or one letter and digits, which no reserved word is.
        if (character === Character.NamePart) break;
        if (character === Character.NameStart) kind = Token.Name;
        while (end < last && next >= ZERO && next <= NINE) next = text.charCodeAt(++end);
        if (next >= 128 || next === DOT || ASCII[next] >= Character.NameStart) break;
      }
      kinds[count] = kind;
      starts[count] = at;
      ends[count++] = at = end;
    }
    this.count = count;
    return at;
  }

  /** Nothing reads across a closing brace, so the earlier tokens hold up to one before the change, and from one after it. */
  private scanChange(earlier: Tokens): void {
    const { prefix, suffix } = commonEnds(earlier.text, this.text);
    const shift = this.text.length - earlier.text.length;
    const kinds = earlier.kinds.subarray(0, earlier.count);
    const head = kinds.subarray(0, earlier.indexAt(prefix)).lastIndexOf(Token.CloseBrace) + 1;
    this.copy(earlier, 0, head, { start: 0, end: head > 0 ? earlier.ends[head - 1] : 0 }, 0);
    let at = head > 0 ? earlier.ends[head - 1] : 0;
    const brace = kinds.indexOf(Token.CloseBrace, earlier.indexAt(earlier.text.length - suffix));
    if (brace >= 0) {
      const start = earlier.starts[brace];
      at = this.scanUntil(at, start + shift);
      // Unless a comment has swallowed the brace.
      if (at === start + shift)
        return this.copy(earlier, brace, earlier.count, { start, end: earlier.text.length }, shift);
    }
    this.scanUntil(at, this.text.length);
  }

  /** The earlier tokens in [from, to), and the comments within `span`. */
  private copy(earlier: Tokens, from: number, to: number, span: Span, shift: number): void {
    if (this.count + to - from > this.kinds.length) this.grow();
    this.kinds.set(earlier.kinds.subarray(from, to), this.count);
    copyShifted(earlier.starts.subarray(from, to), this.starts, this.count, shift);
    copyShifted(earlier.ends.subarray(from, to), this.ends, this.count, shift);
    this.count += to - from;
    this.copied += to - from;
    for (const comment of spansWithin(earlier.comments, span)) this.comments.push(shifted(comment, shift));
  }

  textOf(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  /** Whether the token is this unreserved word, which is given in lower case. */
  isWord(index: number, word: string): boolean {
    return (
      this.kinds[index] === Token.Name &&
      this.ends[index] - this.starts[index] === word.length &&
      (this.text.charCodeAt(this.starts[index]) | 32) === word.charCodeAt(0) &&
      this.textOf(index).toLowerCase() === word
    );
  }

  /** From one token through another. */
  spanOf(first: number, last = first): Span {
    return { start: this.starts[first], end: this.ends[last] };
  }

  /** The first token that ends after `offset`; `count` if none does. */
  indexAt(offset: number): number {
    return firstIndex(this.count, (index) => this.ends[index] > offset);
  }

  /** The first token of a kind in [from, to); `to` if there is none. */
  find(kind: Token, from: number, to: number): number {
    let index = from;
    while (index < to && this.kinds[index] !== kind) index++;
    return index;
  }

  private scan(start: number): number {
    const { text } = this;
    const code = text.codePointAt(start) as number;
    const character = classOf(code);
    if (character === Character.Space) return start + 1;
    if (character === Character.NameStart) {
      const end = endOfName(text, start);
      // Every reserved word has a letter second, which spares names like x1 the look-up.
      const reserved =
        end - start <= 8 && end - start > 1 && text.charCodeAt(start + 1) > 64
          ? RESERVED.get(text.slice(start, end).toLowerCase())
          : undefined;
      return this.push(reserved ?? Token.Name, start, end);
    }
    if (character === Character.Digit || code === DOT) {
      const end = endOfNumber(text, start);
      if (end > start) return this.push(Token.Number, start, end);
    }
    const next = start + 1 < text.length ? text.charCodeAt(start + 1) : 0;
    if (code === SLASH && (next === SLASH || next === STAR)) return this.scanComment(start, next === STAR);
    const pair = next === EQUALS || next === code ? SYMBOL_KINDS.get(text.slice(start, start + 2)) : undefined;
    if (pair !== undefined) return this.push(pair, start, start + 2);
    return this.push(
      code < 128 ? ASCII_SYMBOLS[code] : (SYMBOL_KINDS.get(text[start]) ?? Token.Unknown),
      start,
      start + (code > 0xffff ? 2 : 1),
    );
  }

  private scanComment(start: number, block: boolean): number {
    let end: number;
    if (block) {
      end = this.text.indexOf('*/', start + 2) + 2;
      if (end < 2) return this.push(Token.Unknown, start, this.text.length);
    } else {
      LINE_COMMENT.lastIndex = start;
      LINE_COMMENT.test(this.text);
      end = LINE_COMMENT.lastIndex;
    }
    this.comments.push({ start, end });
    return end;
  }

  private push(kind: Token, start: number, end: number): number {
    if (this.count === this.kinds.length) this.grow();
    this.kinds[this.count] = kind;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
    return end;
  }

  /** No text has more tokens than characters. */
  private grow(): void {
    const { kinds, starts, ends } = arraysFor(this.text.length);
    kinds.set(this.kinds.subarray(0, this.count));
    starts.set(this.starts.subarray(0, this.count));
    ends.set(this.ends.subarray(0, this.count));
    Object.assign(this, { kinds, starts, ends });
  }
}
