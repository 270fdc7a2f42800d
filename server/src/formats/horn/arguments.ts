// Names for the arguments of predicates, which their declarations do not give.

import type { Unknown } from '../../powerset/fixpoint/rules';
import { looksLikeVariable } from '../smtlib/sorts';
import { nameOf, subterms } from '../smtlib/syntax';
import { KEYWORDS } from '../smtlib/writing';
import { adaptedNames } from '../writing/names';
import type { HornClauses } from './reading';
import type { Predicate } from './script';

const countOf = (names: readonly (string | undefined)[]): number => new Set(names.filter(Boolean)).size;

/** They are those of the first call that passes the most variables. They are distinct, and plain symbols of SMT-LIB. */
export function argumentNames(
  { predicates, names, statements }: HornClauses,
  isFree: (name: string) => boolean = () => true,
): Map<Unknown, readonly string[]> {
  const passed = new Map<Predicate, readonly (string | undefined)[]>(predicates.map((predicate) => [predicate, []]));
  for (const term of subterms(statements.map(({ term }) => term))) {
    const [head, ...operands] = term.kind === 'list' ? term.items : [];
    const declared = operands.length > 0 && head.kind === 'name' ? names.get(nameOf(head)) : undefined;
    if (declared?.type !== 'predicate') continue;
    const variables = operands.map((own) =>
      own.kind === 'name' && looksLikeVariable(own.text) ? nameOf(own) : undefined,
    );
    if (countOf(variables) > countOf(passed.get(declared.predicate) ?? [])) passed.set(declared.predicate, variables);
  }
  const isValid = (name: string): boolean =>
    /^[A-Za-z]\w*$/.test(name) && looksLikeVariable(name) && !KEYWORDS.includes(name) && isFree(name);
  return new Map(
    [...passed].map(([predicate, known]) => [
      predicate,
      adaptedNames(
        predicate.sorts.map((_, at) => known[at] ?? `x${at + 1}`),
        isValid,
        /\W/gu,
      ),
    ]),
  );
}
