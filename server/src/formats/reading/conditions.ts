// Boolean formulas over constraints, as other tools write them.

import { constraintOf, isTrue, type Constraint } from '../../domains/constraint';
import { compare, type Comparison, type Linear } from '../../domains/linear';
import type { Span } from '../../language/text/span';
import type { Lexeme } from './scanner';

/** Subformulas may be shared, so a small formula can stand for a huge one. */
export type Formula = { readonly depth: number } & (
  | { readonly type: 'atom'; readonly constraint: Constraint; readonly span: Span }
  | { readonly type: 'and' | 'or'; readonly parts: readonly Formula[] }
  | { readonly type: 'not'; readonly part: Formula }
  | { readonly type: 'exists'; readonly variables: readonly number[]; readonly part: Formula; readonly lexeme: Lexeme }
);

function junction(type: 'and' | 'or', parts: readonly Formula[]): Formula {
  return parts.length === 1
    ? parts[0]
    : { type, parts, depth: 1 + parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) };
}

export const all = (parts: readonly Formula[]): Formula => junction('and', parts);
export const any = (parts: readonly Formula[]): Formula => junction('or', parts);
export const truth = (value: boolean): Formula => (value ? all([]) : any([]));
export const not = (part: Formula): Formula =>
  part.type === 'not' ? part.part : { type: 'not', part, depth: part.depth + 1 };

/** No other quantifier may bind the same variables. */
export const exists = (variables: readonly number[], part: Formula, lexeme: Lexeme): Formula =>
  variables.length === 0 ? part : { type: 'exists', variables, part, lexeme, depth: part.depth + 1 };

function atom(constraint: Constraint, span: Span): Formula {
  return constraint.variables.length === 0 ? truth(isTrue(constraint)) : { type: 'atom', constraint, span, depth: 0 };
}

export function comparison(left: Linear, relation: Comparison | '!=', right: Linear, span: Span): Formula {
  return relation === '!=' ? not(atom(compare(left, '=', right), span)) : atom(compare(left, relation, right), span);
}

/** That a Boolean variable is true. Any number from 1 counts as true, so that the two cases fill the line and merge. */
export function flag(variable: number, span: Span): Formula {
  return atom(constraintOf([variable], [-1], '<=', -1), span);
}

/** Whether a constraint on a Boolean variable says that it is true, rather than false. */
export function saysTrue({ coefficients }: Constraint): boolean {
  return coefficients[0] < 0;
}
