// Linear expressions with exact coefficients, and the constraints that compare them.

import { spend } from '../numbers/budget';
import { abs, add, divExact, gcd, lcm, mul, neg, sign, sub, type Int } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { negated, type Vector } from '../numbers/vector';
import {
  coefficientOf,
  constraintOf,
  FALSE,
  fromRow,
  holdsAt,
  reducedCongruence,
  renumbered,
  slackAt,
  TRUE,
  type Constraint,
  type Relation,
  type System,
} from './constraint';

/** (constant + Σ coefficients[i]·x[variables[i]]) / denominator. Variables ascend, and no coefficient is zero. */
export interface Linear {
  readonly variables: readonly number[];
  readonly coefficients: readonly Int[];
  readonly constant: Int;
  readonly denominator: Int;
}

const NONE: readonly never[] = [];

export function constantForm(constant: Int, denominator: Int = 1): Linear {
  return { variables: NONE, coefficients: NONE, constant, denominator };
}

export function variableForm(variable: number): Linear {
  return { variables: [variable], coefficients: [1], constant: 0, denominator: 1 };
}

export function isConstant(form: Linear): boolean {
  return form.variables.length === 0;
}

export function reduced(form: Linear): Linear {
  if (form.denominator === 1) return form;
  const divisor = form.coefficients.reduce<Int>(gcd, gcd(form.constant, form.denominator));
  const divide = (value: Int): Int => divExact(value, divisor);
  return {
    ...form,
    coefficients: form.coefficients.map(divide),
    constant: divide(form.constant),
    denominator: divide(form.denominator),
  };
}

/** Equal just for forms with the same values. */
export function keyOfForm(form: Linear): string {
  const { variables, coefficients, constant, denominator } = reduced(form);
  return [variables, coefficients, constant, denominator].join(' ');
}

/** row·(1, x) / denominator. */
export function formOfRow(row: Vector, denominator: Int = 1): Linear {
  const variables: number[] = [];
  const coefficients: Int[] = [];
  for (let i = 1; i < row.length; i++) {
    if (row[i] === 0) continue;
    variables.push(i - 1);
    coefficients.push(row[i]);
  }
  return { variables, coefficients, constant: row[0], denominator };
}

/** form · numerator / denominator, for a denominator that is not zero. */
export function scaled(form: Linear, numerator: Int, denominator: Int = 1): Linear {
  if (numerator === 0) return constantForm(0);
  const factor = mul(numerator, sign(denominator));
  return reduced({
    variables: form.variables,
    coefficients: form.coefficients.map((coefficient) => mul(coefficient, factor)),
    constant: mul(form.constant, factor),
    denominator: mul(form.denominator, abs(denominator)),
  });
}

/** a + direction · b. */
export function sumOf(a: Linear, direction: 1 | -1, b: Linear): Linear {
  const denominator = lcm(a.denominator, b.denominator);
  const p = divExact(denominator, a.denominator);
  const q = mul(direction, divExact(denominator, b.denominator));
  const variables: number[] = [];
  const coefficients: Int[] = [];
  for (let i = 0, j = 0; i < a.variables.length || j < b.variables.length;) {
    const inA = j === b.variables.length || (i < a.variables.length && a.variables[i] <= b.variables[j]);
    const inB = i === a.variables.length || (j < b.variables.length && b.variables[j] <= a.variables[i]);
    const variable = inA ? a.variables[i] : b.variables[j];
    const coefficient = add(inA ? mul(p, a.coefficients[i++]) : 0, inB ? mul(q, b.coefficients[j++]) : 0);
    if (coefficient === 0) continue;
    variables.push(variable);
    coefficients.push(coefficient);
  }
  return { variables, coefficients, constant: add(mul(p, a.constant), mul(q, b.constant)), denominator };
}

export type Comparison = Relation | '>=' | '>';

export function compare(left: Linear, comparison: Comparison, right: Linear): Constraint {
  const flipped = comparison === '>=' || comparison === '>';
  const { variables, coefficients, constant } = flipped ? sumOf(right, -1, left) : sumOf(left, -1, right);
  return constraintOf(
    variables,
    coefficients,
    comparison === '>=' ? '<=' : comparison === '>' ? '<' : comparison,
    neg(constant),
  );
}

