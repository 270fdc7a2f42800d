// What stands between two commas: a constraint, a generator or an argument.

import { LIMITS, TOO_DEEP } from '../text/limits';
import { refuse } from '../text/problem';
import { counted } from '../text/wording';
import { OPERAND_ENDS, Token, type Tokens } from './tokens';

const CLAUSE_ENDS: readonly Token[] = [Token.Comma, Token.OpenBrace, Token.CloseBrace];

/** The next comma that separates items, and how deep brackets nest before it. Those of `nested` items may hold commas. */
export function endOfItem(
  tokens: Tokens,
  from: number,
  close: number,
  nested: boolean,
): { end: number; depth: number } {
  let end = from;
  let open = 0;
  let depth = 0;
  for (; end < close && (tokens.kinds[end] !== Token.Comma || (nested && open > 0)); end++) {
    if (tokens.kinds[end] === Token.OpenParen) depth = Math.max(depth, ++open);
    else if (tokens.kinds[end] === Token.CloseParen) open--;
  }
  return { end, depth };
}

/** The next comma that separates the clauses of a body. Only a hull's hold commas. */
export function endOfClause(tokens: Tokens, from: number, close: number, hull: boolean): number {
  return hull ? endOfItem(tokens, from, close, true).end : tokens.find(Token.Comma, from, close);
}

/** Refuses an item that is too much for Ohm. */
export function checkItemSize(tokens: Tokens, from: number, end: number, depth: number, what: string): void {
  if (depth > LIMITS.nesting) refuse(tokens.spanOf(from, end - 1), 'limit', TOO_DEEP);
  if (end - from > LIMITS.constraintTokens)
    refuse(
      tokens.spanOf(from, end - 1),
      'limit',
      `${what} may have at most ${counted(LIMITS.constraintTokens, 'token')}.`,
    );
}

/** Whether a token is the `in` or the `by` of `x in a..b by s`. Anywhere else those are names. */
export function isRangeWord(tokens: Tokens, index: number): boolean {
  const { kinds, count } = tokens;
  const step = tokens.isWord(index, 'in') ? 1 : tokens.isWord(index, 'by') ? -1 : 0;
  if (step === 0 || !OPERAND_ENDS.includes(kinds[index - 1])) return false;
  for (let at = index; at >= 0 && at < count && !CLAUSE_ENDS.includes(kinds[at]); at += step)
    if (kinds[at] === Token.Dots) return true;
  return false;
}
