import type { AnyShape, Domain } from '../../domains/domain';
import { bodiesOf } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import { isUnwritable } from '../../language/writing/print';
import { needed, UNDECIDED } from '../../numbers/budget';
import { planJoin, type JoinPlan } from '../../powerset/merging/join-plan';

/** How to write the join of some disjuncts. One whose numbers no file may hold is given up, as undecided. */
export function planFor(
  domain: Domain<AnyShape>,
  join: AnyShape,
  powerset: PowersetNode,
  parts: readonly number[],
): JoinPlan {
  const plan = planJoin(
    domain,
    join,
    bodiesOf(powerset, parts).map(({ constraints }) => constraints),
  );
  return needed(plan.fresh.some(isUnwritable) ? UNDECIDED : plan);
}
