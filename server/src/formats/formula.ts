// Boolean formulas over constraints, as other tools write them, and their disjuncts.

import { halfSpaces, isTrue, negation, type Constraint, type System } from '../domains/constraint';
import { compare, congruence, isConstant, type Comparison, type Linear } from '../domains/linear';
import { LIMITS } from '../language/text/limits';
import { refuse } from '../language/text/problem';
import type { Span } from '../language/text/span';
import { counted } from '../language/text/wording';
import type { Int } from '../numbers/int';
import type { Shape } from './format';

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

const DEEPEST_FORMULA = 1_000;
const MOST_COPIED_CONSTRAINTS = 16_000_000;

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

/** Works a formula out once for each way that it is used: as it stands, and negated. */
function memoised<T>(work: (formula: Formula, negated: boolean) => T): (formula: Formula, negated: boolean) => T {
  const known = [new Map<Formula, T>(), new Map<Formula, T>()];
  return (formula, negated) => {
    const result = known[Number(negated)].get(formula) ?? work(formula, negated);
    known[Number(negated)].set(formula, result);
    return result;
  };
}

/** The disjunctive normal form. Its size is worked out first, so that too large a one is refused at once. The caller may add `room` constraints to each shape. */
export function shapesOf(formula: Formula, span: Span, room = 0): Shape[] {
  if (formula.depth > DEEPEST_FORMULA)
    refuse(
      span,
      'limit',
      `With its definitions written out, this formula nests more than ${counted(DEEPEST_FORMULA, 'level')} deep.`,
    );
  const count = memoised((node, negated): number => {
    if (node.type === 'atom') return negated && node.constraint.relation === '=' ? 2 : 1;
    if (node.type === 'not') return count(node.part, !negated);
    const counts = node.parts.map((part) => count(part, negated));
    return (node.type === 'or') !== negated
      ? counts.reduce((sum, more) => sum + more, 0)
      : counts.includes(0)
        ? 0
        : counts.reduce((product, factor) => product * factor, 1);
  });
  if (count(formula, false) > LIMITS.expandedDisjuncts)
    refuse(span, 'limit', `This formula expands to more than ${counted(LIMITS.expandedDisjuncts, 'disjunct')}.`);

  let size = room * count(formula, false);
  const conjunction = (lists: readonly System[]): Constraint[] => {
    const constraints = new Set<Constraint>();
    for (const list of lists) {
      if ((size += list.length + 1) > MOST_COPIED_CONSTRAINTS)
        refuse(span, 'limit', 'This formula expands to more constraints than a file may hold.');
      for (const constraint of list) constraints.add(constraint);
    }
    return [...constraints];
  };
  let congruenceSpan: Span | undefined;
  const expand = memoised((node, negated): System[] => {
    if (node.type === 'not') return expand(node.part, !negated);
    if (node.type === 'atom') {
      if (node.constraint.modulus !== undefined) congruenceSpan ??= negated ? refuseRemainder(node.span) : node.span;
      return negated ? halfSpaces(node.constraint).map((half) => [negation(half)]) : [[node.constraint]];
    }
    if (count(node, negated) === 0) return [];
    const parts = node.parts.map((part) => expand(part, negated));
    if ((node.type === 'or') !== negated) return parts.flat().map((list) => conjunction([list]));
    const common = conjunction(parts.filter(({ length }) => length === 1).map(([only]) => only));
    return parts
      .filter(({ length }) => length > 1)
      .reduce(
        (product, choices) => product.flatMap((chosen) => choices.map((choice) => conjunction([chosen, choice]))),
        [common],
      );
  });
  const systems = expand(formula, false);
  if (congruenceSpan && systems.some((system) => system.some(({ variables }) => variables.length > 1)))
    refuseRemainder(congruenceSpan);
  return systems.map((constraints) => ({ constraints }));
}
