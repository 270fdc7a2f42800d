// Where statements begin. `let` and `assert` are also names, so their neighbours decide.

import { opensLine } from '../text/lines';
import { textAt } from '../text/span';
import { matchBrackets } from './brackets';
import { dueAfterName, isDirection, opensLetRec, type Due } from './step-words';
import { isRelation, Token, type Tokens } from './tokens';

const isOpener = (tokens: Tokens, index: number): boolean =>
  tokens.isWord(index, 'let') || tokens.isWord(index, 'assert');

/** The first token of each statement, and of any text before the first. */
export function statementStarts(tokens: Tokens): number[] {
  const { count } = tokens;
  const kinds = tokens.kinds.subarray(0, count);
  const starts: number[] = [];
  let assertIsSet: boolean | undefined;
  const namesSet = (): boolean => (assertIsSet ??= declaresAssert(tokens));
  for (let first = 0, end: number; first < count; first = end) {
    end = kinds.indexOf(Token.Powerset, first + 1);
    if (end < 0) end = count;
    starts.push(first);
    // Most long powersets have neither word, which the text shows sooner than its tokens.
    if (!/let|assert/i.test(textAt(tokens.text, tokens.spanOf(first, end - 1)))) continue;
    const closers = matchBrackets(tokens, first, end, (kind) => isRelation(kind) || kind === Token.Semicolon);
    let due: Due = 'operand';
    for (let index = first + 1; index < end; index = (closers.get(index) ?? index) + 1) {
      if (isOpener(tokens, index) && opensStatement(tokens, index, starts[starts.length - 1], due, namesSet)) {
        starts.push(index);
        due = 'operand';
      } else if (kinds[index] === Token.Name) due = dueAfterName(tokens, index, due);
      else due = closers.has(index) ? 'operator' : 'operand';
    }
  }
  return starts;
}

/** Of a `let` or `assert` outside closed brackets, in the statement that began at `current`. */
function opensStatement(tokens: Tokens, index: number, current: number, due: Due, assertIsSet: () => boolean): boolean {
  const next: Token | undefined = index + 1 < tokens.count ? tokens.kinds[index + 1] : undefined;
  if (next === Token.Colon || next === Token.Comma) return false;
  if (next === Token.Name && !isOpener(tokens, index + 1) && !beginsStep(tokens, index + 1)) return true;
  if (mayEndStatement(tokens, index - 1, current, due, next)) return true;
  if (!tokens.isWord(index, 'assert')) return false;
  // What is left of `assert (` is a set with arguments, or follows an unfinished statement.
  return (
    next === Token.OpenBrace ||
    (next === Token.OpenParen && opensLine(tokens.text, tokens.starts[index]) && !assertIsSet())
  );
}

function beginsStep(tokens: Tokens, index: number): boolean {
  const next: Token | undefined = index + 1 < tokens.count ? tokens.kinds[index + 1] : undefined;
  return isDirection(tokens, index) && (next === Token.Name || next === Token.OpenBrace);
}

function mayEndStatement(
  tokens: Tokens,
  index: number,
  current: number,
  due: Due,
  afterNext: Token | undefined,
): boolean {
  const kind: Token = tokens.kinds[index];
  if (kind !== Token.Name) return kind === Token.CloseBrace || kind === Token.CloseParen || kind === Token.Semicolon;
  if (index === current + 1 && opensLetRec(tokens, current, tokens.count)) return false;
  return due === 'operator' && !(tokens.isWord(index, 'int') && afterNext === Token.Equal);
}

function declaresAssert(tokens: Tokens): boolean {
  for (let index = 1; index < tokens.count; index++) {
    if (
      tokens.isWord(index, 'assert') &&
      (tokens.kinds[index - 1] === Token.Powerset ||
        tokens.isWord(index - 1, 'let') ||
        opensLetRec(tokens, index - 2, tokens.count))
    )
      return true;
  }
  return false;
}
