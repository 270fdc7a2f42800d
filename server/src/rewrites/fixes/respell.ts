import { nearestDomain } from '../../language/meaning/domain-names';
import { formulaAround, leftFree } from '../../language/meaning/mentions';
import { stemOf, twinOf } from '../../language/meaning/primes';
import { nearestSet } from '../../language/meaning/resolution';
import type { Statement } from '../../language/meaning/statements';
import { OPERATOR_WORDS } from '../../language/syntax/set-expression';
import type { Tokens } from '../../language/syntax/tokens';
import { nearestSpelling } from '../../language/text/nearest';
import { textAt, type Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { codeOf, replaceCode, replaceName } from '../../language/writing/replace-code';
import type { ErrorFix, Fix } from './fix';

const changeTo = (spelling: string): string => `Change to ${quoted(spelling)}`;

function renaming(tokens: Tokens, span: Span, name: string | undefined): Fix | undefined {
  return name === undefined ? undefined : { title: changeTo(name), edits: [replaceName(tokens, span, name)] };
}

/** Those in scope where a variable is written. None where the error is that of a set. */
function variablesAt(tokens: Tokens, statement: Statement, span: Span): readonly string[] {
  if (statement.type === 'powerset' || (statement.type === 'let' && span.end <= statement.header.end))
    return statement.header.variables.map(({ name }) => name);
  const formula = formulaAround(statement.mentions, span);
  if (!formula) return [];
  const variables = [
    statement.type === 'let' ? statement.header.variables : leftFree(tokens, statement.mentions?.sets ?? []),
  ];
  for (let level = formula.binding; level; level = level.outer) variables.splice(1, 0, level.variables);
  return variables.flat().map(({ name }) => name);
}

export const respellVariable: ErrorFix = ({ text, tokens }, statement, problem) => {
  const word = textAt(text, problem);
  const isRelation = statement.type !== 'powerset' && formulaAround(statement.mentions, problem)?.isRelation;
  const stem = isRelation ? stemOf(word) : word;
  const nearest = nearestSpelling(stem, variablesAt(tokens, statement, problem));
  return renaming(tokens, problem, nearest && stem !== word ? twinOf(nearest) : nearest);
};

export const respellSet: ErrorFix = ({ text, tokens, statements }, statement, problem) => {
  const word = textAt(text, problem);
  if (OPERATOR_WORDS.includes(word.toLowerCase())) return undefined;
  const names = statements.flatMap((other) => (other.type === 'assert' ? [] : other.name));
  return renaming(tokens, problem, nearestSet(word, names, statement));
};

export const respellDomain: ErrorFix = ({ tokens }, _, { start, end }) => {
  const text = nearestDomain(codeOf(tokens, { start, end }));
  return text === undefined ? undefined : { title: changeTo(text), edits: replaceCode(tokens, [{ start, end, text }]) };
};
