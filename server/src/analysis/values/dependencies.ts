// What each statement depends on.

import type { PolyDocument } from '../../language/meaning/document';
import type { SetNode, Statement } from '../../language/meaning/statements';
import { textAt } from '../../language/text/span';

export function usesOf(statement: Statement): readonly SetNode[] {
  return statement.type === 'powerset' ? [] : (statement.computation?.uses ?? []);
}

/** Some statements and all that they use, each after what it uses, leaving out what `isDone`. It does not recurse. */
export function inDependencyOrder(
  wanted: readonly Statement[],
  isDone: (statement: Statement) => boolean = () => false,
): Statement[] {
  const ordered: Statement[] = [];
  const seen = new Set<Statement>();
  const open = wanted.map((statement) => ({ statement, expanded: false })).reverse();
  for (let next = open.pop(); next; next = open.pop()) {
    const { statement, expanded } = next;
    if (expanded) ordered.push(statement);
    else if (seen.size < seen.add(statement).size && !isDone(statement)) {
      open.push({ statement, expanded: true });
      for (const use of usesOf(statement)) open.push({ statement: use, expanded: false });
    }
  }
  return ordered;
}

/**
 * An entry for each `let` and `assert` and for each powerset that they use. Two statements get the same
 * entry from `entryFor` just if their texts are the same, and those of all that they depend on.
 */
export function entriesOf<Entry extends { readonly id: number }>(
  { text, lets, assertions }: PolyDocument,
  entryFor: (key: string) => Entry,
): Map<Statement, Entry> {
  const entries = new Map<Statement, Entry>();
  for (const statement of inDependencyOrder([...lets, ...assertions])) {
    const uses = usesOf(statement).map((use) => entries.get(use)?.id);
    // A name that is unknown or declared twice is an error that the statement's own text does not show.
    const broken = statement.problems.length > 0 || (statement.type !== 'powerset' && !statement.computation);
    entries.set(statement, entryFor(`${broken} ${uses.join()} ${textAt(text, statement)}`));
  }
  return entries;
}

/** Names a statement across threads. */
export interface StatementId {
  readonly type: Statement['type'];
  /** Its number among those of its type. */
  readonly index: number;
}

export function statementWith({ powersets, lets, assertions }: PolyDocument, { type, index }: StatementId): Statement {
  return { powerset: powersets, let: lets, assert: assertions }[type][index];
}
