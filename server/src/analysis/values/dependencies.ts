// What each statement depends on.

import type { PolyDocument } from '../../language/meaning/document';
import type { SetNode, Statement } from '../../language/meaning/statements';
import { LIMITS } from '../../language/text/limits';
import { textAt } from '../../language/text/span';

export function usesOf(statement: Statement): readonly SetNode[] {
  return statement.type === 'powerset' ? [] : (statement.computation?.uses ?? []);
}

/** For the iterator, which goes through a formula by recursion. */
export function isTooDeep(statement: Statement): boolean {
  const terms = statement.type === 'powerset' ? [] : (statement.computation?.terms ?? []);
  return terms.some(({ depth }) => depth > LIMITS.unfoldedDepth);
}

/** Itself, and the lets that are computed together with it. */
export function groupOf(statement: Statement): readonly Statement[] {
  return (statement.type === 'let' && statement.group) || [statement];
}

/** What its group uses from outside. */
export function operandsOf(statement: Statement): readonly SetNode[] {
  const group = new Set(groupOf(statement));
  return [...new Set([...group].flatMap(usesOf))].filter((use) => !group.has(use));
}

/**
 * Some statements and all that they use, leaving out what `isDone`. Each comes after what it uses, but for its own group. It
 * does not recurse.
 */
export function inDependencyOrder(
  wanted: readonly Statement[],
  isDone: (statement: Statement) => boolean = () => false,
): Statement[] {
  const ordered: Statement[] = [];
  const seen = new Set<Statement>();
  const open = wanted.map((statement) => ({ statement, expanded: false })).reverse();
  for (let next = open.pop(); next; next = open.pop()) {
    const { statement, expanded } = next;
    if (expanded) for (const member of groupOf(statement)) ordered.push(member);
    else if (seen.size < seen.add(groupOf(statement)[0]).size && !isDone(statement)) {
      open.push({ statement, expanded: true });
      for (const use of operandsOf(statement)) open.push({ statement: use, expanded: false });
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
    if (entries.has(statement)) continue;
    const [first, ...others] = groupOf(statement);
    const uses = operandsOf(statement).map((use) => entries.get(use)?.id);
    // A name that is unknown or declared twice is an error that the statement's own text does not show.
    const broken = statement.problems.length > 0 || (statement.type !== 'powerset' && !statement.computation);
    const entry = entryFor(
      `${broken} ${uses.join()} ${[first, ...others].map((member) => textAt(text, member)).join('\0')}`,
    );
    entries.set(first, entry);
    others.forEach((member, at) => entries.set(member, entryFor(`${entry.id}+${at}`)));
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
