// The table of formats, and the guess at which one a text is in.

import { Token, Tokens } from '../language/syntax/tokens';
import { cdd } from './cdd/cdd';
import type { Format } from './format';
import { formula } from './formula/formula';
import { horn } from './horn/horn';
import { imitator } from './imitator/imitator';
import { isl } from './isl/isl';
import { noteOnPositions, ppl } from './ppl/ppl';
import { smtlib } from './smtlib/smtlib';
import { tchecker } from './tchecker/tchecker';
import { uppaal } from './uppaal/uppaal';

export const FORMAT_NAMES = [
  'poly',
  'isl',
  'imitator',
  'ppl',
  'uppaal',
  'cdd',
  'smtlib',
  'formula',
  'tchecker',
  'horn',
] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

/** In the order in which they are asked whether a text is theirs. */
export const FORMATS: Record<Exclude<FormatName, 'poly'>, Format> = {
  tchecker,
  cdd,
  horn,
  smtlib,
  imitator,
  isl,
  ppl,
  uppaal,
  formula,
};

export interface Guess {
  readonly format: FormatName;
  /** What the guess assumes, where another reading would give another set. */
  readonly note?: string;
}

const CLOCKS_ASSUMED =
  'This was taken for UPPAAL’s notation, so its variables are clocks, which are never negative. To read it as written, choose the format “formula”: --from formula.';

/** A .poly text tells itself; otherwise the file’s ending counts before the signs in its text. `asWritten` rules out a guess of clocks or positions. */
export function guessFormat(text: string, path = '', asWritten = false): Guess | undefined {
  const tokens = new Tokens(text.slice(0, 1_000_000));
  const opensStatement =
    ['let', 'assert'].some((word) => tokens.isWord(0, word)) &&
    tokens.find(Token.OpenBrace, 0, tokens.count) < tokens.count;
  if (tokens.count === 0 || tokens.kinds[0] === Token.Powerset || opensStatement) return { format: 'poly' };
  const names = Object.keys(FORMATS) as (keyof typeof FORMATS)[];
  const ending = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  const sharing = names.filter((name) => path.includes('.') && FORMATS[name].endings.includes(ending));
  const byEnding = sharing.find((name) => name === sharing.at(-1) || FORMATS[name].shows(text));
  const format = byEnding ?? names.find((name) => !(asWritten && name === 'uppaal') && FORMATS[name].shows(text));
  const hasPowerset = tokens.find(Token.Powerset, 0, tokens.count) < tokens.count;
  if (format === 'formula' && hasPowerset) return { format: 'poly' };
  if (format === 'formula' && !asWritten) return { format, note: noteOnPositions(text) };
  if (format) return { format, note: format === 'uppaal' && !byEnding ? CLOCKS_ASSUMED : undefined };
  return hasPowerset ? { format: 'poly' } : undefined;
}
