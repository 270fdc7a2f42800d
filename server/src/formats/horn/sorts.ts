// The sorts that clauses may have, and the name of the theory behind any other.

import { refuse } from '../../language/text/problem';
import { quoted } from '../../language/text/wording';
import type { Sort } from '../smtlib/evaluation';
import { headOf, spelling, subterms, type Term } from '../smtlib/syntax';

export const MIXED_SORTS = 'The clauses mix “Int” and “Real”. Their numbers must all be of one sort.';

const THEORIES: readonly (readonly [RegExp, string])[] = [
  [/^(Array|Set)$/, 'Arrays'],
  [/^(BitVec|bv)$/, 'Bit-vectors'],
  [/^(String|Seq|RegLan|RegEx|Unicode)$/, 'Strings and sequences'],
  [/^(Float(ingPoint|\d+)|RoundingMode)$/, 'Floating-point numbers'],
  [/^List$/, 'Lists'],
];

export function sortOf(term: Term): Sort {
  const own = spelling(term);
  if (own === 'Bool' || own === 'Int' || own === 'Real') return own;
  const name = term.kind === 'list' ? spelling(term.items[headOf(term) === '_' ? 1 : 0]) : own;
  const theory = THEORIES.find(([names]) => names.test(name));
  if (theory)
    refuse(term, 'unsupported', `${theory[1]} are not read: the sort ${quoted(name)} is not “Int”, “Real” or “Bool”.`);
  return refuse(term, 'syntax', 'Expected a sort: “Int”, “Real” or “Bool”.');
}

/** Of the variables that the quantifiers and definitions in a term bind. */
export function checkBoundSorts(term: Term): void {
  for (const own of subterms([term])) {
    const place = ['forall', 'exists'].includes(headOf(own)) ? 1 : headOf(own) === 'define-fun' ? 2 : undefined;
    const pairs = own.kind === 'list' && place ? own.items.at(place) : undefined;
    for (const pair of pairs?.kind === 'list' ? pairs.items : [])
      if (pair.kind === 'list' && pair.items.length === 2) sortOf(pair.items[1]);
  }
}
