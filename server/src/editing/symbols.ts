// Where names are declared and used.

import { disjunctAt, powersetAt, type PolyDocument } from '../language/meaning/document';
import { namedAt, type Named } from '../language/meaning/header';
import type { PowersetNode } from '../language/meaning/statements';
import { Token, type Tokens } from '../language/syntax/tokens';
import { bareSpan, touches, type Span } from '../language/text/span';

export type NameKind = 'powerset' | 'variable' | 'label';

export interface NameUse extends Named {
  readonly kind: NameKind;
  readonly powerset: PowersetNode;
}

/** Whether the name token of a disjunct is a variable, rather than its label or a word of a hull. */
function isVariable(tokens: Tokens, index: number, powerset: PowersetNode): boolean {
  if (tokens.kinds[index] !== Token.Name) return false;
  const next = index + 1 < tokens.count ? tokens.kinds[index + 1] : undefined;
  if (next === Token.Colon || next === Token.OpenBrace) return false;
  return next !== Token.OpenParen || !disjunctAt(powerset, tokens.starts[index])?.isHull;
}

/** Every use of a variable in the disjuncts, declared or not, broken ones included. */
export function* variableUses(
  { tokens }: PolyDocument,
  powerset: PowersetNode,
  within: Span = powerset,
): Generator<Named> {
  const [start, end] = [Math.max(powerset.header.end, within.start), Math.min(powerset.end, within.end)];
  for (let index = tokens.indexAt(start); index < tokens.count && tokens.starts[index] < end; index++) {
    if (isVariable(tokens, index, powerset)) yield namedAt(tokens, index);
  }
}

/** The declaration or use of a variable that starts at or spans `offset`. */
export function variableAt({ tokens }: PolyDocument, powerset: PowersetNode, offset: number): Named | undefined {
  if (offset < powerset.header.end)
    return powerset.header.variables.find(({ start, end }) => start <= offset && offset < end);
  const index = tokens.indexAt(offset);
  return index < tokens.count &&
    tokens.starts[index] <= offset &&
    offset < powerset.end &&
    isVariable(tokens, index, powerset)
    ? namedAt(tokens, index)
    : undefined;
}

/** The name at a cursor, which may stand at its end. */
export function nameAt(document: PolyDocument, offset: number): NameUse | undefined {
  const powerset = powersetAt(document, offset);
  if (!powerset) return undefined;
  const { name } = powerset.header;
  if (name && touches(name, offset)) return { ...name, kind: 'powerset', powerset };
  const label = disjunctAt(powerset, offset)?.label;
  if (label && touches(label, offset)) return { ...label, kind: 'label', powerset };
  const variable = variableAt(document, powerset, offset) ?? variableAt(document, powerset, offset - 1);
  return variable && { ...variable, kind: 'variable', powerset };
}

export function definitionOf(use: NameUse): Named | undefined {
  return use.kind === 'variable' ? use.powerset.header.variables.find(({ name }) => name === use.name) : use;
}

/** The uses of a name other than its definition. Only variables have any. */
export function referencesTo(document: PolyDocument, use: NameUse): Named[] {
  const references: Named[] = [];
  if (use.kind === 'variable')
    for (const other of variableUses(document, use.powerset)) if (other.name === use.name) references.push(other);
  return references;
}

export function occurrencesAt(document: PolyDocument, offset: number, withDefinition: boolean): Span[] {
  const use = nameAt(document, offset);
  if (!use) return [];
  const definition = withDefinition ? definitionOf(use) : undefined;
  return [...(definition ? [definition] : []), ...referencesTo(document, use)].map(bareSpan);
}
