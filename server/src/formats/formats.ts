// The table of formats, and the guess at which one a text is in.

import { Token, Tokens } from '../language/syntax/tokens';
import { cdd } from './cdd';
import type { Format } from './format';
import { imitator } from './imitator';
import { isl } from './isl';
import { ppl } from './ppl';
import { smtlib } from './smtlib';
import { uppaal } from './uppaal';

export const FORMAT_NAMES = ['poly', 'isl', 'imitator', 'ppl', 'uppaal', 'cdd', 'smtlib'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

export const FORMATS: Record<Exclude<FormatName, 'poly'>, Format> = { isl, imitator, ppl, uppaal, cdd, smtlib };

const EXTENSIONS = new Map<string, FormatName>([
  ['isl', 'isl'],
  ['res', 'imitator'],
  ['ppl', 'ppl'],
  ['uppaal', 'uppaal'],
  ['ine', 'cdd'],
  ['ext', 'cdd'],
  ['smt2', 'smtlib'],
]);

/** The first that fits decides. `x <= 3` fits none: a clock would be non-negative, a parameter not. */
const SIGNS: readonly [FormatName, RegExp][] = [
  ['imitator', /\bBEGIN\sCONSTRAINT\b|<good\|bad>/i],
  ['cdd', /^[ \t]*(begin|[HV]-representation)[ \t]*$/im],
  ['smtlib', /^[ \t]*\([ \t]*(declare-|define-|set-(logic|info|option)\b|assert\b)/m],
  ['isl', /\]\s*->\s*\{|\{\s*(rat\b|:|(\w+\s*)?\[)/],
  ['ppl', /^\s*\{\s*[^\s}]/],
  ['uppaal', /&&|\|\||==|^\s*\(/],
  ['imitator', /\bOR\b|&|^\s*(True|False)\s*$/],
];

/** A .poly text tells itself; otherwise the file’s ending counts before the signs in its text. */
export function guessFormat(text: string, path = ''): FormatName | undefined {
  const tokens = new Tokens(text.slice(0, 1_000_000));
  if (tokens.count === 0 || tokens.kinds[0] === Token.Powerset) return 'poly';
  const byEnding = EXTENSIONS.get(path.slice(path.lastIndexOf('.') + 1).toLowerCase());
  const byText = SIGNS.find(([, sign]) => sign.test(text))?.[0];
  return byEnding ?? byText ?? (tokens.find(Token.Powerset, 0, tokens.count) < tokens.count ? 'poly' : undefined);
}
