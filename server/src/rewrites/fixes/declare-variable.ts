import { binderOf, formulaAround } from '../../language/meaning/mentions';
import { stemOf } from '../../language/meaning/primes';
import type { SetNode } from '../../language/meaning/statements';
import { Token } from '../../language/syntax/tokens';
import type { Problem } from '../../language/text/problem';
import { textAt } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { insertion, type ErrorFix } from './fix';

/** The variable that an error points at, or all that the set it points at leaves undeclared. */
function undeclared(text: string, statement: SetNode, problem: Problem): string[] {
  const mentions = statement.type === 'let' ? statement.mentions : undefined;
  const mention = mentions?.sets.find(({ start }) => start === problem.start);
  const place = mention ?? formulaAround(mentions, problem);
  const isUnknown = (name: string): boolean => !statement.scope?.indexOf.has(name) && !binderOf(place?.binding, name);
  const names = mention ? (mention.target?.scope?.variables.filter(isUnknown) ?? []) : [textAt(text, problem)];
  return place?.isRelation ? [...new Set(names.map(stemOf))].filter(isUnknown) : names;
}

export const declareVariable: ErrorFix = ({ text, tokens }, statement, problem) => {
  if (statement.type === 'assert') return undefined;
  const { header } = statement;
  // Each generator would lack a coordinate.
  if (!header.name || (statement.type === 'powerset' && statement.disjuncts.some(({ isHull }) => isHull)))
    return undefined;
  const names = undeclared(text, statement, problem);
  const list = names.join(', ');
  const last = header.variables.at(-1);
  const afterName = tokens.indexAt(header.name.end);
  const edits = last
    ? insertion(last.end, `, ${list}`)
    : tokens.kinds[afterName] === Token.OpenParen
      ? insertion(tokens.ends[afterName], list)
      : insertion(header.name.end, `(${list})`);
  return { title: `Declare the variable${names.length > 1 ? 's' : ''} ${quoted(list)}`, edits };
};
