// A .poly text, merged fully and tidied.

import { reportFinding, type Report } from '../analysis/findings/reports';
import { Reader } from '../analysis/incremental/reader';
import { ShapeStore } from '../analysis/incremental/shape-store';
import type { Progress } from '../analysis/progress';
import { isSound, type PolyDocument } from '../language/meaning/document';
import { applyEdits, textAt } from '../language/text/span';
import { namedCoordinates, type NamedPoint } from '../language/writing/print';
import type { Notation } from './convert';
import { madeDisjoint } from './disjoint';
import { tidy } from './fixes/tidy';
import { mergeFully, notesOnBounds } from './merge-text';

/** As `simplify --json` prints it. */
export interface SimplifiedSet {
  readonly name: string;
  readonly before: number;
  readonly after: number;
  /** No fewer disjuncts can do: no two of the points `apart` have a join inside the set. */
  readonly atLeast: number;
  readonly apart: readonly NamedPoint[];
  /** The simplified set, in .poly. */
  readonly text: string;
}

export interface Simplified {
  readonly text: string;
  readonly sets: readonly SimplifiedSet[];
  /** Placed in the old text. What has an error stays as it is. */
  readonly errors: readonly Report[];
  /** Placed in the new text. */
  readonly undecided: readonly Report[];
  readonly notes: readonly string[];
}

export interface Simplifying extends Notation {
  /** Asks for disjuncts that share no point. */
  readonly disjoint?: boolean;
  /** A condition on the same variables, in any notation. The sets need to stay the same only where it holds. */
  readonly given?: string;
}

export function simplifyDocument(
  original: PolyDocument,
  { disjoint }: Simplifying,
  budget: number,
  progress?: Progress,
): { simplified: Simplified; document: PolyDocument } {
  const merged = mergeFully(original, budget, progress);
  const [reader, store] = [new Reader(), new ShapeStore(budget)];
  const chosen = disjoint ? madeDisjoint(original, budget) : merged;
  let document = reader.read(chosen.text);
  const open = new Map(chosen.open.map((finding) => [`${finding.powerset} ${finding.disjunct}`, finding]));
  // A chain may grow again once it is written, so this goes on until nothing changes.
  for (let text = ''; text !== document.text;) {
    const current = document;
    const tidied = current.powersets.map((powerset) => tidy(current, powerset, store));
    for (const finding of tidied.flatMap(({ undecided }) => undecided))
      open.set(`${finding.powerset} ${finding.disjunct}`, finding);
    text = current.text;
    document = reader.read(
      applyEdits(
        text,
        tidied.flatMap(({ edits }) => edits),
      ),
    );
  }
  const result = document;
  const sets = result.powersets.filter(isSound).map((powerset) => {
    const apart = merged.apart?.get(powerset.index) ?? [];
    return {
      name: powerset.name,
      before: original.powersets[powerset.index].disjuncts.length,
      after: powerset.disjuncts.length,
      atLeast: apart.length,
      apart: apart.map((point) => namedCoordinates(point, powerset.scope?.variables ?? [])),
      text: textAt(result.text, powerset),
    };
  });
  const undecided = [...open.values()].map((finding) => reportFinding(result, finding));
  return {
    document: result,
    simplified: {
      text: result.text,
      sets,
      errors: merged.errors,
      undecided,
      notes: notesOnBounds(result, merged.apart),
    },
  };
}
