import { directivesAround } from '../../analysis/findings/ignore';
import type { PolyDocument } from '../../language/meaning/document';
import type { LetNode } from '../../language/meaning/statements';
import { lineEndOf, newLineLike, opensLine } from '../../language/text/lines';
import { bareSpan, spansWithin, type Edit } from '../../language/text/span';
import { printDisjuncts } from '../../language/writing/print';
import { replaceCode } from '../../language/writing/replace-code';
import type { NamedSet } from '../../powerset/value';

/**
 * Turns a `let` into the powerset of its value. The header keeps its spelling, and the comments follow the value. A bound
 * comes with a `remark`, which gets a line above it, and may need a wider domain.
 */
export function writeOut(document: PolyDocument, statement: LetNode, value: NamedSet, remark?: string): Edit[] {
  const { text, tokens } = document;
  const { start, header, expression } = statement;
  const first = tokens.indexAt(start);
  const newLine = newLineLike(text, start);
  const above = remark === undefined ? '' : `${opensLine(text, start) ? '' : newLine}${remark}${newLine}`;
  const keyword = { ...tokens.spanOf(first, statement.isRecursive ? first + 1 : first), text: `${above}powerset` };
  // Without a domain in the header it is a polyhedron, and none is wider.
  const domain =
    header.domain && value.kind.name !== statement.scope?.kind.name
      ? [{ ...bareSpan(header.domain), text: value.kind.name }]
      : [];
  const disjuncts = printDisjuncts(value, lineEndOf(text));
  // A comment between the “=” and the expression stays before the value.
  const comment = spansWithin(tokens.comments, { start: header.end, end: expression.start }).length > 0;
  const replacement = comment
    ? { ...expression, text: disjuncts.trimStart() }
    : { start: header.end, end: expression.end, text: disjuncts };
  // A directive about the `let` would otherwise pass to a disjunct of the value.
  const directives = directivesAround(document, statement).map((directive) => directive.comment);
  return replaceCode(
    tokens,
    [keyword, ...domain, replacement],
    directives.filter((directive) => directive.start >= header.end),
  );
}
