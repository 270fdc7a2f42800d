// How `simplify` spells a disjunct.

import { isEquality, keyOf, reversed, withRelation, type Constraint } from '../../domains/constraint';
import type { DisjunctNode } from '../../language/meaning/disjunct';
import type { PowersetNode } from '../../language/meaning/statements';
import type { Tokens } from '../../language/syntax/tokens';
import type { Edit } from '../../language/text/span';
import { chained, fragmentsOf, textOfJoin, type PlannedJoin } from '../../language/writing/join-text';
import { codeOf } from '../../language/writing/replace-code';
import { replaceBody, restate } from '../../language/writing/restate';

export function asFalse(tokens: Tokens, disjunct: DisjunctNode): Edit[] {
  return /^\{\s*false\s*\}$/i.test(codeOf(tokens, disjunct.body)) ? [] : [replaceBody(tokens, disjunct, '{ false }')];
}

/** With its bounds chained. A new equality takes its two sides from an inequality that it replaces. */
export function tidyRestatement(tokens: Tokens, powerset: PowersetNode, { parts, plan }: PlannedJoin): Edit[] {
  const disjuncts = parts.map((part) => powerset.disjuncts[part]);
  const [first] = disjuncts;
  if (/^\{\s*(true\s*)?\}$/i.test(codeOf(tokens, first.body)) && plan.fresh.length === 0) return [];
  const equalities = plan.fresh.map((own) => (isEquality(own) ? spelling(tokens, disjuncts, own) : undefined));
  const { fragments, added } = chained(
    textOfJoin(tokens, powerset, { parts, plan: { ...plan, fresh: [] } }).fragments,
    plan.fresh.filter((_, i) => !equalities[i]),
    powerset.scope?.variables ?? [],
  );
  return restate(tokens, first, { fragments, added: [...equalities.filter((own) => own !== undefined), ...added] });
}

function spelling(tokens: Tokens, disjuncts: readonly DisjunctNode[], equality: Constraint): string | undefined {
  const keys = [equality, reversed(equality, '=')].map(keyOf);
  for (const disjunct of disjuncts) {
    const atom = (disjunct.sound?.constraints ?? []).findIndex(
      (own) => own.relation === '<=' && keys.includes(keyOf(withRelation(own, '='))),
    );
    const [fragment] = atom < 0 ? [] : fragmentsOf(tokens, disjunct, [atom]);
    if (fragment) return `${fragment.left} = ${fragment.right}`;
  }
  return undefined;
}
