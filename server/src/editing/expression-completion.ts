// Completion within the expressions of a `let` or an `assert`.

import type { PolyDocument } from '../language/meaning/document';
import { leftFree, namesIn } from '../language/meaning/mentions';
import type { ComputedNode, SetNode } from '../language/meaning/statements';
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

interface Place {
  readonly expects: 'operand' | 'operator' | 'binder' | 'argument' | 'constraint';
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
    if (expects === 'constraint') expects = kind === Token.CloseBrace ? 'operator' : expects;
    else if (kind === Token.OpenBrace) expects = 'constraint';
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
  if (expects === 'operator') return inBrackets ? [] : [...STATEMENTS];
  const sets = statements.filter(
    (other): other is SetNode => other !== statement && other.type !== 'assert' && other.name !== '',
  );
  if (expects === 'operand') return [...sets.map(setSuggestion), ...OPERANDS];

  const names = new Set([...namesIn(tokens, statement)].map(({ name }) => name));
  const operands = sets.filter(({ name }) => names.has(name));
  const theirs = operands.flatMap(({ header }) => header.variables);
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
  return withinConstraints(inScope, isInteger ? [...new Set(['mod', ...kinds.flatMap(keywordsOfDomain)])] : []);
}

function setSuggestion({ name, header }: SetNode): Suggestion {
  const variables = clipped(header.variables.map((variable) => variable.name).join(', '), 60);
  return { label: name, kind: 'set', detail: `(${variables})${header.kind ? `: ${header.kind.name}` : ''}` };
}
