import type { PolyDocument, Powerset } from '../language/document';
import { UNDECIDED } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import { exactJoinOf, witnessOf } from '../powerset/exactness';
import { isMember } from '../powerset/judge';
import { contentsOf } from './analysis';
import { textOfJoin } from './fixes/replace-disjuncts';
import { planJoin, type JoinPlan } from './join-plan';
import { onOneLine } from './join-text';
import type { ShapeStore } from './shapes';

/** Each part is undefined where the budget ran out before it was known. */
export interface JoinAnswer {
  readonly exact: boolean | undefined;
  readonly text: string | undefined;
  /** Also undefined if every disjunct is empty. */
  readonly plan?: JoinPlan;
  readonly witness?: Point;
}

/** The join of some disjuncts, given in ascending order and free of errors. */
export function joinDisjuncts(
  document: PolyDocument,
  powerset: Powerset,
  parts: readonly number[],
  store: ShapeStore,
): JoinAnswer {
  const contents = contentsOf(powerset, parts);
  if (!powerset.scope) return { exact: undefined, text: undefined };
  const { judge, slots } = store.declaredShapesOf(powerset.scope, contents);
  if (slots.includes(UNDECIDED)) return { exact: undefined, text: undefined };
  const shapes = [...new Set(slots)].filter(isMember).map(({ shape }) => shape);
  if (shapes.length === 0) return { exact: true, text: '{ false }' };

  const exactJoin = judge.ask((domain) => exactJoinOf(domain, shapes));
  const exact = exactJoin === UNDECIDED ? undefined : exactJoin !== undefined;
  const witness = exact === false ? judge.ask((domain) => witnessOf(domain, shapes)) : undefined;
  const plan = judge.ask((domain) => planJoin(domain, exact ? exactJoin : domain.join(shapes), contents));
  return {
    exact,
    text: plan === UNDECIDED ? undefined : onOneLine(textOfJoin(document.tokens, powerset, { parts, plan })),
    plan: plan === UNDECIDED ? undefined : plan,
    witness: witness === UNDECIDED ? undefined : witness,
  };
}
