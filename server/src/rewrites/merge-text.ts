// A whole text after merging: by pairs, or fully.

import type { Finding } from '../analysis/findings/finding';
import { reportErrors, reportFinding, type Report } from '../analysis/findings/reports';
import type { MergeCount } from '../analysis/incremental/known-results';
import { Reader } from '../analysis/incremental/reader';
import { ShapeStore } from '../analysis/incremental/shape-store';
import type { Progress } from '../analysis/progress';
import type { PolyDocument } from '../language/meaning/document';
import { applyEdits, byPosition } from '../language/text/span';
import { counted, grouped } from '../language/text/wording';
import type { Point } from '../numbers/rational';
import { MOST_FOR_SEARCH } from '../powerset/minimiser/minimise';
import { merge, type PowersetMerge } from './merge';

export interface MergedText {
  readonly text: string;
  readonly counts: readonly MergeCount[];
  /** Placed in the old text. A powerset with an error stays as it is. */
  readonly errors: readonly Report[];
  /** Placed in the old text by pairs, and in the new one fully. */
  readonly undecided: readonly Report[];
  /** Merged fully: for each powerset, points of which no two fit in one disjunct. */
  readonly apart?: ReadonlyMap<number, readonly Point[]>;
  readonly notes: readonly string[];
}

export function mergeByPairs(
  document: PolyDocument,
  budget: number,
  progress?: Progress,
  powersets?: readonly number[],
): MergedText {
  const merges = merge(document, new ShapeStore(budget), { powersets }, progress);
  return {
    counts: merges.map(countOf),
    text: applyEdits(
      document.text,
      merges.flatMap(({ edits }) => edits),
    ),
    errors: reportErrors(document),
    undecided: undecidedIn(document, merges),
    notes: [],
  };
}

function countOf({ powerset, before, left, complete }: PowersetMerge): MergeCount {
  return { powerset, before, left, complete };
}

function undecidedIn(document: PolyDocument, merges: readonly PowersetMerge[]): Report[] {
  return merges
    .flatMap(({ undecided }) => undecided.map((finding) => reportFinding(document, finding)))
    .sort(byPosition);
}

/**
 * Minimises, round after round. Each round starts from the text that the last one wrote,
 * so the final round is just what a second run would do: nothing.
 */
export function mergeFully(
  original: PolyDocument,
  budget: number,
  progress?: Progress,
  powersets: readonly number[] = [...original.powersets.keys()],
): MergedText & { readonly open: readonly Finding[] } {
  const [reader, store] = [new Reader(), new ShapeStore(budget)];
  let document = reader.read(original.text);
  const escapingJoins = document.powersets.map(() => new Set<string>());
  const results = new Map<number, PowersetMerge>();
  let open = powersets;
  for (let round = 0; open.length > 0; round++) {
    // Each round is given half of what is left of the way.
    const report = progress && ((fraction: number): void => progress(1 - (2 - fraction) / 2 ** (round + 1)));
    const current = document;
    const roundOf = (small: boolean): PowersetMerge[] => {
      const chosen = open.filter((index) => current.powersets[index].disjuncts.length <= MOST_FOR_SEARCH === small);
      // The search follows sample points, which a shape that has been worked with may choose differently.
      return merge(
        current,
        small ? new ShapeStore(budget) : store,
        { powersets: chosen, beyondPairs: { escapingJoins } },
        report,
      );
    };
    const merges = [...roundOf(false), ...roundOf(true)];
    for (const result of merges) results.set(result.powerset, result);
    open = merges.filter(({ edits }) => edits.length > 0).map(({ powerset }) => powerset);
    document = reader.read(
      applyEdits(
        document.text,
        merges.flatMap(({ edits }) => edits),
      ),
    );
  }
  const all = [...results.values()].sort((a, b) => a.powerset - b.powerset);
  const apart = new Map(all.flatMap((result) => (result.apart ? [[result.powerset, result.apart]] : [])));
  return {
    text: document.text,
    counts: all.map((result) => ({ ...countOf(result), before: original.powersets[result.powerset].disjuncts.length })),
    errors: reportErrors(document).length === 0 ? [] : reportErrors(original),
    undecided: undecidedIn(document, all),
    open: all.flatMap(({ undecided }) => undecided),
    apart,
    notes: notesOnBounds(document, apart),
  };
}

/** How near the fewest each set of several disjuncts is. */
export function notesOnBounds({ powersets }: PolyDocument, apart: MergedText['apart'] = new Map()): string[] {
  return [...apart].flatMap(([index, { length: needed }]) => {
    const { name, disjuncts } = powersets[index];
    const verdict =
      needed === disjuncts.length
        ? ', the fewest possible'
        : `; at least ${grouped(needed)} ${needed === 1 ? 'is' : 'are'} needed`;
    return disjuncts.length > 1 && needed > 0 ? `${name}: ${counted(disjuncts.length, 'disjunct')}${verdict}.` : [];
  });
}
