import { directivesOf } from '../../analysis/findings/ignore';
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
  const removed = new Uint8Array(disjuncts.length);
  for (const index of dropped) removed[index] = 1;
  for (const join of joins) {
    const { parts } = join;
    const first = disjuncts[parts[0]];
    let { label } = first;
    for (let at = 1; at < parts.length; at++) {
      label ??= disjuncts[parts[at]].label;
      removed[parts[at]] = 1;
    }
    if (label && !first.label) replacements.push({ start: first.start, end: first.start, text: `${label.name}: ` });
    for (const edit of restate(tokens, first, textOfJoin(tokens, powerset, join))) replacements.push(edit);
  }
  disjuncts.forEach(({ bar, start, end }, index) => {
    if (removed[index]) replacements.push({ start: bar?.start ?? start, end, text: '' });
  });
  // A powerset written without a leading bar does not gain one.
  const heir = disjuncts.find(({ index }) => !removed[index]);
  if (!disjuncts[0].bar && heir?.bar && heir.sound && !opensLine(tokens.text, heir.bar.start))
    replacements.push({ ...heir.bar, text: '' });
  // A poly-ignore that outlived its disjunct would apply to the next.
  const orphans = directivesOf(document, powerset).filter(({ target }) => removed[target] === 1);
  return replaceCode(
    tokens,
    replacements,
    orphans.map(({ comment }) => comment),
  );
}
