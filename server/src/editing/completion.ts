import { RULES } from '../analysis/findings/rules';
import { Form } from '../domains/constraint';
import { DOMAIN_FAMILIES, takesAll, takesRanges } from '../domains/kinds';
import type { PolyDocument } from '../language/meaning/document';
import { DOMAIN_NAMES, kindNamed } from '../language/meaning/domain-names';
import { namesIn } from '../language/meaning/mentions';
import type { PowersetNode, Statement } from '../language/meaning/statements';
import { Token, type Tokens } from '../language/syntax/tokens';
import { firstIndex } from '../language/text/span';
import { withinExpression } from './expression-completion';
import {
  keyword,
  STATEMENTS,
  variableSuggestions,
  withinConstraints,
  keywordsOfDomain,
  type Suggestion,
} from './suggestions';

/** What may be typed at `offset`; the client filters by what is there already. */
export function suggestionsAt(document: PolyDocument, offset: number): Suggestion[] {
  const { text, tokens, statements } = document;
  const comment = tokens.comments.at(firstIndex(tokens.comments.length, (i) => tokens.comments[i].end >= offset));
  if (comment && comment.start < offset && (offset < comment.end || text[comment.start + 1] === '/')) {
    return text.slice(comment.start, offset).includes('poly-ignore ') ? Object.keys(RULES).map(keyword) : [];
  }
  const statement = statements[firstIndex(statements.length, (i) => statements[i].start >= offset) - 1] as
    Statement | undefined;
  const first = tokens.indexAt(statement?.start ?? 0);
  if (!statement || offset <= tokens.ends[first]) return [...STATEMENTS];

  // The text is usually unfinished, so its tokens tell where this is, and its tree would not.
  const last = firstIndex(tokens.count, (i) => tokens.starts[i] >= offset) - 1;
  if (statement.type === 'assert') return withinExpression(document, statement, first + 1, offset);
  const afterHeader = tokens.indexAt(statement.header.end);
  if (last < afterHeader && !(last === afterHeader - 1 && tokens.kinds[last] === Token.Equal))
    return withinHeader(tokens, first, last, offset);
  return statement.type === 'let'
    ? withinExpression(document, statement, afterHeader, offset)
    : amongDisjuncts(tokens, statement, afterHeader, last);
}

function withinHeader(tokens: Tokens, first: number, last: number, offset: number): Suggestion[] {
  const colon = tokens.find(Token.Colon, first, last + 1);
  const followsLet =
    tokens.isWord(first, 'let') &&
    (last === first || (last === first + 1 && tokens.ends[last] >= offset && tokens.kinds[last] === Token.Name));
  if (colon > last) return followsLet ? [{ ...keyword('rec'), detail: 'a set that may name itself' }] : [];
  if (tokens.find(Token.OpenParen, colon, last + 1) > last)
    return domains(colon < last && tokens.isWord(colon + 1, 'int') && tokens.ends[colon + 1] < offset);
  const declared = { start: tokens.ends[tokens.find(Token.OpenParen, first, colon)], end: tokens.starts[colon] };
  return tokens.isWord(colon + 1, 'template')
    ? variableSuggestions([...namesIn(tokens, declared)].map(({ name }) => name))
    : [];
}

function amongDisjuncts(tokens: Tokens, powerset: PowersetNode, first: number, last: number): Suggestion[] {
  const marks = [Token.OpenBrace, Token.CloseBrace, Token.Bar, Token.Colon];
  let index = last;
  while (index >= first && !marks.includes(tokens.kinds[index])) index--;
  const mark: Token = tokens.kinds[index];
  if (mark === Token.CloseBrace) return [...STATEMENTS, ...disjuncts(powerset, '| ')];
  if (mark !== Token.OpenBrace) return disjuncts(powerset, '');
  const { variables, kind } = powerset.header;
  return tokens.isWord(index - 1, 'hull')
    ? generators(powerset)
    : withinConstraints(
        variables.map(({ name }) => name),
        keywordsOfDomain(kind),
      );
}

function domains(afterInt: boolean): Suggestion[] {
  const isOffered = (name: string): boolean => !afterInt || name.startsWith('int ');
  const rest = (name: string): string => (afterInt ? name.slice('int '.length) : name);
  return [
    ...DOMAIN_NAMES.filter(isOffered).map((name): Suggestion => ({
      label: rest(name),
      kind: 'domain',
      detail: kindNamed(name)?.takes,
    })),
    ...DOMAIN_FAMILIES.filter(({ name }) => isOffered(name)).map(({ name, expects, example }): Suggestion => ({
      label: `${rest(name)}(${example})`,
      kind: 'domain',
      detail: `takes ${expects}`,
      snippet: `${rest(name)}(\${1:${example}})`,
    })),
  ];
}

const placeholders = ({ header }: PowersetNode): string =>
  header.variables.map(({ name }, i) => `\${${i + 1}:${name}}`).join(', ');

function generators(powerset: PowersetNode): Suggestion[] {
  return ['point', 'closure_point', 'ray', 'line'].map((label) => ({
    label,
    kind: 'snippet',
    snippet: `${label}(${placeholders(powerset)})`,
  }));
}

function disjuncts(powerset: PowersetNode, bar: string): Suggestion[] {
  const { kind, variables } = powerset.header;
  const bounds = variables.slice(0, 6).map(({ name }, i) => {
    const [low, high] = [`\${${2 * i + 1}:0}`, `\${${2 * i + 2}:1}`];
    return kind && takesRanges(kind) ? `${name} in ${low}..${high}` : `${low} <= ${name} <= ${high}`;
  });
  const suggestions: Suggestion[] = [
    { label: `${bar}{ }`, kind: 'snippet', detail: 'a disjunct', snippet: `${bar}{ ${bounds.join(', ')} }` },
  ];
  if (kind && takesAll(kind, Form.Linear))
    suggestions.push({
      label: `${bar}hull`,
      kind: 'snippet',
      detail: 'a disjunct given by generators',
      snippet: `${bar}hull { point(${placeholders(powerset)})$0 }`,
    });
  return suggestions;
}
