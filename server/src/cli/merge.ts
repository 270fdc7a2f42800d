import { byPosition } from '../api';
import type { Command, Options } from './command';
import { computing } from './computing';
import { printNote, printReports, statusOf } from './listing';
import type { Status } from './outcome';
import { forEachSource, type Source } from './sources';
import { deliver } from './write';

function mergeFile(source: Source, { full = false, write, budget }: Options): Status {
  const { text, errors, undecided, notes } = computing(source, budget, (file) => file.mergeText(full));
  printReports(process.stderr, source, full ? errors : [...errors, ...undecided].sort(byPosition));
  if (full) printReports(process.stderr, { ...source, text }, undecided);
  for (const note of notes) printNote(source.name, note);
  return deliver(source, text, write, statusOf([...errors, ...undecided]));
}

export const mergeCommand: Command = {
  usage: 'merge [--full] [--write] PATH…',
  summary: 'drop empty and subsumed disjuncts and merge pairs; with --full, find the fewest disjuncts',
  options: ['full', 'write', 'budget'],
  paths: 'many',
  run: (paths, options) => forEachSource(paths, (source) => mergeFile(source, options)),
};
