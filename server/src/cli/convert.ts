import { FORMAT_NAMES } from '../api';
import type { Command } from './command';
import { computing } from './computing';
import { printNote, printReports } from './listing';
import { formatNamed, notationFor } from './notation';
import { complain, Status } from './outcome';
import { readSource } from './sources';

export const convertCommand: Command = {
  usage: 'convert [--from F] [--to F] [--int] [--powerset NAME] PATH',
  summary: `between ${FORMAT_NAMES.join(', ')}; --from is guessed, --to is poly`,
  options: ['from', 'to', 'int', 'powerset', 'budget'],
  paths: 'one',
  async run([path], options) {
    formatNamed(options.from, 'from');
    const to = formatNamed(options.to, 'to') ?? 'poly';
    try {
      const source = await readSource(path);
      const conversion = { ...notationFor(source, options, false), to, powerset: options.powerset };
      const result = computing(source, options.budget, (file) => file.convert(conversion));
      if ('error' in result) {
        printReports(process.stderr, source, [result.error]);
        return result.error.code === 'undecided' ? Status.Undecided : Status.Error;
      }
      for (const note of result.notes) printNote(source.name, note);
      process.stdout.write(result.text);
      return Status.Clean;
    } catch (error) {
      return complain(error, path);
    }
  },
};
