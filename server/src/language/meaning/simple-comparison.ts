// The fast path for what tools write: one comparison of sums with small whole numbers, like `2*x - y <= -7`.
// It gathers the terms in one pass, where `Lowering` makes a form for each step. It refuses nothing itself.

import { constraintOf, type Constraint, type Direction } from '../../domains/constraint';
import { admits } from '../../domains/kinds';
import type { Comparison } from '../../domains/linear';
import { isRelation, Token, type Tokens } from '../syntax/tokens';
import type { ConstraintTree, Expression } from '../syntax/tree';
import type { Atom } from './body';
import { COMPARISONS } from './lowering';
import type { Scope } from './scope';

// Within these two, every sum is exact in doubles.
const MOST_DIGITS = 9;
const MOST_TOKENS = 400;

const DIGIT_ZERO = 48;

/** The constraint that `Lowering` would give, or undefined if it is not simple. The tree's token 0 is `base`. */
export function simpleComparison(
  tokens: Tokens,
  base: number,
  tree: ConstraintTree,
  scope: Scope,
): Constraint | undefined {
  if (tree.type !== 'chain' || tree.operands.length !== 2) return undefined;
  const left = tree.operands[0];
  const right = tree.operands[1];
  const comparison = COMPARISONS[tokens.kinds[base + right.first - 1] as Token];
  if (comparison === undefined || right.last >= MOST_TOKENS) return undefined;
  const flipped = comparison === '>=' || comparison === '>';
  const terms = new Terms(tokens, base, scope);
  if (!terms.add(left, flipped) || !terms.add(right, !flipped)) return undefined;
  const relation = comparison === '>=' ? '<=' : comparison === '>' ? '<' : comparison;
  const { variables, coefficients } = terms.leftSide();
  const constraint = constraintOf(variables, coefficients, relation, terms.bound);
  return scope.owner !== 'powerset' || admits(scope.kind, constraint) ? constraint : undefined;
}

/** The atom of the simple comparison in the tokens [from, end). */
export function simpleAtom({ kinds, starts, ends }: Tokens, from: number, end: number, constraint: Constraint): Atom {
  let relation = from;
  while (!isRelation(kinds[relation])) relation++;
  const origin = starts[from];
  return {
    constraint,
    comparison: COMPARISONS[kinds[relation] as Token] as Comparison,
    start: 0,
    leftEnd: ends[relation - 1] - origin,
    rightStart: starts[relation + 1] - origin,
    end: ends[end - 1] - origin,
  };
}

/** Σ coefficients[i]·x[variables[i]] - bound, with ascending variables. */
class Terms {
  private readonly variables: number[] = [];
  private readonly coefficients: number[] = [];
  bound = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly base: number,
    private readonly scope: Scope,
  ) {}

  /** Adds an expression, times the variable at token `times` if there is one. False if that is not simple. */
  add(expression: Expression, negated: boolean, times?: number): boolean {
    switch (expression.type) {
      case 'number': {
        const value = this.wholeNumberAt(expression.first);
        if (value === undefined) return false;
        if (times !== undefined) return value !== 0 && this.addTerm(negated ? -value : value, times);
        this.bound = negated ? this.bound + value : this.bound - value;
        return true;
      }
      case 'variable':
        return times === undefined && this.addTerm(negated ? -1 : 1, expression.first);
      case 'signed':
        return (
          expression.operand.first === expression.first + 1 &&
          this.add(expression.operand, negated !== this.is(Token.Minus, expression.first), times)
        );
      case 'product': {
        const { operator, operand } = expression.steps[0];
        return (
          expression.steps.length === 1 &&
          operand.type === 'variable' &&
          !this.is(Token.Slash, operator) &&
          this.add(expression.head, negated, operand.first)
        );
      }
      case 'sum':
        return (
          this.add(expression.head, negated) &&
          expression.steps.every(({ operator, operand }) =>
            this.add(operand, negated !== this.is(Token.Minus, operator)),
          )
        );
      case 'group':
        return false;
    }
  }

  /** The few of the form ±x ± y are shared, as they would take up most of the memory of a file of zones. */
  leftSide(): Direction {
    const { variables, coefficients, scope } = this;
    let isShared = variables.length <= 2;
    let key = 0;
    for (let i = 0; i < variables.length && isShared; i++) {
      isShared = Math.abs(coefficients[i]) === 1;
      key = key * (2 * scope.variables.length + 1) + 2 * variables[i] + (coefficients[i] > 0 ? 1 : 2);
    }
    const known = isShared ? scope.leftSides.get(key) : undefined;
    if (known) return known;
    // The copies have no spare room, which a grown array would keep for good.
    const side = { variables: variables.slice(), coefficients: coefficients.slice() };
    if (isShared) scope.leftSides.set(key, side);
    return side;
  }

  private addTerm(coefficient: number, position: number): boolean {
    const { variables, coefficients } = this;
    const variable = this.scope.indexOf.get(this.tokens.textOf(this.base + position));
    if (variable === undefined || variables.includes(variable)) return false;
    let at = variables.length;
    for (; at > 0 && variables[at - 1] > variable; at--) {
      variables[at] = variables[at - 1];
      coefficients[at] = coefficients[at - 1];
    }
    variables[at] = variable;
    coefficients[at] = coefficient;
    return true;
  }

  private wholeNumberAt(position: number): number | undefined {
    const { text, starts, ends } = this.tokens;
    const start = starts[this.base + position];
    const end = ends[this.base + position];
    if (end - start > MOST_DIGITS) return undefined;
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = text.charCodeAt(at) - DIGIT_ZERO;
      if (digit < 0 || digit > 9) return undefined;
      value = 10 * value + digit;
    }
    return value;
  }

  private is(kind: Token, position: number | undefined): boolean {
    return position !== undefined && this.tokens.kinds[this.base + position] === kind;
  }
}
