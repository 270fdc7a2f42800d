import type { PolyDocument, Powerset } from '../language/document';
import type { Edit, Span } from '../language/span';
import { replaceDisjuncts } from './fixes/replace-disjuncts';
import { joinDisjuncts } from './join';
import { namesOf } from './reports';
import type { ShapeStore } from './shapes';
import { explain, type Explanation } from './why-not';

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

/** What joining the chosen disjuncts would give. */
export interface Verdict {
  /** `“low” and “high”`. */
  readonly names: string;
  /** Undefined where the budget ran out. */
  readonly exact: boolean | undefined;
  readonly join: string | undefined;
  /** They replace the disjuncts by their join, exact or not. */
  readonly edits: readonly Edit[] | undefined;
  readonly explanation: Explanation | undefined;
}

export function judgeChoice(
  document: PolyDocument,
  powerset: Powerset,
  parts: readonly number[],
  store: ShapeStore,
): Verdict {
  const { exact, text, plan, witness } = joinDisjuncts(document, powerset, parts, store);
  return {
    names: namesOf(powerset, parts),
    exact,
    join: text,
    edits: plan && replaceDisjuncts(document, powerset, [{ parts, plan }], []),
    explanation: witness && explain(document, powerset, parts, witness, store),
  };
}
