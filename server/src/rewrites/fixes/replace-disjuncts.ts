import { directivesOf } from '../../analysis/ignore';
import type { PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import { opensLine } from '../../language/text/lines';
import type { Edit } from '../../language/text/span';
import { textOfJoin, type PlannedJoin } from '../../language/writing/join-text';
import { replaceCode } from '../../language/writing/replace-code';
import { restate } from '../../language/writing/restate';

/** Writes each join where its first part stood, and removes its other parts and the `dropped` disjuncts. */
export function replaceDisjuncts(
  document: PolyDocument,
  powerset: PowersetNode,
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
