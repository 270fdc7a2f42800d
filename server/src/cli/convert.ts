import { parse } from 'node:path';
import { FORMAT_NAMES, guessFormat, type FormatName } from '../api';
import type { Command } from './command';
import { printReports } from './listing';
import { complain, Refusal, Status } from './outcome';
import { readSource, STANDARD_INPUT } from './sources';
import { withService } from './with-service';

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
      const from = given ?? guessFormat(source.text, path)?.format;
      if (!from) throw new Refusal(`its format does not show; name it with --from: ${FORMAT_NAMES.join(', ')}`);
      const stem = path === STANDARD_INPUT ? undefined : parse(path).name;
      const result = withService(source, budget, (service) => service.convert({ from, to, powerset, stem }));
      if ('text' in result) process.stdout.write(result.text);
      else printReports(process.stderr, source, [result.error]);
      return 'text' in result ? Status.Clean : result.error.code === 'undecided' ? Status.Undecided : Status.Error;
    } catch (error) {
      return complain(error, path);
    }
  },
};
