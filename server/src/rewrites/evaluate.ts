// What `polyjoin eval` prints.

import { reportAll, reportError, type Report } from '../analysis/findings/reports';
import { ShapeStore } from '../analysis/incremental/shape-store';
import { stepsOf, type Progress } from '../analysis/progress';
import {
  reportBracketed,
  reportResult,
  resultsOf,
  setNamed,
  setsIn,
  valuesOrReports,
} from '../analysis/values/results';
import type { ValueStore } from '../analysis/values/value-store';
import type { PolyDocument } from '../language/meaning/document';
import type { LetNode } from '../language/meaning/statements';
import { applyEdits } from '../language/text/span';
import { isUnwritable, printSet } from '../language/writing/print';
import { Derivation } from '../powerset/merging/derivation';
import type { NamedSet } from '../powerset/value';
import { writeOut } from './fixes/write-out';
import { BY_PAIRS, FULLY, merged, mergedText, noteOnBound, statementAfter } from './merge';

export interface Evaluating {
  /** Merges the values beyond pairs. */
  readonly full?: boolean;
  /** Writes the upper bound of a bracketed `let`, under a comment that says so. */
  readonly widen?: boolean;
  /** The name of the only set to give. */
  readonly powerset?: string;
}

export interface Evaluated {
  readonly text: string;
  /** Placed in the old text. A `let` with an error, or that is undecided or bracketed, stays as it is. */
  readonly reports: readonly Report[];
  readonly notes?: readonly string[];
}

function remarkOnBound({ name, group }: LetNode): string {
  return group
    ? `// Not the value of ${name}, which is bracketed, but an invariant: it holds the value, and may have more points.`
    : `// Not the value of ${name}, which uses a bracketed set, but an upper bound: it may have more points.`;
}

export function evaluateText(
  document: PolyDocument,
  values: ValueStore,
  { full, widen, powerset }: Evaluating,
  progress?: Progress,
): Evaluated {
  const { budget } = values;
  const notes: string[] = [];
  const finished = (set: NamedSet): NamedSet => {
    if (!full) return set;
    // What that leaves undecided is exact as it stands, and only less merged.
    const onStep = stepsOf(FULLY.stepsPerDisjunct * set.systems.length, progress);
    const fewest = FULLY.run(Derivation.of(set, budget, isUnwritable), onStep);
    notes.push(...noteOnBound(fewest));
    return fewest.result.value();
  };
  const widened = (upper: NamedSet | undefined): NamedSet | undefined =>
    widen && upper && !upper.systems.some((system) => system.some(isUnwritable)) ? finished(upper) : undefined;
  if (powerset === undefined) {
    const bracketed: Report[] = [];
    const edits = document.lets.flatMap((node) => {
      const outcome = values.outcomeOf(document, node);
      if (outcome.status === 'value') return writeOut(document, node, finished(outcome.set));
      if (outcome.status !== 'bracketed') return [];
      const bound = widened(outcome.upper);
      if (!bound) bracketed.push(reportBracketed(node));
      return bound ? writeOut(document, node, bound, remarkOnBound(node)) : [];
    });
    const failures = resultsOf(document, values, document.lets).flatMap((own) => reportResult(document, own) ?? []);
    return {
      text: applyEdits(document.text, edits),
      reports: reportAll(document, [], [...failures, ...bracketed]),
      notes,
    };
  }
  const node = setNamed(setsIn(document), powerset);
  if ('code' in node) return { text: '', reports: [reportError(node)] };
  const { sets, bounds, reports } = valuesOrReports(document, values, [node]);
  const bound = widened(bounds.get(node)?.upper);
  if (bound) return { text: `${remarkOnBound(node as LetNode)}\n${printSet(bound)}\n`, reports: [], notes };
  const set = sets.get(node);
  if (!set) return { text: '', reports };
  if (node.type === 'let') return { text: `${printSet(finished(set))}\n`, reports, notes };
  const results = merged(full ? FULLY : BY_PAIRS, document, new ShapeStore(budget), progress, [node.index]);
  const whole = mergedText(document, results);
  return { text: `${statementAfter(document, results[0].merge)}\n`, reports: whole.undecided, notes: whole.notes };
}
