// Where headers end and disjuncts begin. Cutting decides only how far an error reaches: every piece
// is then matched against the grammar.

import { nextBrace } from './brackets';
import { Token, type Tokens } from './tokens';

/** The header runs through its `=`, or up to the first disjunct if that is missing. */
export function endOfHeader({ kinds }: Tokens, first: number, end: number): number {
  for (let index = first; index < end; index++) {
    if (kinds[index] === Token.Equal) return index + 1;
    if (kinds[index] === Token.Bar || kinds[index] === Token.OpenBrace) return index;
  }
  return end;
}

/** Where the tokens [first, end) of a statement end without its closing `;`. */
export function endOfContent({ kinds }: Tokens, first: number, end: number): number {
  return end > first && kinds[end - 1] === Token.Semicolon ? end - 1 : end;
}

/** Where the disjunct that starts at `first` ends: at the next bar, or at the next disjunct if its bar is missing. */
export function endOfDisjunct(tokens: Tokens, first: number, end: number): number {
  const { kinds } = tokens;
  let open = false;
  for (let index = first; index < end; index++) {
    const kind = kinds[index];
    if (kind === Token.OpenBrace) open = true;
    else if (kind === Token.CloseBrace) {
      open = false;
      if (startsDisjunct(tokens, index + 1, end)) return index + 1;
    } else if (kind === Token.Bar && index > first) {
      const brace = open ? nextBrace(tokens, index, end) : end;
      // A bar between a pair of braces is an error in this disjunct, not the start of another.
      if (brace === end || kinds[brace] === Token.OpenBrace) return index;
      index = brace - 1;
    }
  }
  return end;
}

function startsDisjunct({ kinds }: Tokens, index: number, end: number): boolean {
  if (index < end && kinds[index] === Token.OpenBrace) return true;
  return (
    index + 1 < end &&
    kinds[index] === Token.Name &&
    (kinds[index + 1] === Token.Colon || kinds[index + 1] === Token.OpenBrace)
  );
}

/** The tokens remember a count, so that a version after a small edit needs none. */
export function hasMorePieces(tokens: Tokens, limit: number): boolean {
  if (tokens.mostPieces > limit) tokens.mostPieces = pieceCount(tokens);
  return tokens.mostPieces > limit;
}

/** The number of disjuncts; where some are broken, still at least a third of the number of pieces. */
function pieceCount({ kinds, count }: Tokens): number {
  let [bars, braces, powersets] = [0, 0, 0];
  for (let index = 0; index < count; index++) {
    if (kinds[index] === Token.Bar) bars++;
    else if (kinds[index] === Token.CloseBrace) braces++;
    else if (kinds[index] === Token.Powerset) powersets++;
  }
  return Math.max(bars, braces, powersets);
}
