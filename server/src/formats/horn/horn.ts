// Horn clauses in SMT-LIB, in both of z3's spellings.

import { attempt, refuse } from '../../language/text/problem';
import { NOWHERE } from '../../language/text/span';
import { ifDecided, withBudget } from '../../numbers/budget';
import { QUESTIONS_PER_FORMULA } from '../../powerset/algebra/evaluation';
import type { Format } from '../format';
import { headOf, spelling, termsIn } from '../smtlib/syntax';
import { readClauses } from './reading';
import { Translation } from './translation';

/** By a declaration that no script of one set has. */
function shows(text: string): boolean {
  if (!/declare-rel|HORN|forall/.test(text)) return false;
  const declaresPredicate = (): boolean => {
    for (const term of termsIn(text)) {
      if (term.kind !== 'list' || headOf(term) === 'exit') return false;
      const [head, , sorts, result] = term.items;
      if (spelling(head) === 'declare-rel') return true;
      if (
        spelling(head) === 'declare-fun' &&
        spelling(result) === 'Bool' &&
        sorts.kind === 'list' &&
        sorts.items.length > 0
      )
        return true;
    }
    return false;
  };
  return attempt(declaresPredicate).value ?? false;
}

export const horn: Format = {
  title: 'a Horn solver',
  points: 'either',
  holdsSeveralPowersets: true,
  endings: ['smt2'],
  shows,
  read: () =>
    refuse(
      NOWHERE,
      'unsupported',
      'Horn clauses are no powersets. Solve them, or convert them to .poly as a whole and go on from there.',
    ),
  translate(text, budget, taken) {
    const clauses = readClauses(text, QUESTIONS_PER_FORMULA * budget);
    const translated = withBudget(QUESTIONS_PER_FORMULA * budget, () => {
      const translation = new Translation(clauses, taken);
      return { text: translation.text(), notes: translation.notes };
    });
    return (
      ifDecided(translated) ??
      refuse(NOWHERE, 'undecided', 'The work budget ran out while the clauses were written as sets.')
    );
  },
};
