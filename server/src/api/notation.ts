import { guessFormat, type FormatName } from '../formats/formats';
import type { Notation } from '../rewrites/sources';

/** What a caller knows of a text. */
export interface Clues {
  readonly from?: FormatName;
  /** Its ending helps to tell the format, and its stem names a set that has no name. */
  readonly path?: string;
  readonly integer?: boolean;
}

/** How to read a text; undefined if its format is not given and does not show. `asWritten` takes no variable for a clock. */
export function notationOf(text: string, { from, path, integer }: Clues, asWritten = false): Notation | undefined {
  const guess = from ? { format: from } : guessFormat(text, path, asWritten);
  const stem = path?.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '');
  return guess && { from: guess.format, assumption: guess.note, integer, stem };
}
