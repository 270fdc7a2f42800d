import { directivesOf } from '../../analysis/findings/ignore';
import type { PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import { endOfLine, newLineLike, opensLine } from '../../language/text/lines';
import type { Edit } from '../../language/text/span';
import { textOfJoin, type PlannedJoin } from '../../language/writing/join-text';
import { printSystem } from '../../language/writing/print';
import { replaceCode } from '../../language/writing/replace-code';
import { restate } from '../../language/writing/restate';
import type { Derivation } from '../../powerset/merging/derivation';
import { asFalse, tidyRestatement } from './tidy';

/** The edits that make a powerset say what was derived from it. Of an empty set the last disjunct stays. */
export function editsFor(
  document: PolyDocument,
  powerset: PowersetNode,
  { pieces, input }: Derivation,
  tidies = false,
): Edit[] {
  const { tokens } = document;
  const { disjuncts } = powerset;
  const last = disjuncts.length - 1;
  const stays = new Uint8Array(disjuncts.length);
  const joins: PlannedJoin[] = [];
  const added: string[] = [];
  for (const { parts, plan, isTidy } of pieces) {
    for (const part of parts) stays[part] = 1;
    if (plan && parts.length > 0) joins.push({ parts, plan, isTidy });
    else if (plan) added.push(printSystem(plan.fresh, input.variables));
  }
  if (pieces.length === 0) stays[last] = 1;
  const dropped = [...disjuncts.keys()].filter((index) => !stays[index]);
  const emptied = tidies && pieces.length === 0 ? asFalse(tokens, disjuncts[last]) : [];
  return [...replaceDisjuncts(document, powerset, joins, dropped, emptied), ...appending(document, powerset, added)];
}

/** After the last disjunct: on lines of their own if it has one. */
function appending({ text }: PolyDocument, { disjuncts }: PowersetNode, bodies: readonly string[]): Edit[] {
  if (bodies.length === 0) return [];
  const { bar, end } = disjuncts[disjuncts.length - 1];
  const lineEnd = endOfLine(text, end);
  const ownLine = bar && opensLine(text, bar.start) && /^\s*(\/\/.*)?$/.test(text.slice(end, lineEnd));
  const [at, lead] = ownLine ? [lineEnd, newLineLike(text, bar.start)] : [end, ' '];
  return [{ start: at, end: at, text: bodies.map((body) => `${lead}| ${body}`).join('') }];
}

/** Writes each join where its first part stood, and removes its other parts and the `dropped` disjuncts. */
export function replaceDisjuncts(
  document: PolyDocument,
  powerset: PowersetNode,
  joins: readonly PlannedJoin[],
  dropped: readonly number[],
  replacements: Edit[] = [],
): Edit[] {
  const { tokens } = document;
  const { disjuncts } = powerset;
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
    const edits = join.isTidy
      ? tidyRestatement(tokens, powerset, join)
      : restate(tokens, first, textOfJoin(tokens, powerset, join));
    for (const edit of edits) replacements.push(edit);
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
