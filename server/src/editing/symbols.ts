// Where names are declared and used.

import { disjunctAt, statementAt, type PolyDocument } from '../language/meaning/document';
import type { Named } from '../language/meaning/header';
import type { SetMention, Statement } from '../language/meaning/statements';
import { bareSpan, byPosition, touches, type Span } from '../language/text/span';
import { declaredVariables, familyOf, variableUses } from './variables';

export type NameKind = 'set' | 'variable' | 'label';

export interface NameUse extends Named {
  readonly kind: NameKind;
  readonly statement: Statement;
  /** Undefined if it is not declared. */
  readonly definition: Named | undefined;
}

export function setMentionsOf(statement: Statement): readonly SetMention[] {
  return statement.type === 'powerset' ? [] : (statement.mentions?.sets ?? []);
}

/** The declaration or use of a variable that starts at or spans `offset`. */
export function variableAt(document: PolyDocument, statement: Statement, offset: number): Named | undefined {
  return (
    declaredVariables(statement).find(({ start, end }) => start <= offset && offset < end) ??
    [...variableUses(document, statement, { start: offset, end: offset + 1 })].at(0)
  );
}

/** The name at a cursor, which may stand at its end. */
export function nameAt(document: PolyDocument, offset: number): NameUse | undefined {
  const statement = statementAt(document, offset);
  if (!statement) return undefined;
  const isHere = (span: Span): boolean => touches(span, offset);
  const use = (kind: NameKind, named: Named, definition: Named | undefined): NameUse => ({
    ...named,
    kind,
    statement,
    definition,
  });

  const own = statement.type === 'assert' ? undefined : statement.header.name;
  if (own && isHere(own)) return use('set', own, own);
  const mention = setMentionsOf(statement).find(isHere);
  if (mention) return use('set', mention, mention.target?.header.name);
  const label = statement.type === 'powerset' ? disjunctAt(statement, offset)?.label : undefined;
  if (label && isHere(label)) return use('label', label, label);
  const declared = declaredVariables(statement).find(isHere);
  if (declared) return use('variable', declared, declared);
  const variable = [...variableUses(document, statement, { start: offset - 1, end: offset + 1 })].at(-1);
  return variable && use('variable', variable, variable.definition);
}

/** The definition of a name and its uses, in the order of the text. */
export function occurrencesOf(
  document: PolyDocument,
  { kind, name, statement, definition }: NameUse,
): readonly Named[] {
  if (kind === 'variable') {
    return definition
      ? familyOf(document, statement, definition).occurrences
      : [...variableUses(document, statement)].filter((use) => use.name === name && !use.definition);
  }
  const mentions = document.statements
    .flatMap(setMentionsOf)
    .filter((mention) => kind === 'set' && mention.name === name && mention.target?.header.name === definition);
  return [...(definition ? [definition] : []), ...mentions].sort(byPosition);
}

export function occurrencesAt(document: PolyDocument, offset: number, withDefinition: boolean): Span[] {
  const use = nameAt(document, offset);
  if (!use) return [];
  return occurrencesOf(document, use)
    .filter(({ start }) => withDefinition || start !== use.definition?.start)
    .map(bareSpan);
}
