// From the argument of a command to the document, powerset or disjuncts that it means.

import type { CancellationToken } from 'vscode-languageserver';
import { checkedChoice, choiceAt, statementsOf, type Choice, type StatementPlace } from '../../api';
import type { Context } from '../context';
import type { OpenDocument } from '../documents/open-document';
import type { Target } from '../protocol';

/** A request on an open document, while it is answered. */
export interface Call {
  readonly context: Context;
  readonly document: OpenDocument;
  readonly token: CancellationToken;
}

/** The document of a command or request; undefined if it is closed or has changed since. */
export function documentOf({ documents }: Context, target: Target): OpenDocument | undefined {
  const document = documents.get(target.uri);
  return document && (target.version ?? document.version) === document.version ? document : undefined;
}

/** The chosen powerset, else the statement at or before the first cursor, else the first. */
export function statementOf(
  document: OpenDocument,
  { choice, ranges }: Target,
  types: readonly StatementPlace['type'][],
): StatementPlace | undefined {
  const statements = statementsOf(document.parsed).filter(({ type }) => types.includes(type));
  if (choice) return statements.find(({ type, index }) => type === 'powerset' && index === choice.powerset);
  const offset = ranges?.[0] ? document.offsetOf(ranges[0].start) : 0;
  return statements.findLast(({ start }) => start <= offset) ?? statements[0];
}

export function choiceOf(document: OpenDocument, { choice, ranges = [] }: Target): Choice | undefined {
  const spans = ranges.map((range) => document.spanOf(range));
  return choice ? checkedChoice(document.parsed, choice) : choiceAt(document.parsed, spans);
}
