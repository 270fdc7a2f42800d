import type { AnyShape, Domain } from '../../domains/domain';
import { bodiesOf } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import { isUnwritable } from '../../language/writing/print';
import { planJoin, type JoinPlan } from '../../powerset/merging/join-plan';

/** How to write the join of some disjuncts. If no file may hold its numbers, that limit. */
export function planFor(
  domain: Domain<AnyShape>,
  join: AnyShape,
  powerset: PowersetNode,
  parts: readonly number[],
): JoinPlan | 'digits' {
  const plan = planJoin(
    domain,
    join,
    bodiesOf(powerset, parts).map(({ constraints }) => constraints),
  );
  return plan.fresh.some(isUnwritable) ? 'digits' : plan;
}
