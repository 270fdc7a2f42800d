// Where variables are declared and used, and which of them are one because sets are matched by name.

import { disjunctAt, type PolyDocument } from '../language/meaning/document';
import { namedAt, type Named } from '../language/meaning/header';
import { binderOf, leftFree, namesIn } from '../language/meaning/mentions';
import type { PowersetNode, Statement } from '../language/meaning/statements';
import { isRangeWord } from '../language/syntax/items';
import { Token, type Tokens } from '../language/syntax/tokens';
import { byPosition, type Span } from '../language/text/span';

export interface VariableUse extends Named {
  /** Undefined if it is not declared. */
  readonly definition: Named | undefined;
}

/** Whether the name token of a disjunct is a variable, rather than its label or a word of a hull. */
function isVariable(tokens: Tokens, index: number, powerset: PowersetNode): boolean {
  if (tokens.kinds[index] !== Token.Name || isRangeWord(tokens, index)) return false;
  const next = index + 1 < tokens.count ? tokens.kinds[index + 1] : undefined;
  if (next === Token.Colon || next === Token.OpenBrace) return false;
  return next !== Token.OpenParen || !disjunctAt(powerset, tokens.starts[index])?.isHull;
}

/** Every use of a variable in the disjuncts, declared or not, broken ones included. */
function* usesInDisjuncts({ tokens }: PolyDocument, powerset: PowersetNode, within: Span): Generator<Named> {
  const [start, end] = [Math.max(powerset.header.end, within.start), Math.min(powerset.end, within.end)];
  for (let index = tokens.indexAt(start); index < tokens.count && tokens.starts[index] < end; index++) {
    if (isVariable(tokens, index, powerset)) yield namedAt(tokens, index);
  }
}

/** An assert declares none: each of its variables is defined by the operand that first leaves it free. */
function freeVariables(tokens: Tokens, statement: Statement): Map<string, Named> {
  const free =
    statement.type === 'assert' ? leftFree(tokens, statement.mentions?.sets ?? []) : statement.header.variables;
  return new Map(free.toReversed().map((variable) => [variable.name, variable]));
}

/** Those of the header, and those that `exists` binds. */
export function declaredVariables(statement: Statement): Named[] {
  const bindings = statement.type === 'powerset' ? [] : (statement.mentions?.bindings ?? []);
  return [
    ...(statement.type === 'assert' ? [] : statement.header.variables),
    ...bindings.flatMap(({ variables }) => variables),
  ];
}

/** Every variable that is written in the template, braces and arguments of a statement, declared or not. */
export function* variableUses(
  document: PolyDocument,
  statement: Statement,
  within: Span = statement,
): Generator<VariableUse> {
  const { tokens } = document;
  const free = freeVariables(tokens, statement);
  const forms = statement.type === 'assert' ? undefined : statement.header.arguments;
  const inHeader = forms
    ? namesIn(tokens, { start: Math.max(forms.start, within.start), end: Math.min(forms.end, within.end) })
    : [];
  for (const use of inHeader) yield { ...use, definition: free.get(use.name) };
  if (statement.type === 'powerset') {
    for (const { name, start, end } of usesInDisjuncts(document, statement, within))
      yield { name, start, end, definition: free.get(name) };
    return;
  }
  for (const formula of statement.mentions?.formulas ?? []) {
    const span = { start: Math.max(formula.start, within.start), end: Math.min(formula.end, within.end) };
    if (span.start >= span.end) continue;
    for (const use of namesIn(tokens, span))
      yield { ...use, definition: binderOf(formula.binding, use.name) ?? free.get(use.name) };
  }
}

/** A variable, with all that must keep the same name as it. */
export interface Family {
  readonly statements: ReadonlySet<Statement>;
  /** Declarations and uses, in the order of the text. */
  readonly occurrences: readonly Named[];
}

/** An operand without arguments ties each variable of its set to the one of that name where it stands. */
export function familyOf(document: PolyDocument, home: Statement, definition: Named): Family {
  const { name } = definition;
  // Variables are known by where they are defined.
  const ties = new Map<number, number[]>();
  const hosts = new Map<number, Statement[]>([[definition.start, [home]]]);
  const append = <Value>(lists: Map<number, Value[]>, key: number, value: Value): void => {
    if (!lists.get(key)?.push(value)) lists.set(key, [value]);
  };
  for (const statement of document.statements) {
    if (statement.type === 'powerset' || !statement.mentions) continue;
    const free = freeVariables(document.tokens, statement).get(name);
    for (const { target, binding, arguments: written } of statement.mentions.sets) {
      const theirs = written ? undefined : target?.header.variables.find((variable) => variable.name === name);
      if (!target || !theirs) continue;
      const ours = binderOf(binding, name) ?? free ?? theirs;
      append(ties, ours.start, theirs.start);
      append(ties, theirs.start, ours.start);
      append(hosts, ours.start, statement);
      append(hosts, theirs.start, target);
    }
  }
  const members = new Set([definition.start]);
  for (const member of members) for (const tied of ties.get(member) ?? []) members.add(tied);

  const statements = new Set([...members].flatMap((member) => hosts.get(member) ?? []));
  const occurrences: Named[] = [];
  for (const statement of statements) {
    occurrences.push(...declaredVariables(statement).filter(({ start }) => members.has(start)));
    for (const use of variableUses(document, statement))
      if (use.definition && members.has(use.definition.start)) occurrences.push(use);
  }
  return { statements, occurrences: occurrences.sort(byPosition) };
}
