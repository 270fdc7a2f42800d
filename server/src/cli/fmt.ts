import { applyEdits, DocumentHost, format, reportErrors } from '../api';
import type { Command } from './command';
import { printReports, statusOf } from './listing';
import { Refusal, Status, worst } from './outcome';
import { forEachSource } from './sources';
import { deliver } from './write';

export const fmtCommand: Command = {
  usage: 'fmt [--write | --check] PATH…',
  summary: 'format; --check lists the files that would change',
  options: ['write', 'check'],
  paths: 'many',
  run(paths, { write, check }) {
    if (write && check) throw new Refusal('fmt takes --write or --check, not both');
    return forEachSource(paths, (source) => {
      const { document } = new DocumentHost(source.text);
      const [errors, edits] = [reportErrors(document), format(document)];
      printReports(process.stderr, source, errors);
      if (!check) return deliver(source, applyEdits(source.text, edits), write, statusOf(errors));
      if (edits.length > 0) process.stdout.write(`${source.name}\n`);
      return worst([statusOf(errors), edits.length > 0 ? Status.Warnings : Status.Clean]);
    });
  },
};
