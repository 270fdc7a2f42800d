// The disjuncts that the user has chosen, and the verdict on their join.

import { joinDisjuncts } from '../analysis/findings/join';
import type { ShapeStore } from '../analysis/incremental/shape-store';
import { ascending } from '../domains/minimal-subset';
import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import type { Edit, Span } from '../language/text/span';
import { clipped } from '../language/text/wording';
import { namesOf } from '../language/writing/naming';
import { replaceDisjuncts } from '../rewrites/fixes/replace-disjuncts';
import { explain, describeGap, nearestMiss, type Explanation } from './why-not';

/** Some disjuncts of one powerset, ascending. */
export interface Choice {
  readonly powerset: number;
  readonly disjuncts: readonly number[];
}

/** The disjuncts that cursors are in or selections reach into; none if they span powersets or one has an error. */
export function choiceAt({ powersets }: PolyDocument, spans: readonly Span[]): Choice | undefined {
  const isChosen = ({ start, end }: Span): boolean =>
    spans.some((span) =>
      span.start === span.end ? start <= span.start && span.start <= end : span.start < end && start < span.end,
    );
  const touched = powersets.filter(isChosen);
  const disjuncts = touched.length === 1 ? touched[0].disjuncts.filter(isChosen) : [];
  if (disjuncts.length === 0 || !disjuncts.every((disjunct) => disjunct.sound)) return undefined;
  return { powerset: touched[0].index, disjuncts: disjuncts.map(({ index }) => index) };
}

/** A choice that came from outside, in order; none if it names a disjunct that is not there or has an error. */
export function checkedChoice({ powersets }: PolyDocument, { powerset, disjuncts }: Choice): Choice | undefined {
  const distinct = [...new Set(disjuncts)].sort(ascending);
  return distinct.length > 0 && distinct.every((index) => powersets[powerset]?.disjuncts[index]?.sound)
    ? { powerset, disjuncts: distinct }
    : undefined;
}

/** What joining the chosen disjuncts would give. */
export interface Verdict {
  readonly choice: Choice;
  /** The verdict in a sentence or two. */
  readonly message: string;
  /** `“low” and “high”`. */
  readonly names: string;
  /** Undefined where the budget ran out. */
  readonly exact: boolean | undefined;
  readonly join: string | undefined;
  /** They replace the disjuncts by their join, exact or not. */
  readonly edits: readonly Edit[] | undefined;
  readonly explanation: Explanation | undefined;
}

export function verdictOn(
  document: PolyDocument,
  powerset: PowersetNode,
  parts: readonly number[],
  store: ShapeStore,
): Verdict {
  const { exact, text, plan, witness } = joinDisjuncts(document, powerset, parts, store);
  const names = namesOf(powerset, parts);
  const explanation = witness && explain(document, powerset, parts, witness, store);
  const subject = names[0].toUpperCase() + names.slice(1);
  const message =
    exact === undefined
      ? `Whether ${names} merge is undecided: the work budget ran out. Raise the setting poly.budget.`
      : exact
        ? `${subject} merge${text ? ` into ${clipped(text, 400)}` : '.'}`
        : `${subject} do not merge.${explanation ? ` ${describeGap(explanation)}` : ''}`;
  const edits = plan && replaceDisjuncts(document, powerset, [{ parts, plan }], []);
  return {
    choice: { powerset: powerset.index, disjuncts: parts },
    message,
    names,
    exact,
    join: text,
    edits,
    explanation,
  };
}

export function verdictOnNearestMiss(
  document: PolyDocument,
  powerset: PowersetNode,
  disjunct: number,
  store: ShapeStore,
): Verdict | undefined {
  const miss = nearestMiss(document, powerset, disjunct, store);
  return miss === undefined ? undefined : verdictOn(document, powerset, [disjunct, miss].sort(ascending), store);
}
