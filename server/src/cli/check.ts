import { analyse } from '../features/analysis';
import { analyseGroups } from '../features/group-analysis';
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
      const store = new ShapeStore(budget);
      const pairs = withProgressLine(`${source.name}: pairs`, (progress) => analyse(document, store, progress));
      const groups = withProgressLine(`${source.name}: groups`, (progress) =>
        analyseGroups(document, store, pairs, progress),
      );
      const reports = reportAll(document, [...pairs, ...groups]);
      if (json) all.push(listed(source, reports));
      else printReports(process.stdout, source, reports);
      return statusOf(reports);
    });
    if (json) printJson(all.flat());
    return status;
  },
};
