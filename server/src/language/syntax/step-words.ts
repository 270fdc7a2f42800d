// `after`, `before` and `rec` are also names, so their neighbours decide.

import { Token, type Tokens } from './tokens';

export const isDirection = (tokens: Tokens, index: number): boolean =>
  tokens.isWord(index, 'after') || tokens.isWord(index, 'before');

/** Whether the tokens [first, end) begin with `let rec` and a name. Without one, `rec` is the name. */
export const opensLetRec = (tokens: Tokens, first: number, end: number): boolean =>
  first + 2 < end &&
  tokens.isWord(first, 'let') &&
  tokens.isWord(first + 1, 'rec') &&
  tokens.kinds[first + 2] === Token.Name;

/** What comes next in a set expression. */
export type Due = 'operand' | 'operator' | 'relation';

export function dueAfterName(tokens: Tokens, index: number, due: Due): Due {
  if (due === 'operator' && isDirection(tokens, index)) return 'relation';
  return due === 'operand' && tokens.isWord(index, 'not') ? 'operand' : 'operator';
}
