import { Token, type Tokens } from './tokens';

export function nextBrace({ kinds }: Tokens, from: number, end: number): number {
  let index = from;
  while (index < end && kinds[index] !== Token.OpenBrace && kinds[index] !== Token.CloseBrace) index++;
  return index;
}

/**
 * For each bracket in [from, to) that is closed, the token that closes it. Braces do not nest, and what a pair of them
 * holds is passed over. No round bracket reaches across a token that `separates`.
 */
export function matchBrackets(
  tokens: Tokens,
  from: number,
  to: number,
  separates: (kind: Token) => boolean = () => false,
): Map<number, number> {
  const { kinds } = tokens;
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let index = from; index < to; index++) {
    const kind: Token = kinds[index];
    if (kind === Token.OpenBrace) {
      const brace = nextBrace(tokens, index + 1, to);
      if (brace === to || kinds[brace] === Token.OpenBrace) continue;
      closers.set(index, brace);
      index = brace;
    } else if (kind === Token.OpenParen) open.push(index);
    else if (kind === Token.CloseParen) {
      const opener = open.pop();
      if (opener !== undefined) closers.set(opener, index);
    } else if (separates(kind)) open.length = 0;
  }
  return closers;
}
