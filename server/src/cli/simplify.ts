import type { Command } from './command';
import { computing } from './computing';
import { printJson, printNote, printReports, statusOf } from './listing';
import { formatNamed, notationFor } from './notation';
import { forEachSource } from './sources';
import { deliver } from './write';

export const simplifyCommand: Command = {
  usage: 'simplify [--from F] [--given TEXT] [--int] [--disjoint] [--json] [--write] PATH',
  summary: 'the same sets in the same notation, in as few disjuncts as it finds, each of them tidy',
  options: ['from', 'given', 'int', 'disjoint', 'json', 'write', 'budget'],
  paths: 'one',
  async run(paths, options) {
    const { disjoint, given, json, write, budget } = options;
    formatNamed(options.from, 'from');
    const all: (readonly object[])[] = [];
    const status = await forEachSource(paths, (source) => {
      const notation = notationFor(source, options, true);
      const { text, sets, errors, undecided, notes } = computing(source, budget, (file) =>
        file.simplify({ ...notation, disjoint, given }),
      );
      printReports(process.stderr, source, errors);
      printReports(process.stderr, { ...source, text }, undecided);
      for (const note of notes) printNote(source.name, note);
      all.push(sets);
      const own = statusOf([...errors, ...undecided]);
      const isRefused = errors.length > 0 && notation.from !== 'poly';
      return write || !(json || isRefused) ? deliver(source, text, write, own) : own;
    });
    if (json) printJson(all.flat());
    return status;
  },
};
