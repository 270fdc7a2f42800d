// Questions on a document's text alone. They answer at once, on any thread.

import { ShapeStore } from '../analysis/incremental/shape-store';
import type { StatementId } from '../analysis/values/dependencies';
import { statementAt, type PolyDocument } from '../language/meaning/document';
import { bareSpan, type Span } from '../language/text/span';
import { hoverAt, hoverNeedAt, subjectIn, type HoverStyle, type HoverText } from '../views/hover/hover';
import { HOVER_BUDGET } from '../views/hover/request';

export { reportErrors } from '../analysis/findings/reports';
export { suggestionsAt } from '../editing/completion';
export { rename } from '../editing/rename';
export { foldsOf, highlightsIn, outlineOf, type Highlight, type OutlineEntry } from '../editing/structure';
export type { Suggestion } from '../editing/suggestions';
export { nameAt, occurrencesAt } from '../editing/symbols';
export { format } from '../language/writing/format';
export { checkedChoice, choiceAt, type Choice } from '../views/selection';
export { hoverNeedAt, type PolyDocument };

export interface StatementPlace extends Span, StatementId {
  /** Empty for an assertion. */
  readonly name: string;
}

/** Reads on while `hasTime`, so that no later question has much to read. True once all is read. */
export function readAhead({ powersets }: PolyDocument, hasTime: () => boolean): boolean {
  return powersets.every(({ disjuncts }) =>
    disjuncts.every((disjunct) => disjunct.isRead || (hasTime() && disjunct.parsed)),
  );
}

export function statementsOf({ statements }: PolyDocument): StatementPlace[] {
  return statements.map((node) => ({
    ...bareSpan(node),
    type: node.type,
    index: node.index,
    name: node.type === 'assert' ? '' : node.name,
  }));
}

/** Within a `let` or an assertion: the statement that a hover tells of, with the span of that hover. */
export function hoverSubjectAt(document: PolyDocument, offset: number): (StatementId & Span) | undefined {
  const statement = statementAt(document, offset);
  if (!statement || statement.type === 'powerset') return undefined;
  const { subject, span } = subjectIn(document, statement, offset);
  return { ...span, type: subject.type, index: subject.index };
}

/** All that a computed hover would tell where that needs little, and otherwise what one disjunct tells. */
export function quickHover(document: PolyDocument, offset: number, style: HoverStyle): HoverText | undefined {
  const store = hoverNeedAt(document, offset) === 'little' ? new ShapeStore(HOVER_BUDGET) : undefined;
  return hoverAt(document, offset, style, store);
}
