// Where variables are declared and used, and which of them are one because sets are matched by name, or are twins in a step.

import { disjunctAt, type PolyDocument } from '../language/meaning/document';
import type { Named } from '../language/meaning/header';
import { binderOf, leftFree, namesIn } from '../language/meaning/mentions';
import { rootOf, stemOf } from '../language/meaning/primes';
import type { PowersetNode, Statement, VariableStretch } from '../language/meaning/statements';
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

type Place = Partial<Pick<VariableStretch, 'binding' | 'isRelation'>>;

/** In a relation, `x'` is defined where `x` is. */
function definitionOf(name: string, { binding, isRelation }: Place, free: Map<string, Named>): Named | undefined {
  const find = (wanted: string): Named | undefined => binderOf(binding, wanted) ?? free.get(wanted);
  return (isRelation ? find(stemOf(name)) : undefined) ?? find(name);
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
    place: Place = {},
    counts?: (index: number) => boolean,
  ): Generator<VariableUse> {
    const span = { start: Math.max(start, within.start), end: Math.min(end, within.end) };
    for (const { name, start, end } of span.start <= span.end ? namesIn(tokens, span, counts) : [])
      yield { name, start, end, definition: definitionOf(name, place, free) };
  }
  if (statement.type !== 'assert' && statement.header.arguments) yield* usesIn(statement.header.arguments);
  if (statement.type === 'powerset')
    yield* usesIn({ start: statement.header.end, end: statement.end }, {}, (index) =>
      isVariable(tokens, index, statement),
    );
  else for (const formula of statement.mentions?.formulas ?? []) yield* usesIn(formula, formula);
}

/** A variable, with all that must keep the same name as it, but for primes. */
export interface Family {
  readonly statements: ReadonlySet<Statement>;
  /** Declarations and uses, in the order of the text. */
  readonly occurrences: readonly Named[];
}

/** An operand without arguments ties each variable of its set to the one of that name where it stands, and a relation also `x'` to `x`. */
export function familyOf(document: PolyDocument, home: Statement, definition: Named): Family {
  const root = rootOf(definition.name);
  // Variables are known by where they are defined.
  const ties = new Map<number, number[]>();
  const hosts = new Map<number, Statement[]>([[definition.start, [home]]]);
  const append = <Value>(lists: Map<number, Value[]>, key: number, value: Value): void => {
    if (!lists.get(key)?.push(value)) lists.set(key, [value]);
  };
  for (const statement of document.statements) {
    if (statement.type === 'powerset' || !statement.mentions) continue;
    const free = freeVariables(document.tokens, statement);
    for (const mention of statement.mentions.sets) {
      const { target } = mention;
      if (!target || mention.arguments) continue;
      for (const theirs of target.header.variables.filter(({ name }) => rootOf(name) === root)) {
        const ours = definitionOf(theirs.name, mention, free) ?? theirs;
        append(ties, ours.start, theirs.start);
        append(ties, theirs.start, ours.start);
        append(hosts, ours.start, statement);
        append(hosts, theirs.start, target);
      }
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
