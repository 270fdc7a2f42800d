import type { PolyDocument, Powerset } from '../../language/document';
import { opensLine } from '../../language/lines';
import { replaceCode } from '../../language/rewrite';
import type { Edit } from '../../language/span';
import type { Tokens } from '../../language/tokens';
import { directivesOf } from '../ignore';
import type { JoinPlan } from '../join-plan';
import { joinText, type JoinText } from '../join-text';
import { restate } from './restate';

export interface PlannedJoin {
  /** The numbers of the disjuncts, ascending. */
  readonly parts: readonly number[];
  readonly plan: JoinPlan;
}

export function textOfJoin(tokens: Tokens, { disjuncts, scope }: Powerset, { parts, plan }: PlannedJoin): JoinText {
  return joinText(
    tokens,
    parts.map((part) => disjuncts[part]),
    plan,
    scope?.variables ?? [],
  );
}

/** Writes each join where its first part stood, and removes its other parts and the `dropped` disjuncts. */
export function replaceDisjuncts(
  document: PolyDocument,
  powerset: Powerset,
  joins: readonly PlannedJoin[],
  dropped: readonly number[],
): Edit[] {
  const { tokens } = document;
  const { disjuncts } = powerset;
  const replacements: Edit[] = [];
  const removed = new Set(dropped);
  for (const join of joins) {
    const [first, ...others] = join.parts.map((part) => disjuncts[part]);
    const label = first.label ? undefined : others.find((other) => other.label)?.label;
    if (label) replacements.push({ start: first.start, end: first.start, text: `${label.name}: ` });
    for (const edit of restate(tokens, first, textOfJoin(tokens, powerset, join))) replacements.push(edit);
    for (const { index } of others) removed.add(index);
  }
  for (const index of removed) {
    const { bar, start, end } = disjuncts[index];
    replacements.push({ start: bar?.start ?? start, end, text: '' });
  }
  // A powerset written without a leading bar does not gain one.
  const heir = disjuncts.find(({ index }) => !removed.has(index));
  if (!disjuncts[0].bar && heir?.bar && heir.sound && !opensLine(tokens.text, heir.bar.start))
    replacements.push({ ...heir.bar, text: '' });
  // A poly-ignore that outlived its disjunct would apply to the next.
  const orphans = directivesOf(document, powerset).filter(({ target }) => removed.has(target));
  return replaceCode(
    tokens,
    replacements,
    orphans.map(({ comment }) => comment),
  );
}
