import type { Command } from './command';
import { computing } from './computing';
import { printNote, printReports, statusOf } from './listing';
import { forEachSource } from './sources';
import { deliver } from './write';

export const evalCommand: Command = {
  usage: 'eval [--full] [--powerset NAME] PATH',
  summary: 'write each let out as a merged powerset; or give one set alone',
  options: ['full', 'powerset', 'budget'],
  paths: 'one',
  run: (paths, { full, powerset, budget }) =>
    forEachSource(paths, (source) => {
      const { text, reports, notes = [] } = computing(source, budget, (file) => file.evaluate({ full, powerset }));
      printReports(process.stderr, source, reports);
      for (const note of notes) printNote(source.name, note);
      return deliver(source, text, false, statusOf(reports));
    }),
};
