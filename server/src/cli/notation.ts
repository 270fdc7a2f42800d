import { parse } from 'node:path';
import { FORMAT_NAMES, guessFormat, type FormatName, type Notation } from '../api';
import type { Options } from './command';
import { Refusal } from './outcome';
import { STANDARD_INPUT, type Source } from './sources';

export function formatNamed(name: string | undefined, option: string): FormatName | undefined {
  const format = FORMAT_NAMES.find((candidate) => candidate === name?.toLowerCase());
  if (name !== undefined && !format)
    throw new Refusal(`--${option} takes one of ${FORMAT_NAMES.join(', ')}; not “${name}”`);
  return format;
}

/** How to read a file: as the options say, or else by a guess. */
export function notationOf({ text, path }: Source, options: Options, asWritten: boolean): Notation {
  const given = formatNamed(options.from, 'from');
  const guess = given ? { format: given } : guessFormat(text, path, asWritten);
  if (!guess) throw new Refusal(`its format does not show; name it with --from: ${FORMAT_NAMES.join(', ')}`);
  const stem = path === STANDARD_INPUT ? undefined : parse(path).name;
  return { from: guess.format, assumption: guess.note, integer: options.int, stem };
}
