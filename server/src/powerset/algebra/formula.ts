// Expressions over sets, and their values in one domain.

import type { System } from '../../domains/constraint';
import { needed, spend } from '../../numbers/budget';
import type { Manager } from '../manager';
import { PowersetValue } from '../value';

/** Variables are numbers. One that an `exists` binds is used nowhere around it. */
export type SetExpression<Leaf> =
  | Leaf
  | { readonly type: 'not' | 'join'; readonly operand: SetExpression<Leaf> }
  | { readonly type: 'and'; readonly operands: readonly SetExpression<Leaf>[] }
  /** Unions and differences, from left to right. */
  | {
      readonly type: 'sequence';
      readonly head: SetExpression<Leaf>;
      readonly steps: readonly { readonly subtracts: boolean; readonly operand: SetExpression<Leaf> }[];
    }
  | { readonly type: 'exists'; readonly variables: readonly number[]; readonly operand: SetExpression<Leaf> };

/** A union that is written out. */
export interface Systems {
  readonly type: 'systems';
  readonly systems: readonly System[];
}

export type Expression = SetExpression<Systems>;

export const leafOf = (systems: readonly System[]): Systems => ({ type: 'systems', systems });

export function unionOfAll([head = leafOf([]), ...others]: readonly Expression[]): Expression {
  return others.length === 0
    ? head
    : { type: 'sequence', head, steps: others.map((operand) => ({ subtracts: false, operand })) };
}

export function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.type === 'sequence') return [expression.head, ...expression.steps.map(({ operand }) => operand)];
  return expression.type === 'systems' ? [] : expression.type === 'and' ? expression.operands : [expression.operand];
}

/** The same expression with other leaves. */
export function withLeaves<Leaf extends { readonly type: 'disjunct' | 'reference' }>(
  expression: SetExpression<Leaf>,
  replace: (leaf: Leaf) => Systems,
): Expression {
  const within = (operand: SetExpression<Leaf>): Expression => withLeaves(operand, replace);
  if ('operand' in expression) return { ...expression, operand: within(expression.operand) };
  if ('operands' in expression) return { type: 'and', operands: expression.operands.map(within) };
  if (!('steps' in expression)) return replace(expression);
  const steps = expression.steps.map(({ subtracts, operand }) => ({ subtracts, operand: within(operand) }));
  return { type: 'sequence', head: within(expression.head), steps };
}

/** What an evaluation needs besides the expression. */
export interface Evaluation<Shape extends object> {
  readonly manager: Manager<Shape>;
  joinOf(operand: Expression): readonly System[];
}

/**
 * The part of an expression's set that lies within another set, or all of it. Handing that set down
 * prunes: a complement is never taken of more than is needed.
 */
export function evaluate<Shape extends object>(
  evaluation: Evaluation<Shape>,
  expression: Expression,
  within?: PowersetValue<Shape>,
): PowersetValue<Shape> {
  if (within?.disjuncts.length === 0) return within;
  spend(100);
  const cut = (value: PowersetValue<Shape>): PowersetValue<Shape> => within?.intersect(value) ?? value;
  const valueOf = (systems: readonly System[]): PowersetValue<Shape> =>
    needed(PowersetValue.of(evaluation.manager, systems));
  switch (expression.type) {
    case 'systems':
      return cut(valueOf(expression.systems));
    case 'join':
      return cut(valueOf(evaluation.joinOf(expression.operand)));
    case 'not':
      return outside(evaluation, expression.operand, within ?? valueOf([[]]));
    case 'exists':
      return cut(evaluate(evaluation, expression.operand, ifSingle(within)).exists(expression.variables));
    case 'and': {
      const narrowestFirst = expression.operands.toSorted((a, b) => breadthOf(a) - breadthOf(b));
      return narrowestFirst.reduce((rest, operand) => evaluate(evaluation, operand, rest), within) ?? valueOf([[]]);
    }
    case 'sequence':
      return runsOf(expression.steps).reduce(
        (value, { subtracts, operands }) =>
          subtracts
            ? outside(evaluation, unionOfAll(operands), value)
            : value.union(operands.map((operand) => evaluate(evaluation, operand, within))),
        evaluate(evaluation, expression.head, within),
      );
  }
}

/** The part of `within` that an expression's set lacks. The negation goes down only where it meets another. */
function outside<Shape extends object>(
  evaluation: Evaluation<Shape>,
  expression: Expression,
  within: PowersetValue<Shape>,
): PowersetValue<Shape> {
  if (within.disjuncts.length === 0) return within;
  if (expression.type === 'not') return evaluate(evaluation, expression.operand, within);
  const operands = operandsOf(expression);
  const isUnion = expression.type === 'sequence' && !expression.steps.some(({ subtracts }) => subtracts);
  if (isUnion && operands.some(({ type }) => type !== 'systems'))
    return operands.reduce((rest, operand) => outside(evaluation, operand, rest), within);
  if (expression.type === 'and' && operands.some(({ type }) => type === 'not')) {
    const [first, ...others] = operands.map((operand) => outside(evaluation, operand, within));
    return first.union(others);
  }
  const isPlain = isUnion || expression.type === 'systems';
  return within.subtract(evaluate(evaluation, expression, isPlain ? undefined : ifSingle(within)).union([]));
}

/** One shape prunes what is computed within it. Several would only cut it up. */
function ifSingle<Shape extends object>(within: PowersetValue<Shape> | undefined): PowersetValue<Shape> | undefined {
  return within?.disjuncts.length === 1 ? within : undefined;
}

function breadthOf(expression: Expression): number {
  return expression.type === 'systems' ? Math.min(expression.systems.length, 2) : expression.type === 'not' ? 4 : 3;
}

/** Consecutive steps of one kind, which are then merged once rather than each time. */
function runsOf(
  steps: readonly { subtracts: boolean; operand: Expression }[],
): { subtracts: boolean; operands: Expression[] }[] {
  const runs: { subtracts: boolean; operands: Expression[] }[] = [];
  for (const { subtracts, operand } of steps) {
    if (runs.at(-1)?.subtracts !== subtracts) runs.push({ subtracts, operands: [] });
    runs[runs.length - 1].operands.push(operand);
  }
  return runs;
}
