import { FORMAT_NAMES, notationOf, type FormatName, type Notation } from '../api';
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
export function notationFor({ text, path }: Source, { from, int }: Options, asWritten: boolean): Notation {
  const clues = { from: formatNamed(from, 'from'), path: path === STANDARD_INPUT ? undefined : path, integer: int };
  const notation = notationOf(text, clues, asWritten);
  if (!notation) throw new Refusal(`its format does not show; name it with --from: ${FORMAT_NAMES.join(', ')}`);
  return notation;
}
