// The same sets in the same notation, merged fully and tidied.

import type { Progress } from '../analysis/progress';
import { Reader } from '../analysis/reader';
import { reportError, reportFinding, type Report } from '../analysis/reports';
import { ShapeStore } from '../analysis/shapes';
import { isTrue, keyOf, type Constraint, type System } from '../domains/constraint';
import type { Imported } from '../formats/format';
import { FORMATS } from '../formats/formats';
import { importedText, withFlagValues } from '../formats/importing';
import { bodiesOf, isSound, parseDocument, type PolyDocument } from '../language/meaning/document';
import { attempt, refuse, type ErrorCode } from '../language/text/problem';
import { applyEdits, textAt } from '../language/text/span';
import { counted, quoted } from '../language/text/wording';
import { namedCoordinates, type NamedPoint } from '../language/writing/print';
import { readIn, type Notation } from './convert';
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
}

export function simplify(text: string, notation: Simplifying, budget: number, progress?: Progress): Simplified {
  const { from } = notation;
  if (from === 'poly') return simplifyDocument(parseDocument(text), notation, budget, progress).simplified;
  const { value, problem } = attempt(() => simplifyForeign(text, from, notation, budget, progress));
  return problem ? { text, sets: [], errors: [reportError(problem)], undecided: [], notes: [] } : value;
}

function simplifyDocument(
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

function simplifyForeign(
  text: string,
  from: keyof typeof FORMATS,
  notation: Simplifying,
  budget: number,
  progress?: Progress,
): Simplified {
  const imported = readIn(text, from, notation, budget);
  if (!FORMATS[from].write)
    refuse(
      { start: 0, end: 0 },
      'unsupported',
      `The format ${quoted(from)} is only read. Convert it to .poly, and simplify that.`,
    );
  const { simplified: poly, document } = simplifyDocument(
    parseDocument(importedText(imported, notation, FORMATS[from].domain).text),
    notation,
    budget,
    progress,
  );
  const [error] = poly.errors;
  if (error) refuse({ start: 0, end: 0 }, error.code as ErrorCode, error.message);
  const notes = new Set([...imported.flatMap((set) => set.notes ?? []), ...poly.notes]);
  const results = imported.map((set, index) => {
    const powerset = document.powersets[index];
    const bodies = bodiesOf(powerset, [...powerset.disjuncts.keys()]);
    const shapes = bodies.filter(({ constraints }) =>
      constraints.every((constraint) => constraint.variables.length > 0 || isTrue(constraint)),
    );
    const systems = inOrderOf(
      set,
      shapes.map(({ constraints }) => constraints),
    );
    const stays = !notation.disjoint && wouldOnlyGrow(set, systems);
    if (stays)
      notes.add(
        `${powerset.name} stays as it is: written out as ${counted(systems.length, 'disjunct')} it would be longer.`,
      );
    const { text: polyText } = importedText([withFlagValues({ ...set, name: powerset.name, shapes })], {});
    return {
      edits: (!stays && set.restate?.(systems)) || [],
      summary: {
        ...poly.sets[index],
        before: Math.max(1, set.shapes.length),
        text: polyText.trimEnd(),
      },
    };
  });
  return {
    text: applyEdits(
      text,
      results.flatMap(({ edits }) => edits),
    ),
    sets: results.map(({ summary }) => summary),
    errors: [],
    undecided: poly.undecided.slice(0, 1).map((report) => ({ ...report, start: 0, end: 0 })),
    notes: [...notes],
  };
}

/** Whether nothing merged, and the formula says in fewer words what its disjuncts would. */
function wouldOnlyGrow({ written, shapes, unsplit }: Imported, systems: readonly System[]): boolean {
  if (unsplit !== undefined && systems.length > unsplit) return true;
  return (
    written !== undefined &&
    systems.length >= shapes.length &&
    systems.length > written.disjuncts &&
    systems.flat().length > written.comparisons
  );
}

/** Each system's constraints in the order of the source, where a test may guard the next. A new one stands where its variables were first bounded. */
function inOrderOf({ shapes }: Imported, systems: readonly System[]): System[] {
  const ranks = new Map<string, number>();
  const keysOf = (constraint: Constraint): string[] => [keyOf(constraint), constraint.variables.join()];
  for (const { constraints } of shapes)
    for (const [place, constraint] of constraints.entries())
      for (const key of keysOf(constraint)) ranks.set(key, ranks.get(key) ?? place);
  const rankOf = (constraint: Constraint): number =>
    keysOf(constraint)
      .map((key) => ranks.get(key))
      .find((rank) => rank !== undefined) ?? Number.MAX_SAFE_INTEGER;
  return systems.map((system) =>
    system
      .filter(({ variables }) => variables.length > 0)
      .map((constraint) => ({ constraint, rank: rankOf(constraint) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ constraint }) => constraint),
  );
}
