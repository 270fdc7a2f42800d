import { merge } from '../features/merge';
import { heuristicNote, mergeFully } from '../features/merge-fully';
import { reportAll, reportErrors, reportFinding } from '../features/reports';
import { ShapeStore } from '../features/shapes';
import { parseDocument } from '../language/document';
import { applyEdits } from '../language/span';
import type { Command, Options } from './command';
import { printReports, statusOf } from './listing';
import type { Status } from './outcome';
import { withProgressLine } from './progress-line';
import { forEachSource, type Source } from './sources';
import { deliver } from './write';

function mergePairs(source: Source, { write, budget }: Options): Status {
  const document = parseDocument(source.text);
  const merges = withProgressLine(source.name, (progress) => merge(document, new ShapeStore(budget), {}, progress));
  const reports = reportAll(
    document,
    merges.flatMap(({ undecided }) => undecided),
  );
  printReports(process.stderr, source, reports);
  return deliver(
    source,
    applyEdits(
      source.text,
      merges.flatMap(({ edits }) => edits),
    ),
    write,
    statusOf(reports),
  );
}

function mergeBeyondPairs(source: Source, { write, budget }: Options): Status {
  const { document, undecided, heuristic, complete } = withProgressLine(source.name, (progress) =>
    mergeFully(source.text, budget, progress),
  );
  // A file with an error stays as it was, so errors are placed in the old text, and what is undecided in the new.
  const errors = complete && document.problems.length === 0 ? [] : reportErrors(parseDocument(source.text));
  const open = undecided.map((finding) => reportFinding(document, finding));
  printReports(process.stderr, source, errors);
  printReports(process.stderr, { ...source, text: document.text }, open);
  if (heuristic.length > 0) process.stderr.write(`${source.name}: note: ${heuristicNote(heuristic)}\n`);
  return deliver(source, document.text, write, statusOf([...errors, ...open]));
}

export const mergeCommand: Command = {
  usage: 'merge [--full] [--write] PATH…',
  summary: 'drop empty and subsumed disjuncts and merge pairs; with --full, groups and overlaps too',
  options: ['full', 'write', 'budget'],
  paths: 'many',
  run: (paths, options) =>
    forEachSource(paths, (source) => (options.full ? mergeBeyondPairs : mergePairs)(source, options)),
};
