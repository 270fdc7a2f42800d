import { merge } from '../features/merge';
import { reportAll } from '../features/reports';
import { ShapeStore } from '../features/shapes';
import { parseDocument } from '../language/document';
import { applyEdits } from '../language/span';
import type { Command } from './command';
import { printReports, statusOf } from './listing';
import { withProgressLine } from './progress-line';
import { forEachSource } from './sources';
import { deliver } from './write';

export const mergeCommand: Command = {
  usage: 'merge [--write] PATH…',
  summary: 'drop empty and subsumed disjuncts, and merge every pair that can be',
  options: ['write', 'budget'],
  paths: 'many',
  run: (paths, { write, budget }) =>
    forEachSource(paths, (source) => {
      const document = parseDocument(source.text);
      const merges = withProgressLine(source.name, (progress) => merge(document, new ShapeStore(budget), {}, progress));
      const reports = reportAll(document, merges.flatMap(({ undecided }) => undecided));
      printReports(process.stderr, source, reports);
      return deliver(source, applyEdits(source.text, merges.flatMap(({ edits }) => edits)), write, statusOf(reports));
    }),
};
