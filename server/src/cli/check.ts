import { placed } from '../api';
import type { Command } from './command';
import { computing } from './computing';
import { printJson, printReports, statusOf } from './listing';
import { forEachSource } from './sources';

export const checkCommand: Command = {
  usage: 'check [--json] PATH…',
  summary: 'list errors and findings',
  options: ['json', 'budget'],
  paths: 'many',
  async run(paths, { json, budget }) {
    const all: object[][] = [];
    const status = await forEachSource(paths, (source) => {
      const reports = computing(source, budget, (file) => file.check());
      if (json) all.push(placed(source.text, reports).map((diagnostic) => ({ file: source.name, ...diagnostic })));
      else printReports(process.stdout, source, reports);
      return statusOf(reports);
    });
    if (json) printJson(all.flat());
    return status;
  },
};
