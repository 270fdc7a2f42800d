import type { DisjunctNode } from '../meaning/disjunct';
import type { Tokens } from '../syntax/tokens';
import { spansWithin, type Edit } from '../text/span';
import { onOneLine, type JoinText } from './join-text';

/**
 * Replacements that make a disjunct say `text`. Its own surviving constraints stay where they are,
 * so its layout and the comments beside them do too.
 */
export function restate(tokens: Tokens, disjunct: DisjunctNode, text: JoinText): Edit[] {
  const own = text.fragments.filter((fragment) => fragment.disjunct === disjunct);
  if (own.length === 0) return [replaceBody(tokens, disjunct, onOneLine(text))];

  const items = disjunct.items();
  const firstSeparator = items[0].separator;
  const spelling = firstSeparator ? tokens.text.slice(firstSeparator.start, firstSeparator.end) : ',';
  const comma = spelling === ',' ? ', ' : ` ${spelling} `;
  const lastSurvivor = own[own.length - 1].item;
  let appended = '';
  for (let at = own.length; at < text.fragments.length; at++) appended += comma + text.fragments[at].text;
  for (const more of text.added) appended += comma + more;

  const replacements: Edit[] = [];
  let next = 0;
  for (let item = 0; item < items.length; item++) {
    const { start, end } = items[item];
    const from = next;
    while (own[next]?.item === item) next++;
    if (next === from) replacements.push({ start, end, text: '' });
    else if (!own[from].untouched)
      replacements.push({
        start,
        end,
        text: own
          .slice(from, next)
          .map((fragment) => fragment.text)
          .join(comma),
      });
    if (item === lastSurvivor && appended) replacements.push({ start: end, end, text: appended });
    const becomesTrailing = item === lastSurvivor && !items[items.length - 1].separator;
    const separator = next === from || becomesTrailing ? items[item].separator : undefined;
    if (separator) replacements.push({ start: separator.start, end: separator.end, text: '' });
  }
  return replacements;
}

/** Comments between the braces stay between them, where a poly-ignore still means this disjunct. */
export function replaceBody(tokens: Tokens, { body }: DisjunctNode, text: string): Edit {
  const comment = spansWithin(tokens.comments, body).at(-1);
  if (!comment) return { ...body, text };
  const end = Math.max(comment.end, tokens.ends[tokens.indexAt(body.end - 1) - 1]);
  return { start: body.start, end, text: text.slice(0, -1).trimEnd() };
}
