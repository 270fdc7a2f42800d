import { directivesOf } from '../../analysis/findings/ignore';
import type { DisjunctNode } from '../../language/meaning/disjunct';
import type { PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import type { Tokens } from '../../language/syntax/tokens';
import { closesLine, endOfLine, newLineLike, opensLine, skipBlanks } from '../../language/text/lines';
import { spansWithin, type Edit } from '../../language/text/span';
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
  const lastPlace = pieces.reduce((place, { parts }) => Math.max(place, parts.at(0) ?? 0), 0);
  const appended = added.length > 0 ? [appending(tokens, disjuncts[lastPlace], added)] : [];
  return replaceDisjuncts(document, powerset, joins, dropped, [...emptied, ...appended]);
}

/** After a disjunct and the comments that trail it: on lines of their own if it has one, or if a comment ends its line. */
function appending(tokens: Tokens, { bar, start, end }: DisjunctNode, bodies: readonly string[]): Edit {
  const { text } = tokens;
  const [next, lineEnd] = [tokens.indexAt(end), endOfLine(text, end)];
  const gap = { start: end, end: next < tokens.count ? tokens.starts[next] : text.length };
  const comment = spansWithin(tokens.comments, gap).findLast((own) => own.start < lineEnd);
  const after = comment?.end ?? end;
  const ownLine = closesLine(text, after) && (comment !== undefined || (bar && opensLine(text, bar.start)));
  const [at, lead] = ownLine ? [skipBlanks(text, after), newLineLike(text, bar?.start ?? start)] : [after, ' '];
  return { start: at, end: at, text: bodies.map((body) => `${lead}| ${body}`).join('') };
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
