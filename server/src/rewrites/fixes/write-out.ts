import { directivesAround } from '../../analysis/findings/ignore';
import type { PolyDocument } from '../../language/meaning/document';
import type { LetNode } from '../../language/meaning/statements';
import { lineEndOf } from '../../language/text/lines';
import { spansWithin, type Edit } from '../../language/text/span';
import { printDisjuncts } from '../../language/writing/print';
import { replaceCode } from '../../language/writing/replace-code';
import type { NamedSet } from '../../powerset/value';

/** Turns a `let` into the powerset of its value. The header keeps its spelling, and the comments follow the value. */
export function writeOut(document: PolyDocument, statement: LetNode, value: NamedSet): Edit[] {
  const { text, tokens } = document;
  const { start, header, expression } = statement;
  const first = tokens.indexAt(start);
  const keyword = { ...tokens.spanOf(first, statement.isRecursive ? first + 1 : first), text: 'powerset' };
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
    [keyword, replacement],
    directives.filter((directive) => directive.start >= header.end),
  );
}