/** left = right modulo a positive integer. */
export function congruence(left: Linear, right: Linear, modulus: Int): Constraint {
  const { variables, coefficients, constant, denominator } = reduced(sumOf(left, -1, right));
  return { variables, coefficients, relation: '=', bound: neg(constant), modulus: mul(modulus, denominator) };
}

/** That row·(1, x) is a multiple of the modulus, in its smallest numbers. */
export function congruenceOfRow(row: Vector, modulus: Int): Constraint {
  return reducedCongruence(congruence(formOfRow(row), ZERO, modulus));
}

/** The expression that a constraint compares with zero. */
export function excessOf({ variables, coefficients, bound }: Constraint): Linear {
  return { variables, coefficients, constant: neg(bound), denominator: 1 };
}

export const ZERO = constantForm(0);

/** The fast path of `substituted`: most steps only add whole numbers to the variables, which moves only the bound. */
function translated(constraint: Constraint, forms: readonly Linear[]): Constraint | undefined {
  const { variables, coefficients, relation } = constraint;
  if (constraint.modulus !== undefined) return undefined;
  let { bound } = constraint;
  for (let i = 0; i < variables.length; i++) {
    const form = forms[variables[i]];
    if (form.variables.length !== 1 || form.variables[0] !== variables[i]) return undefined;
    if (form.coefficients[0] !== 1 || form.denominator !== 1) return undefined;
    bound = sub(bound, mul(coefficients[i], form.constant));
  }
  return bound === constraint.bound ? constraint : constraintOf(variables, coefficients, relation, bound);
}

/** The constraint with `forms[v]` in place of each variable v. */
export function substituted(constraint: Constraint, forms: readonly Linear[]): Constraint {
  const { variables, coefficients, relation, bound, modulus } = constraint;
  spend(10 * variables.length ** 2);
  const shifted = translated(constraint, forms);
  if (shifted) return shifted;
  const left = variables.reduce((sum, variable, i) => sumOf(sum, 1, scaled(forms[variable], coefficients[i])), ZERO);
  return modulus === undefined
    ? compare(left, relation, constantForm(bound))
    : reducedCongruence(congruence(left, constantForm(bound), modulus));
}

/** Whether each form is the variable at its place. */
export function isIdentity(forms: readonly Linear[]): boolean {
  return forms.every(
    ({ variables, coefficients, constant, denominator }, variable) =>
      variables.length === 1 && variables[0] === variable && coefficients[0] === denominator && constant === 0,
  );
}

/** The points at which the forms give a point of one of the systems. An integer system holds only whole values. */
export function preimage(systems: readonly System[], integer: boolean, forms: readonly Linear[]): readonly System[] {
  if (isIdentity(forms)) return systems;
  const whole = forms
    .filter(({ denominator }) => integer && denominator !== 1)
    .map((form) => reducedCongruence(congruence(form, ZERO, 1)))
    .filter((constraint) => constraint !== TRUE);
  return systems.map((system) => {
    const images = system.map((constraint) => substituted(constraint, forms));
    return whole.length > 0 ? [...images, ...whole] : images;
  });
}

/** What remains when all but some variables take their values at a point. Those are numbered afresh. */
export function fixedAt(constraint: Constraint, kept: readonly number[], point: Point): Constraint {
  const { variables, relation, modulus, circle } = constraint;
  if (circle)
    return kept.includes(variables[0]) ? renumbered(constraint, kept) : holdsAt(constraint, point) ? TRUE : FALSE;
  const row = [slackAt(constraint, point)];
  for (const variable of kept) {
    const coefficient = coefficientOf(constraint, variable);
    row[0] = add(row[0], mul(coefficient, point[variable + 1]));
    row.push(mul(neg(coefficient), point[0]));
  }
  return modulus === undefined ? fromRow(row, relation) : congruenceOfRow(negated(row), mul(modulus, point[0]));
}
