// The commands that give a text back.

import {
  applyEdits,
  byPosition,
  DocumentHost,
  format,
  FORMAT_NAMES,
  LANGUAGE_NAMES,
  notationOf,
  reportErrors,
} from '../api';
import type { Clues, Notation } from '../api';
import type { Command } from './command';
import { computing } from './computing';
import { printJson, tell } from './listing';
import { Refusal, Status, worst } from './outcome';
import { forEachSource, STANDARD_INPUT, withSource, type Source } from './sources';
import { deliver } from './write';

function chosen<Name extends string>(
  names: readonly Name[],
  name: string | undefined,
  option: string,
): Name | undefined {
  const found = names.find((candidate) => candidate === name?.toLowerCase());
  if (name !== undefined && !found) throw new Refusal(`--${option} takes one of ${names.join(', ')}; not “${name}”`);
  return found;
}

function notationFor({ text, path }: Source, clues: Clues, asWritten: boolean): Notation {
  const notation = notationOf(text, path === STANDARD_INPUT ? clues : { ...clues, path }, asWritten);
  if (!notation) throw new Refusal(`its format does not show; name it with --from: ${FORMAT_NAMES.join(', ')}`);
  return notation;
}

export const merge: Command = {
  usage: 'merge [--full] [--write] PATH…',
  summary: 'drop empty and subsumed disjuncts and merge pairs; with --full, find the fewest disjuncts',
  options: ['full', 'write', 'budget'],
  paths: 'many',
  run: (paths, { full = false, write, budget }) =>
    forEachSource(paths, (source) => {
      const { text, errors, undecided, notes } = computing(source, budget, (file) => file.mergeText(full));
      return deliver(source, text, write, tell(source, [...errors, ...undecided].sort(byPosition), notes));
    }),
};

export const fmt: Command = {
  usage: 'fmt [--write | --check] PATH…',
  summary: 'format; --check lists the files that would change',
  options: ['write', 'check'],
  paths: 'many',
  run(paths, { write, check }) {
    if (write && check) throw new Refusal('fmt takes --write or --check, not both');
    return forEachSource(paths, (source) => {
      const { document } = new DocumentHost(source.text);
      const [status, edits] = [tell(source, reportErrors(document)), format(document)];
      if (!check) return deliver(source, applyEdits(source.text, edits), write, status);
      if (edits.length > 0) process.stdout.write(`${source.name}\n`);
      return worst([status, edits.length > 0 ? Status.Warnings : Status.Clean]);
    });
  },
};

export const convert: Command = {
  usage: 'convert [--from F] [--to F] [--int] [--powerset NAME] PATH',
  summary: `between ${FORMAT_NAMES.join(', ')}; --from is guessed, --to is poly`,
  options: ['from', 'to', 'int', 'powerset', 'budget'],
  paths: 'one',
  run([path], options) {
    const from = chosen(FORMAT_NAMES, options.from, 'from');
    const to = chosen(FORMAT_NAMES, options.to, 'to') ?? 'poly';
    return withSource(path, (source) => {
      const conversion = {
        ...notationFor(source, { from, integer: options.int }, false),
        to,
        powerset: options.powerset,
      };
      const result = computing(source, options.budget, (file) => file.convert(conversion));
      if ('error' in result) {
        tell(source, [result.error]);
        return result.error.code === 'undecided' ? Status.Undecided : Status.Error;
      }
      tell(source, [], result.notes);
      process.stdout.write(result.text);
      return Status.Clean;
    });
  },
};

export const evaluate: Command = {
  usage: 'eval [--full] [--widen] [--powerset NAME] PATH',
  summary:
    'write each let out as a merged powerset; or give one set alone; --widen writes an invariant for a bracketed one',
  options: ['full', 'widen', 'powerset', 'budget'],
  paths: 'one',
  run: (paths, { full, widen, powerset, budget }) =>
    forEachSource(paths, (source) => {
      const { text, reports, notes } = computing(source, budget, (file) => file.evaluate({ full, widen, powerset }));
      return deliver(source, text, false, tell(source, reports, notes));
    }),
};

export const simplify: Command = {
  usage: 'simplify [--from F] [--language L] [--given TEXT] [--int] [--disjoint] [--json] [--write] PATH',
  summary: 'the same sets in the same notation, in as few disjuncts as it finds, each of them tidy',
  options: ['from', 'language', 'given', 'int', 'disjoint', 'json', 'write', 'budget'],
  paths: 'one',
  async run(paths, { from: named, language: spoken, int, disjoint, given, json, write, budget }) {
    const language = chosen(LANGUAGE_NAMES, spoken, 'language');
    const from = chosen(FORMAT_NAMES, named, 'from') ?? (language && 'formula');
    if (language && from !== 'formula') throw new Refusal('--language is for conditions, whose format is formula');
    const all: (readonly object[])[] = [];
    const status = await forEachSource(paths, (source) => {
      const simplifying = { ...notationFor(source, { from, integer: int }, true), language, disjoint, given };
      const { text, sets, errors, undecided, notes } = computing(source, budget, (file) => file.simplify(simplifying));
      const own = tell(source, [...errors, ...undecided].sort(byPosition), notes);
      all.push(sets);
      const isRefused = errors.length > 0 && simplifying.from !== 'poly';
      return write || !(json || isRefused) ? deliver(source, text, write, own) : own;
    });
    if (json) printJson(all.flat());
    return status;
  },
};
