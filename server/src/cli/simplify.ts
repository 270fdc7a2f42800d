import type { Command } from './command';
import { printJson, printNote, printReports, statusOf } from './listing';
import { formatNamed, notationOf } from './notation';
import { forEachSource } from './sources';
import { withService } from './with-service';
import { deliver } from './write';

export const simplifyCommand: Command = {
  usage: 'simplify [--from F] [--int] [--disjoint] [--json] [--write] PATH',
  summary: 'the same sets in the same notation, in as few disjuncts as it finds, each of them tidy',
  options: ['from', 'int', 'disjoint', 'json', 'write', 'budget'],
  paths: 'one',
  async run(paths, options) {
    const { json, write, budget } = options;
    formatNamed(options.from, 'from');
    const all: (readonly object[])[] = [];
    const status = await forEachSource(paths, (source) => {
      const notation = notationOf(source, options, true);
      const { text, sets, errors, undecided, notes } = withService(source, budget, (service) =>
        service.simplify({ ...notation, disjoint: options.disjoint }),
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
