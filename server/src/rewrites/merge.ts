// Merging the powersets of a document. It is done on values, and the edits are worked out once, at the end.

import { UNGUARDED } from '../analysis/findings/faults';
import { undecidedAt, type Finding } from '../analysis/findings/finding';
import { withoutIgnored } from '../analysis/findings/ignore';
import { reportAll, reportFinding, type Report } from '../analysis/findings/reports';
import type { MergeCount } from '../analysis/incremental/known-results';
import { derivationOf, ShapeStore } from '../analysis/incremental/shape-store';
import { stepsOf, type Progress } from '../analysis/progress';
import { disjunctCount, isSound, type PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { applyEdits, byPosition, shifted, spansWithin, type Edit } from '../language/text/span';
import { counted, grouped } from '../language/text/wording';
import { withLimitMet } from '../numbers/budget';
import type { Derivation } from '../powerset/merging/derivation';
import { mergedFully, type Fewest } from '../powerset/minimiser/rounds';
import { editsFor } from './fixes/replace-disjuncts';

/** A way to fewer disjuncts. */
export interface Method {
  /** For the progress bar. */
  readonly stepsPerDisjunct: number;
  /** The search follows sample points, which a shape that has been worked with may choose differently. */
  readonly needsNewShapes?: boolean;
  /** Whether an empty set is to be written as `{ false }`. */
  readonly tidies?: boolean;
  run(start: Derivation, onStep?: () => void): Fewest;
}

export const BY_PAIRS: Method = {
  stepsPerDisjunct: 4,
  run: (start, onStep) => ({ result: start.mergedByPairs(onStep), apart: () => [] }),
};
export const FULLY: Method = { stepsPerDisjunct: 12, needsNewShapes: true, run: mergedFully };

/** What merging leaves, for the lens, the preview and the command alike. Undefined if the header has an error. */
export function leftBy(
  method: Method,
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
  onStep?: () => void,
): Fewest | undefined {
  const start = derivationOf(document, powerset, method.needsNewShapes ? new ShapeStore(store.budget) : store, onStep);
  return start && method.run(start, onStep);
}

export interface PowersetMerge extends MergeCount {
  readonly edits: readonly Edit[];
  readonly undecided: readonly Finding[];
}

export interface Merged {
  readonly merge: PowersetMerge;
  /** Absent for a powerset with an error, which stays as it is. */
  readonly fewest?: Fewest;
}

/** Of the numbered powersets, or of all. */
export function merged(
  method: Method,
  document: PolyDocument,
  store: ShapeStore,
  progress?: Progress,
  powersets: readonly number[] = [...document.powersets.keys()],
  guard = UNGUARDED,
): Merged[] {
  const onStep = stepsOf(method.stepsPerDisjunct * disjunctCount(document), progress);
  return powersets.map((index) => {
    const powerset = document.powersets[index];
    const before = powerset.disjuncts.length;
    const [fewest, limit] = withLimitMet(() =>
      isSound(powerset) ? guard(powerset, () => leftBy(method, document, powerset, store, onStep)) : undefined,
    );
    const { pieces, undecided = [] } = fewest?.result ?? {};
    const findings = [...new Set(undecided)].map((disjunct) => undecidedAt(index, disjunct, limit));
    const merge = {
      powerset: index,
      before,
      left: pieces ? Math.max(1, pieces.length) : before,
      complete: pieces !== undefined && undecided.length === 0,
      edits: fewest ? editsFor(document, powerset, fewest.result, method.tidies) : [],
      undecided: withoutIgnored(document, findings),
    };
    return { merge, fewest };
  });
}

export interface MergedText {
  readonly text: string;
  readonly counts: readonly MergeCount[];
  /** These are placed in the old text. */
  readonly errors: readonly Report[];
  readonly undecided: readonly Report[];
  readonly notes: readonly string[];
}

export function mergedText(
  document: PolyDocument,
  results: readonly Merged[],
  failures: readonly Report[] = [],
): MergedText {
  const merges = results.map(({ merge }) => merge);
  return {
    text: applyEdits(
      document.text,
      merges.flatMap(({ edits }) => edits),
    ),
    counts: merges.map(countOf),
    errors: reportAll(document, [], failures),
    undecided: merges
      .flatMap(({ undecided }) => undecided.map((finding) => reportFinding(document, finding)))
      .sort(byPosition),
    notes: results.flatMap(({ fewest }) => (fewest ? noteOnBound(fewest) : [])),
  };
}

export function countOf({ powerset, before, left, complete }: PowersetMerge): MergeCount {
  return { powerset, before, left, complete };
}

/** The new text of one powerset alone. Its edits may lie among the comments that trail it, and none of those is cut. */
export function statementAfter({ text, tokens, powersets }: PolyDocument, { powerset, edits }: PowersetMerge): string {
  const { start, end } = powersets[powerset];
  const reach = edits.reduce((most, edit) => Math.max(most, edit.end), end);
  const comment = spansWithin(tokens.comments, { start: reach, end: text.length }).at(0);
  const last = comment?.start === reach && edits.some((edit) => edit.start === reach) ? comment.end : reach;
  return applyEdits(
    text.slice(start, last),
    edits.map((edit) => shifted(edit, -start)),
  ).trimEnd();
}

/** How near the fewest a set of several disjuncts is. */
export function noteOnBound({ result: { input, pieces }, apart }: Fewest, title = input.name): string[] {
  const needed = pieces.length > 1 ? apart().length : 0;
  const verdict =
    needed === pieces.length
      ? ', the fewest possible'
      : `; at least ${grouped(needed)} ${needed === 1 ? 'is' : 'are'} needed`;
  return needed > 0 ? [`${title && `${title}: `}${counted(pieces.length, 'disjunct')}${verdict}.`] : [];
}
