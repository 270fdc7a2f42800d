import { parse } from 'node:path';
import { convert } from '../features/convert';
import { reportError } from '../features/reports';
import { FORMAT_NAMES, guessFormat, type FormatName } from '../formats/formats';
import type { Command } from './command';
import { printReports } from './listing';
import { complain, Refusal, Status } from './outcome';
import { readSource, STANDARD_INPUT } from './sources';

function formatNamed(name: string | undefined, option: string): FormatName | undefined {
  const format = FORMAT_NAMES.find((candidate) => candidate === name?.toLowerCase());
  if (name !== undefined && !format)
    throw new Refusal(`--${option} takes one of ${FORMAT_NAMES.join(', ')}; not “${name}”`);
  return format;
}

export const convertCommand: Command = {
  usage: 'convert [--from F] [--to F] [--powerset NAME] PATH',
  summary: `between ${FORMAT_NAMES.join(', ')}; --from is guessed, --to is poly`,
  options: ['from', 'to', 'powerset', 'budget'],
  paths: 'one',
  async run([path], { budget, powerset, ...options }) {
    const [given, to = 'poly'] = [formatNamed(options.from, 'from'), formatNamed(options.to, 'to')];
    try {
      const source = await readSource(path);
      const from = given ?? guessFormat(source.text, path);
      if (!from) throw new Refusal(`its format does not show; name it with --from: ${FORMAT_NAMES.join(', ')}`);
      const { value, problem } = convert({
        text: source.text,
        from,
        to,
        budget,
        powerset,
        stem: path === STANDARD_INPUT ? undefined : parse(path).name,
      });
      if (problem) printReports(process.stderr, source, [reportError(problem)]);
      else process.stdout.write(value);
      return !problem ? Status.Clean : problem.code === 'undecided' ? Status.Undecided : Status.Error;
    } catch (error) {
      return complain(error, path);
    }
  },
};
