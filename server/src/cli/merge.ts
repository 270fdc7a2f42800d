import { merge } from '../features/merge';
import { reportAll } from '../features/reports';
import { ShapeStore } from '../features/shapes';
import { parseDocument } from '../language/document';
import { applyEdits } from '../language/span';
import type { Command } from './command';
import { printReports, statusOf } from './listing';
import { Status } from './outcome';
import { withProgressLine } from './progress-line';
import { forEachSource } from './sources';
import { printLike, replaceFile } from './write';

export const mergeCommand: Command = {
  usage: 'merge [--write] PATH…',
  summary: 'drop empty and subsumed disjuncts, and merge every pair that can be',
  options: ['write', 'budget'],
  paths: 'many',
  run: (paths, { write, budget }) =>
    forEachSource(paths, (source) => {
      const document = parseDocument(source.text);
      const { edits, undecided } = withProgressLine(source.name, (progress) => merge(document, new ShapeStore(budget), {}, progress));
      const reports = reportAll(document, undecided);
      printReports(process.stderr, source, reports);
      const status = statusOf(reports);
      const text = applyEdits(source.text, edits);
      if (!write) printLike(source, text);
      else if (status === Status.Error) process.stderr.write(`${source.name}: note: not written, as it has an error\n`);
      else replaceFile(source, text);
      return status;
    }),
};
