// What comes before the “=” of a powerset or a let: its name, variables and domain.

import { DOMAIN_KINDS, type DomainKind } from '../../domains/kinds';
import { matchPattern, patternOf } from '../syntax/patterns';
import { mismatchIn } from '../syntax/syntax-errors';
import { Token, type Tokens } from '../syntax/tokens';
import { LIMITS, TOO_MANY_VARIABLES } from '../text/limits';
import { nearestSpelling } from '../text/nearest';
import { problemAt, type Problem } from '../text/problem';
import type { Span } from '../text/span';
import { quoted } from '../text/wording';
import type { ReadingCache, Scope } from './scope';

export interface Named extends Span {
  readonly name: string;
}

export interface Header extends Span {
  readonly name: Named | undefined;
  readonly variables: readonly Named[];
  /** Where the domain is written, if it is. */
  readonly domain: Span | undefined;
  /** Undefined if the header has an error. */
  readonly kind: DomainKind | undefined;
  readonly problems: readonly Problem[];
}

const ALIASES = /\b(zone|dbm)$/;

export const DOMAIN_NAMES = DOMAIN_KINDS.flatMap(({ name }) =>
  name.endsWith('bds') ? ['bds', 'zone', 'dbm'].map((alias) => name.replace('bds', alias)) : name,
);

export function kindNamed(name: string): DomainKind | undefined {
  const canonical = name.toLowerCase().replace(ALIASES, 'bds');
  return DOMAIN_KINDS.find((kind) => kind.name === canonical);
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
  const name = first + 1 < end && tokens.kinds[first + 1] === Token.Name ? namedAt(tokens, first + 1) : undefined;
  const broken = (problem: Problem): Header => ({
    ...span,
    name,
    variables: [],
    domain: undefined,
    kind: undefined,
    problems: [problem],
  });
  const tooMany = problemAt(name ?? span, 'limit', TOO_MANY_VARIABLES);

  const base = first + 1;
  const longest = 2 * LIMITS.variables + 10;
  const { tree, mismatch } = matchPattern('Header', patternOf(tokens, base, Math.min(end, base + longest), true));
  if (mismatch)
    return broken(
      mismatch.at >= longest ? tooMany : mismatchIn(tokens, first, end, { ...mismatch, at: mismatch.at + 1 }),
    );
  if (tree.variables.length > LIMITS.variables) return broken(tooMany);

  const variables = tree.variables.map((index) => namedAt(tokens, base + index));
  const problems = repeated(variables, 'variable');
  let kind = kindNamed('polyhedron');
  let domain: Span | undefined;
  if (tree.domain) {
    const words = [...new Set([tree.domain.first, tree.domain.last])]
      .map((index) => tokens.textOf(base + index))
      .join(' ');
    domain = tokens.spanOf(base + tree.domain.first, base + tree.domain.last);
    kind = kindNamed(words);
    if (!kind) problems.push(problemAt(domain, 'unknown-domain', unknownDomain(words)));
  }
  return { ...span, name, variables, domain, kind: problems.length === 0 ? kind : undefined, problems };
}

export function scopeOf({ kind, variables }: Header, cache: ReadingCache): Scope | undefined {
  return (
    kind &&
    cache.scope(
      kind,
      variables.map(({ name }) => name),
    )
  );
}

export function nearestDomain(words: string): string | undefined {
  return kindNamed(`int ${words}`)?.name ?? nearestSpelling(words, DOMAIN_NAMES);
}

export function unknownDomain(words: string): string {
  const nearest = nearestDomain(words);
  const advice = nearest
    ? `Did you mean “${nearest}”?`
    : `Choose from ${DOMAIN_KINDS.map(({ name }) => name).join(', ')}.`;
  return `${quoted(words)} is not a domain. ${advice}`;
}
