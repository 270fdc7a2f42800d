// The formulas of other tools' notations, whose atoms are single constraints.

import { constraintOf, isTrue, type Constraint } from '../../domains/constraint';
import { compare, type Comparison, type Linear } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted } from '../../language/text/wording';
import { all, any, atom, not, subformulas, truth, type Formula as Tree } from '../../powerset/algebra/formula';

export { all, any, exists, not, truth } from '../../powerset/algebra/formula';
export type Formula = Tree<{ readonly constraint: Constraint; readonly span: Span }>;

export const areOpposite = (a: Formula, b: Formula): boolean =>
  (a.type === 'not' && a.part === b) || (b.type === 'not' && b.part === a);

export const branching = (test: Formula, yes: Formula, no: Formula): Formula =>
  any([all([test, yes]), all([not(test), no])]);

/** Of a formula that is a `branching`, as “ite” and “xor” are. */
export function branchesOf(formula: Formula): { test: Formula; yes: Formula; no: Formula } | undefined {
  if (formula.type !== 'or' || formula.parts.length !== 2) return undefined;
  const [first, second] = formula.parts.map((part) =>
    part.type === 'and' && part.parts.length === 2 ? part.parts : [],
  );
  if (first.length === 0 || second.length === 0 || !areOpposite(first[0], second[0])) return undefined;
  return { test: first[0], yes: first[1], no: second[1] };
}

const DEEPEST_FORMULA = 1_000;

export function checkDepth(formula: Formula, span: Span): void {
  if (formula.depth > DEEPEST_FORMULA)
    refuse(
      span,
      'limit',
      `With its definitions written out, this formula nests more than ${counted(DEEPEST_FORMULA, 'level')} deep.`,
    );
}

export const hasQuantifier = (formula: Formula): boolean =>
  [...subformulas([formula])].some(({ type }) => type === 'exists');

function stating(constraint: Constraint, span: Span): Formula {
  return constraint.variables.length === 0 ? truth(isTrue(constraint)) : atom({ constraint, span });
}

export function comparison(left: Linear, relation: Comparison | '!=', right: Linear, span: Span): Formula {
  return relation === '!='
    ? not(stating(compare(left, '=', right), span))
    : stating(compare(left, relation, right), span);
}

/** That a Boolean variable is true. Any number from 1 counts as true, so that the two cases fill the line and merge. */
export function flag(variable: number, span: Span): Formula {
  return stating(constraintOf([variable], [-1], '<=', -1), span);
}

/** Whether a constraint on a Boolean variable says that it is true, rather than false. */
export function saysTrue({ coefficients }: Constraint): boolean {
  return coefficients[0] < 0;
}
