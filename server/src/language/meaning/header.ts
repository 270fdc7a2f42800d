// What comes before the “=” of a powerset or a let: its name, variables and domain.

import { generalKind, type DomainKind } from '../../domains/kinds';
import { endOfItem } from '../syntax/items';
import { matchPattern, patternOf } from '../syntax/patterns';
import { opensLetRec } from '../syntax/step-words';
import { mismatchIn } from '../syntax/syntax-errors';
import { Token, Tokens } from '../syntax/tokens';
import { LIMITS, TOO_DEEP, TOO_MANY_VARIABLES } from '../text/limits';
import { attempt, problemAt, type Attempt, type Problem } from '../text/problem';
import type { Span } from '../text/span';
import { quoted } from '../text/wording';
import { kindNamed, readDomain, unknownDomain } from './domain-names';
import type { ReadingCache, Scope } from './scope';

export interface Named extends Span {
  readonly name: string;
}

export interface Header extends Span {
  readonly name: Named | undefined;
  readonly variables: readonly Named[];
  /** Where the domain is written, if it is. */
  readonly domain?: Span;
  /** The brackets after its name, if it has any. */
  readonly arguments?: Span;
  /** Absent if the header has an error. */
  readonly kind?: DomainKind;
  readonly problems: readonly Problem[];
}

export function namedAt(tokens: Tokens, index: number): Named {
  return { name: tokens.textOf(index), start: tokens.starts[index], end: tokens.ends[index] };
}

/** The names that an earlier one has taken. */
export function repeated(names: readonly Named[], what: string): Problem[] {
  const seen = new Set<string>();
  return names.filter(({ name }) => seen.size === seen.add(name).size).map((named) => alreadyNamed(named, what));
}

export function alreadyNamed(named: Named, what: string): Problem {
  return problemAt(
    named,
    'duplicate-name',
    `There is already a ${what} named ${quoted(named.name)}. Rename one of them.`,
  );
}

/** Reads the tokens [first, end), of which the first is `powerset` or `let`. */
export function readHeader(tokens: Tokens, first: number, end: number): Header {
  const span = tokens.spanOf(first, end - 1);
  const base = first + (opensLetRec(tokens, first, end) ? 2 : 1);
  const name = base < end && tokens.kinds[base] === Token.Name ? namedAt(tokens, base) : undefined;
  const broken = (problem: Problem): Header => ({ ...span, name, variables: [], problems: [problem] });
  const tooMany = problemAt(name ?? span, 'limit', TOO_MANY_VARIABLES);

  const longest = 2 * LIMITS.variables + 10 + (hasArguments(tokens, base, end) ? LIMITS.constraintTokens : 0);
  const { depth } = endOfItem(tokens, base, end, true);
  if (depth > LIMITS.nesting) return broken(problemAt(span, 'limit', TOO_DEEP));
  const { tree, mismatch } = matchPattern('Header', patternOf(tokens, base, Math.min(end, base + longest), true));
  if (mismatch)
    return broken(
      mismatch.at >= longest
        ? tooMany
        : mismatchIn(tokens, first, end, { ...mismatch, at: mismatch.at + base - first }),
    );
  if (tree.variables.length > LIMITS.variables) return broken(tooMany);

  const variables = tree.variables.map((index) => namedAt(tokens, base + index));
  const problems = repeated(variables, 'variable');
  const [written, names] = [tree.domain, variables.map((variable) => variable.name)];
  const { value: kind, problem } = attempt(() =>
    written ? readDomain(tokens, base, written, names) : generalKind(false),
  );
  if (problem) problems.push(problem);
  // The header's last token is its “=”.
  const domain = written && tokens.spanOf(base + written.first, end - 2);
  const applied = written?.arguments && tokens.spanOf(base + written.last + 1, end - 2);
  return {
    ...span,
    name,
    variables,
    domain,
    arguments: applied,
    kind: problems.length === 0 ? kind : undefined,
    problems,
  };
}

function hasArguments(tokens: Tokens, from: number, end: number): boolean {
  return tokens.find(Token.OpenParen, tokens.find(Token.Colon, from, end), end) < end;
}

/** The domain that a header with these variables would name so. */
export function kindSpelled(spelling: string, variables: readonly string[]): Attempt<DomainKind> {
  const plain = kindNamed(spelling);
  if (plain) return { value: plain };
  const tokens = new Tokens(`powerset P(${variables.join()}): ${spelling} =`);
  const { kind, problems } = readHeader(tokens, 0, tokens.count);
  if (kind) return { value: kind };
  const [problem] = problems;
  return {
    problem: problem.code === 'syntax' ? problemAt(problem, 'unknown-domain', unknownDomain(spelling)) : problem,
  };
}

export function scopeOf({ kind, variables }: Header, cache: ReadingCache): Scope | undefined {
  const names = variables.map(({ name }) => name);
  return kind && cache.scope(kind, names);
}
