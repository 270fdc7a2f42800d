import { problemAt, type Problem } from '../text/problem';
import { quoted } from '../text/wording';
import type { Mismatch } from './patterns';
import { Token, type Tokens } from './tokens';

/** What people mean by characters that the language lacks. */
const CHARACTER_ADVICE: readonly [RegExp, string][] = [
  [/^[#%]/, 'Comments start with “//”.'],
  [/^[\^²³]/, 'Powers are not linear.'],
  [/^[×·⋅∗]/, 'Write “*” to multiply.'],
  [/^÷/, 'Write “/” to divide.'],
  [/^[–—‐‑]/, 'This is a dash; write “-” for minus.'],
  [/^[⩽≦]/, 'Write “<=”.'],
  [/^[⩾≧]/, 'Write “>=”.'],
  [/^∧/, 'Write “,” between constraints.'],
  [/^[∨∪]/, 'Write “|” between disjuncts.'],
  [/^[‘’′]/, "Write a prime as a plain “'”."],
  [/^[[\]]/, 'Use round brackets in expressions and braces around a disjunct.'],
  [/^[!¬]/, 'Reverse a comparison to negate it, and write “not” before a set.'],
  [/^∩/, 'Write “&” between sets.'],
  [/^[\\∖]/, 'Write “-” for the difference of sets.'],
  [/^[⊆⊂⊇⊃]/, 'Compare sets with “<=”, “<”, “>=” or “>”.'],
  [/^∃/, 'Write “exists”.'],
  [/^\./, 'A decimal point needs a digit after it.'],
  [/^\p{Cc}/u, 'This is a control character, as in a terminal’s colour codes. Remove it.'],
  [/^∞/, 'Leave the bound out to mean infinity.'],
];

const isKind = (tokens: Tokens, index: number, kind: Token): boolean =>
  index >= 0 && index < tokens.count && tokens.kinds[index] === kind;
const adjoinsNext = (tokens: Tokens, index: number): boolean => tokens.ends[index] === tokens.starts[index + 1];

function isDecimalComma(tokens: Tokens, index: number): boolean {
  return (
    isKind(tokens, index - 1, Token.Number) &&
    isKind(tokens, index + 1, Token.Number) &&
    tokens.textOf(index) === ',' &&
    adjoinsNext(tokens, index - 1) &&
    adjoinsNext(tokens, index)
  );
}

/** A likely slip at the token that does not fit, in a piece that starts at token `first`. */
function nearMiss(tokens: Tokens, index: number, first: number): Problem | undefined {
  const say = (from: number, to: number, message: string): Problem =>
    problemAt(tokens.spanOf(from, to), 'syntax', message);
  const comma = [index, first - 1].find((candidate) => isDecimalComma(tokens, candidate));
  if (comma !== undefined) {
    const written = `${tokens.textOf(comma - 1)}.${tokens.textOf(comma + 1)}`;
    return say(comma - 1, comma + 1, `This looks like a decimal comma. Write ${quoted(written)}.`);
  }
  if (index >= tokens.count) return undefined;
  const text = tokens.textOf(index);
  if (isKind(tokens, index, Token.Unknown)) {
    const { start } = tokens.spanOf(index);
    if (text.startsWith('/*'))
      return problemAt({ start, end: start + 2 }, 'syntax', 'This comment is never closed. Add “*/”.');
    const advice =
      CHARACTER_ADVICE.find(([pattern]) => pattern.test(text))?.[1] ?? 'Remove it, or move it into a comment.';
    return say(index, index, `${quoted(text)} has no meaning here. ${advice}`);
  }
  const pair = index > 0 ? tokens.textOf(index - 1) + text : '';
  if (pair === '=<' || pair === '=>' || pair === '<=' || pair === '>=') {
    return say(index - 1, index, `Write “${pair.replace('=', '')}=”, with the “=” last and no space.`);
  }
  if (index > first + 1 && tokens.isWord(index - 1, 'in') && isKind(tokens, index - 2, Token.Name))
    return say(index - 1, index, 'Write a range as “x in a..b”, or “x in a..b by s”.');
  if (pair === '<>')
    return say(index - 1, index, '“<>” is not convex. Write two disjuncts, one with “<” and one with “>”.');
  if (isKind(tokens, index, Token.Number) && isKind(tokens, index - 1, Token.Number) && index > first) {
    return say(
      index - 1,
      index,
      'Two numbers in a row. Write a number without spaces or separators, and “,” between constraints.',
    );
  }
  if (isKind(tokens, index, Token.Bar) && index > first)
    return say(index, index, 'A disjunct is a conjunction. Close it with “}” and open another after the “|”.');
  if (isKind(tokens, index, Token.Semicolon))
    return say(index, index, 'A “;” may only end a statement. Separate constraints with “,” and disjuncts with “|”.');
  return undefined;
}

/** Ohm's list of what would fit, without the operators that could always extend an expression. */
function plainly(expected: string, closer: string): string {
  if (/a number/.test(expected)) return 'a number or a variable';
  if (/a comparison/.test(expected) && !/end of input/.test(expected)) return 'a comparison such as “<=”';
  if (expected === 'end of input or “by”') return `“by”, “,” or “${closer}”`;
  if (/end of input/.test(expected))
    return /a sign/.test(expected) || !/"|“/.test(expected) ? `“,” or “${closer}”` : expected;
  if (/"\)"/.test(expected))
    return /“,”/.test(expected) ? '“,” or “)”' : /a sign/.test(expected) ? '“)”' : 'a name or “)”';
  return expected.replace(/"([^"]+)"/g, '“$1”');
}

/** The error for token `index` of the piece [first, end), which may be the token after the piece. */
export function unexpected(tokens: Tokens, index: number, first: number, end: number, expected: string): Problem {
  const slip = nearMiss(tokens, index, first);
  if (slip && (index < end || !isKind(tokens, index, Token.Bar))) return slip;
  if (index >= end && end > first) {
    return problemAt(tokens.spanOf(end - 1), 'syntax', `Expected ${expected} after ${quoted(tokens.textOf(end - 1))}.`);
  }
  const reserved =
    expected.includes('name') && /^[a-z]+$/i.test(tokens.textOf(index)) && !isKind(tokens, index, Token.Name);
  return problemAt(
    tokens.spanOf(index),
    'syntax',
    `Expected ${expected}, but found ${reserved ? 'the reserved word ' : ''}${quoted(tokens.textOf(index))}.`,
  );
}

/** `closer` ends the list that the piece is in. */
export function mismatchIn(
  tokens: Tokens,
  first: number,
  end: number,
  { at, expected }: Mismatch,
  closer = '}',
): Problem {
  return unexpected(tokens, first + at, first, end, plainly(expected, closer));
}
