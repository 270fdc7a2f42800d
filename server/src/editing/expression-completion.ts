// Completion within the expressions of a `let` or an `assert`.

import type { PolyDocument } from '../language/meaning/document';
import { leftFree, namesIn } from '../language/meaning/mentions';
import { stemOf, twinOf } from '../language/meaning/primes';
import type { ComputedNode, SetNode } from '../language/meaning/statements';
import { isDirection } from '../language/syntax/step-words';
import { endOfName, isRelation, Token, type Tokens } from '../language/syntax/tokens';
import { firstIndex } from '../language/text/span';
import { clipped } from '../language/text/wording';
import { STATEMENTS, variableSuggestions, withinConstraints, keywordsOfDomain, type Suggestion } from './suggestions';

const OPERANDS: readonly Suggestion[] = [
  { label: 'not', kind: 'keyword', detail: 'the complement' },
  { label: 'exists', kind: 'snippet', detail: 'the projection', snippet: 'exists ${1:x}: $0' },
  { label: 'join', kind: 'snippet', detail: 'the least convex shape around a set', snippet: 'join($0)' },
  { label: '{ }', kind: 'snippet', detail: 'a disjunct', snippet: '{ $0 }' },
];

const STEPS: readonly Suggestion[] = [
  { label: 'after', kind: 'keyword', detail: 'where one step leads from it' },
  { label: 'before', kind: 'keyword', detail: 'from where one step leads into it' },
];

const BRACED_RELATION: Suggestion = { label: '{ }', kind: 'snippet', detail: 'a relation', snippet: '{ $0 }' };

interface Place {
  readonly expects: 'operand' | 'operator' | 'binder' | 'argument' | 'constraint' | 'relation' | 'constraint of a step';
  /** By the `exists` that reach here. */
  readonly bound: readonly string[];
  readonly inBrackets: boolean;
}

/** Where the tokens [first, end) of an expression leave off. */
function placeAfter(tokens: Tokens, first: number, end: number): Place {
  let expects = 'operand' as Place['expects'];
  const bound: string[] = [];
  // For each open bracket, how things stood before it.
  const brackets: { bound: number; inArgument: boolean }[] = [];
  for (let index = first; index < end; index++) {
    const kind: Token = tokens.kinds[index];
    if (expects === 'constraint' || expects === 'constraint of a step')
      expects = kind === Token.CloseBrace ? 'operator' : expects;
    else if (kind === Token.OpenBrace) expects = expects === 'relation' ? 'constraint of a step' : 'constraint';
    else if (kind === Token.OpenParen) {
      brackets.push({ bound: bound.length, inArgument: expects === 'argument' });
      expects =
        expects === 'operand' || (expects === 'operator' && tokens.isWord(index - 1, 'join')) ? 'operand' : 'argument';
    } else if (kind === Token.CloseParen) {
      const before = brackets.pop();
      bound.length = before?.bound ?? bound.length;
      expects = before?.inArgument ? 'argument' : 'operator';
    } else if (expects === 'argument') continue;
    else if (kind === Token.Name) {
      if (expects === 'binder') bound.push(tokens.textOf(index));
      else if (expects === 'relation') expects = 'operator';
      else if (expects === 'operator' && isDirection(tokens, index)) expects = 'relation';
      else expects = tokens.isWord(index, 'exists') ? 'binder' : tokens.isWord(index, 'not') ? 'operand' : 'operator';
    } else if (kind === Token.Semicolon) expects = 'operator';
    else if (expects !== 'binder' || tokens.textOf(index) !== ',') {
      expects = 'operand';
      if (isRelation(kind)) bound.length = 0;
    }
  }
  return { expects, bound, inBrackets: brackets.length > 0 };
}

/** The expression starts at token `first`. */
export function withinExpression(
  { tokens, statements }: PolyDocument,
  statement: ComputedNode,
  first: number,
  offset: number,
): Suggestion[] {
  const last = firstIndex(tokens.count, (i) => tokens.starts[i] >= offset) - 1;
  const isTypingWord = tokens.ends[last] >= offset && endOfName(tokens.text, tokens.starts[last]) >= offset;
  const { expects, bound, inBrackets } = placeAfter(tokens, first, isTypingWord ? last : last + 1);
  if (expects === 'operator') {
    const isClosed = tokens.kinds[isTypingWord ? last - 1 : last] === Token.Semicolon;
    return [...(isClosed ? [] : STEPS), ...(inBrackets ? [] : STATEMENTS)];
  }
  const mayNameItself = statement.type === 'let' && statement.isRecursive;
  const sets = statements.filter(
    (other): other is SetNode => (other !== statement || mayNameItself) && other.type !== 'assert' && other.name !== '',
  );
  if (expects === 'operand') return [...sets.map(setSuggestion), ...OPERANDS];
  if (expects === 'relation') return [...sets.filter(hasPrimes).map(setSuggestion), BRACED_RELATION];

  const names = new Set([...namesIn(tokens, statement)].map(({ name }) => name));
  const operands = sets.filter(({ name }) => names.has(name));
  const relations = new Set(
    Array.from(
      namesIn(tokens, statement, (index) => isDirection(tokens, index - 1)),
      ({ name }) => name,
    ),
  );
  const theirs = operands.flatMap(({ name, header }) =>
    header.variables.map((variable) => ({ name: relations.has(name) ? stemOf(variable.name) : variable.name })),
  );
  const own =
    statement.type === 'let'
      ? statement.header.variables
      : statement.mentions
        ? leftFree(tokens, statement.mentions.sets)
        : theirs;
  if (expects === 'binder') return variableSuggestions([...theirs, ...own].map(({ name }) => name));
  const inScope = [...own.map(({ name }) => name), ...bound];
  if (expects === 'argument') return variableSuggestions(inScope);
  const kinds = (statement.type === 'let' ? [statement, ...operands] : operands).map(({ header }) => header.kind);
  const isInteger = statement.type === 'let' ? kinds[0]?.integer : kinds.some((kind) => kind?.integer);
  const twins = expects === 'constraint of a step' ? inScope.map(twinOf) : [];
  return withinConstraints(
    [...inScope, ...twins],
    isInteger ? [...new Set(['mod', ...kinds.flatMap(keywordsOfDomain)])] : [],
  );
}

const hasPrimes = ({ header }: SetNode): boolean => header.variables.some(({ name }) => name !== stemOf(name));

function setSuggestion({ name, header }: SetNode): Suggestion {
  const variables = clipped(header.variables.map((variable) => variable.name).join(', '), 60);
  return { label: name, kind: 'set', detail: `(${variables})${header.kind ? `: ${header.kind.name}` : ''}` };
}
