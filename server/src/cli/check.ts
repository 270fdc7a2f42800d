import { analyse } from '../features/analysis';
import { reportAll } from '../features/reports';
import { ShapeStore } from '../features/shapes';
import { parseDocument } from '../language/document';
import type { Command } from './command';
import { listed, printJson, printReports, statusOf, type Listed } from './listing';
import { withProgressLine } from './progress-line';
import { forEachSource } from './sources';

export const checkCommand: Command = {
  usage: 'check [--json] PATH…',
  summary: 'list errors and findings',
  options: ['json', 'budget'],
  paths: 'many',
  async run(paths, { json, budget }) {
    const all: Listed[][] = [];
    const status = await forEachSource(paths, (source) => {
      const document = parseDocument(source.text);
      const reports = reportAll(document, withProgressLine(source.name, (progress) => analyse(document, new ShapeStore(budget), progress)));
      if (json) all.push(listed(source, reports));
      else printReports(process.stdout, source, reports);
      return statusOf(reports);
    });
    if (json) printJson(all.flat());
    return status;
  },
};
