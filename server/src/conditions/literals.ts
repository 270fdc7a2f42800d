// The values of numbers and characters in code. A literal whose value depends on a type has none.

import { constantForm, scaled, type Linear } from '../domains/linear';
import { numberForm } from '../language/meaning/linear';
import { approximate, fromBig } from '../numbers/int';
import { withoutBrackets, type Item } from './items';
import type { Language } from './languages';

export interface Literal {
  readonly value: Linear;
  /** What is compared with it is first converted to this. Comparisons under different conversions are unrelated. */
  readonly conversion: string;
  readonly isFloat: boolean;
}

const ESCAPES = new Map(Object.entries({ 0: 0, t: 9, n: 10, r: 13, '"': 34, "'": 39, '\\': 92 }));
const NUMERAL =
  /^(?:(0x[\da-f]{1,32}|0o[0-7]{1,64}|0b[01]{1,128}|\d{1,40})|((?:\d{1,40}\.?\d{0,40}|\.\d{1,40})(?:e[+-]?\d{1,2})?))(u?l{0,2}|l{1,2}u|[fdmn]|[iuf](?:\d+|size))$/i;

export function literalIn(items: readonly Item[], language: Language): Literal | undefined {
  const inside = withoutBrackets(items);
  const isNegative = inside.length === 2 && inside[0].text === '-';
  const last = inside[inside.length - 1];
  if (inside.length !== Number(isNegative) + 1 || last.kind !== 'number') return undefined;
  const literal = /^[\d.]/.test(last.text) ? numeral(last.text, language) : character(last.text, language);
  if (!literal || !isNegative) return literal;
  return literal.conversion === '' ? { ...literal, value: scaled(literal.value, -1) } : undefined;
}

function character(text: string, { quotes, has }: Language): Literal | undefined {
  const [, prefix, quote = '-', plain, escape] = /^(b?)(['"])(?:([ -[\]-~])|\\(.))\2$/.exec(text) ?? [];
  const code = plain ? plain.charCodeAt(0) : ESCAPES.get(escape);
  if (!quotes.includes(quote) || code === undefined) return undefined;
  return {
    value: constantForm(code),
    conversion: has.includes('dynamic types') ? `${prefix}text` : '',
    isFloat: false,
  };
}

function numeral(text: string, { has }: Language): Literal | undefined {
  // In C++, `1_m` and `1_f` are the program's own literals.
  if (has.includes('streams') && /^[\d.']+_[a-z]/i.test(text)) return undefined;
  const [, whole, decimal, letters] = NUMERAL.exec(text.replace(/[_']/g, '')) ?? [];
  if (letters === undefined) return undefined;
  const suffix = letters.toLowerCase();
  const isUnsigned = has.includes('unsigned conversions') && suffix.includes('u');
  const conversion = isUnsigned || suffix === 'n' ? suffix : '';
  if (decimal || /^[fdm]/.test(suffix)) {
    if (!/^[\d.e+-]+$/i.test(decimal ?? whole)) return undefined;
    const value = numberForm(decimal ?? whole, { start: 0, end: 0 });
    const size = approximate(value.constant, value.denominator);
    // Beyond these a single float is 0 or infinite.
    return value.constant === 0 || (size > 1e-37 && size < 1e38) ? { value, conversion, isFloat: true } : undefined;
  }
  const isOctal = /^0\d/.test(whole);
  if (isOctal && (!has.includes('octal numbers') || /[89]/.test(whole))) return undefined;
  const value = BigInt(isOctal ? `0o${whole}` : whole);
  // Where the sign bit is set, Java reads a negative number and C an unsigned one.
  const signBit = whole.startsWith('0') && !suffix.includes('l') ? 31n : 63n;
  if (!has.includes('dynamic types') && !suffix.includes('u') && value >> signBit > 0n) return undefined;
  return { value: constantForm(fromBig(value)), conversion, isFloat: false };
}

/**
 * Rounding keeps the order of numbers, but may make near ones equal, and `0.1f` is not `0.1`. These are the literals to
 * which that may happen. The margin is far wider than the error of the doubles that measure it.
 */
export function blurredAmong(literals: ReadonlyMap<string, Literal>): Set<string> {
  const sized = [...literals].map(([code, { value, isFloat }]) => {
    const size = approximate(value.constant, value.denominator);
    const isDyadic = typeof value.denominator === 'number' && Number.isInteger(Math.log2(value.denominator));
    const isExact = isFloat
      ? isDyadic && Math.abs(Number(value.constant)) < 2 ** 24
      : typeof value.constant === 'number';
    return { code, size, isExact };
  });
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= Math.abs(a) / 2 ** 20;
  const blurred = sized.filter(
    (own) => !own.isExact && sized.some((other) => other !== own && isNear(own.size, other.size)),
  );
  return new Set(blurred.map(({ code }) => code));
}
