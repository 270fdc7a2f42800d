// Boolean formulas over constraints, as other tools write them.

import { constraintOf, isTrue, type Constraint } from '../domains/constraint';
import { compare, congruence, isConstant, type Comparison, type Linear } from '../domains/linear';
import { refuse } from '../language/text/problem';
import type { Span } from '../language/text/span';
import type { Int } from '../numbers/int';

/** Subformulas may be shared, so a small formula can stand for a huge one. */
export type Formula = { readonly depth: number } & (
  | { readonly type: 'atom'; readonly constraint: Constraint; readonly span: Span }
  | { readonly type: 'and' | 'or'; readonly parts: readonly Formula[] }
  | { readonly type: 'not'; readonly part: Formula }
);

/** `form mod modulus`, which only an equation with a number can use. */
export interface Remainder {
  readonly type: 'remainder';
  readonly form: Linear;
  readonly modulus: Int;
  readonly span: Span;
}

/** What a term of another tool can stand for. */
export type Value = Formula | Remainder | { readonly type: 'number'; readonly form: Linear };

export function isFormula(value: Value): value is Formula {
  return value.type !== 'number' && value.type !== 'remainder';
}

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

function atom(constraint: Constraint, span: Span): Formula {
  return constraint.variables.length === 0 ? truth(isTrue(constraint)) : { type: 'atom', constraint, span, depth: 0 };
}

export function comparison(left: Linear, relation: Comparison | '!=', right: Linear, span: Span): Formula {
  return relation === '!=' ? not(atom(compare(left, '=', right), span)) : atom(compare(left, relation, right), span);
}

export function refuseRemainder(span: Span): never {
  return refuse(
    span,
    'unsupported',
    '“mod” carries over only as “x mod m = r” on one integer variable, beside nothing but bounds.',
  );
}

export function remainderOf(form: Linear, modulus: Linear, span: Span): Remainder {
  if (
    !isConstant(modulus) ||
    modulus.denominator !== 1 ||
    modulus.constant <= 0 ||
    form.denominator !== 1 ||
    form.variables.length > 1
  )
    refuseRemainder(span);
  return { type: 'remainder', form, modulus: modulus.constant, span };
}

export function remainderIs({ form, modulus, span }: Remainder, value: Linear): Formula {
  if (!isConstant(value)) refuseRemainder(span);
  return value.denominator === 1 && value.constant >= 0 && value.constant < modulus
    ? atom(congruence(form, value, modulus), span)
    : truth(false);
}

/** That a Boolean variable is true. Any number from 1 counts as true, so that the two cases fill the line and merge. */
export function flag(variable: number, span: Span): Formula {
  return atom(constraintOf([variable], [-1], '<=', -1), span);
}

/** Whether a constraint on a Boolean variable says that it is true, rather than false. */
export function saysTrue({ coefficients }: Constraint): boolean {
  return coefficients[0] < 0;
}
