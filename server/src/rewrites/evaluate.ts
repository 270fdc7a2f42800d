// What `polyjoin eval` prints.

import { reportAll, reportError, type Report } from '../analysis/findings/reports';
import type { Progress } from '../analysis/progress';
import { reportResult, resultsOf, setNamed, valuesOrReports } from '../analysis/values/results';
import type { ValueStore } from '../analysis/values/value-store';
import { parseDocument, type PolyDocument } from '../language/meaning/document';
import { applyEdits, shifted, textAt } from '../language/text/span';
import { printSet } from '../language/writing/print';
import { writeOut } from './fixes/write-out';
import { mergeByPairs, mergeFully } from './merge-text';

export interface Evaluating {
  /** Merges the values beyond pairs. */
  readonly full?: boolean;
  /** The name of the only set to give. */
  readonly powerset?: string;
}

export interface Evaluated {
  readonly text: string;
  /** Placed in the old text. A `let` with an error, or that is undecided, stays as it is. */
  readonly reports: readonly Report[];
  readonly notes?: readonly string[];
}

export function evaluateText(
  document: PolyDocument,
  values: ValueStore,
  { full, powerset }: Evaluating,
  progress?: Progress,
): Evaluated {
  const { text, reports, isWritten } =
    powerset === undefined ? withLetsWrittenOut(document, values) : onlySet(document, values, powerset);
  if (!full) return { text, reports };
  const written = parseDocument(text);
  // What that leaves undecided is exact as it stands, and only less merged.
  const merged = mergeFully(
    written,
    values.budget,
    progress,
    written.powersets.filter(({ name }) => isWritten(name)).map(({ index }) => index),
  );
  return { text: merged.text, reports, notes: merged.notes };
}

type WrittenOut = Evaluated & { isWritten(name: string): boolean };

function withLetsWrittenOut(document: PolyDocument, values: ValueStore): WrittenOut {
  const { lets } = document;
  const edits = lets.flatMap((node) => {
    const outcome = values.outcomeOf(document, node);
    return outcome.status === 'value' ? writeOut(document, node, outcome.set) : [];
  });
  const failures = resultsOf(document, values, lets).flatMap((result) => reportResult(document, result) ?? []);
  const names = new Set(lets.map(({ name }) => name));
  return {
    text: applyEdits(document.text, edits),
    reports: reportAll(document, [], failures),
    isWritten: (name) => names.has(name),
  };
}

function onlySet(document: PolyDocument, values: ValueStore, name: string): WrittenOut {
  const node = setNamed(document, name);
  const isWritten = (): boolean => true;
  if ('code' in node) return { text: '', reports: [reportError(node)], isWritten };
  const { sets, reports } = valuesOrReports(document, values, [node]);
  const set = sets.get(node);
  if (!set) return { text: '', reports, isWritten };
  if (node.type === 'let') return { text: `${printSet(set)}\n`, reports, isWritten };
  const { text, undecided } = mergeByPairs(parseDocument(textAt(document.text, node)), values.budget);
  return { text: `${text}\n`, reports: undecided.map((report) => shifted(report, node.start)), isWritten };
}
