// Where variables are declared and used, and which of them are one because sets are matched by name.

import { disjunctAt, type PolyDocument } from '../language/meaning/document';
import type { Named } from '../language/meaning/header';
import { binderOf, leftFree, namesIn } from '../language/meaning/mentions';
import type { Binding, PowersetNode, Statement } from '../language/meaning/statements';
import { Token, type Tokens } from '../language/syntax/tokens';
import { byPosition, type Span } from '../language/text/span';

export interface VariableUse extends Named {
  /** Undefined if it is not declared. */
  readonly definition: Named | undefined;
}

/** Whether the name token of a disjunct is a variable, rather than its label or a word of a hull. */
function isVariable(tokens: Tokens, index: number, powerset: PowersetNode): boolean {
  const next = index + 1 < tokens.count ? tokens.kinds[index + 1] : undefined;
  if (next === Token.Colon || next === Token.OpenBrace) return false;
  return next !== Token.OpenParen || !disjunctAt(powerset, tokens.starts[index])?.isHull;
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
  function* usesIn(
    { start, end }: Span,
    binding?: Binding,
    counts?: (index: number) => boolean,
  ): Generator<VariableUse> {
    const span = { start: Math.max(start, within.start), end: Math.min(end, within.end) };
    for (const { name, start, end } of span.start <= span.end ? namesIn(tokens, span, counts) : [])
      yield { name, start, end, definition: binderOf(binding, name) ?? free.get(name) };
  }
  if (statement.type !== 'assert' && statement.header.arguments) yield* usesIn(statement.header.arguments);
  if (statement.type === 'powerset')
    yield* usesIn({ start: statement.header.end, end: statement.end }, undefined, (index) =>
      isVariable(tokens, index, statement),
    );
  else for (const formula of statement.mentions?.formulas ?? []) yield* usesIn(formula, formula.binding);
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
