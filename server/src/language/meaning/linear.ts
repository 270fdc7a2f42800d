// Linear expressions with exact coefficients, and the constraints that compare them.

import { constraintOf, type Constraint, type Relation } from '../../domains/constraint';
import { abs, add, divExact, fromBig, gcd, lcm, mul, neg, parseDigits, sign, type Int } from '../../numbers/int';
import type { Ratio } from '../../numbers/rational';
import { LIMITS } from '../text/limits';
import { refuse } from '../text/problem';
import type { Span } from '../text/span';
import { counted, quoted } from '../text/wording';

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

/** The exact value of a decimal such as 7, 0.1 or 1e-9. */
export function numberForm(text: string, span: Span): Linear {
  if (text.length <= 15 && /^\d+$/.test(text)) return constantForm(Number(text));
  const [mantissa, exponentText = '0'] = text.split(/e/i);
  const [whole, decimals = ''] = mantissa.split('.');
  const exponent = Number(exponentText);
  if (whole.length + decimals.length + Math.abs(exponent) > LIMITS.digits) {
    refuse(span, 'limit', `A number may have at most ${counted(LIMITS.digits, 'digit')}, and its exponent counts.`);
  }
  const shift = exponent - decimals.length;
  const [digits, power] = [parseDigits(whole + decimals), fromBig(10n ** BigInt(Math.abs(shift)))];
  return shift >= 0 ? constantForm(mul(digits, power)) : reduced(constantForm(digits, power));
}

function reduced(form: Linear): Linear {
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
  const [p, q] = [divExact(denominator, a.denominator), mul(direction, divExact(denominator, b.denominator))];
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

/** The product or quotient of two forms; `span` is blamed if it is not linear. */
export function productOf(a: Linear, divide: boolean, b: Linear, span: Span): Linear {
  if (divide) {
    if (!isConstant(b)) refuse(span, 'not-linear', 'Dividing by a variable is not linear. Divide by a number only.');
    if (b.constant === 0) refuse(span, 'division-by-zero', 'Division by zero.');
    return scaled(a, b.denominator, b.constant);
  }
  if (isConstant(a)) return scaled(b, a.constant, a.denominator);
  if (isConstant(b)) return scaled(a, b.constant, b.denominator);
  return refuse(span, 'not-linear', 'A product of variables is not linear. One factor must be a number.');
}

let largest: bigint | undefined;

/** Refuses a form whose arithmetic outgrew what any fraction of two allowed numbers needs. */
export function withinLimits(form: Linear, span: () => Span): Linear {
  const isHuge = (value: Int): boolean =>
    typeof value === 'bigint' && abs(value) >= (largest ??= 10n ** BigInt(2 * LIMITS.digits));
  if (isHuge(form.constant) || isHuge(form.denominator) || form.coefficients.some(isHuge)) {
    refuse(span(), 'limit', `This works out to a number of more than ${counted(2 * LIMITS.digits, 'digit')}.`);
  }
  return form;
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

/** A number on its own, with a sign and a divisor if it has them: `-1.5e3`, `2/3`. */
export function parseRatio(text: string, span: Span): Ratio {
  const [, sign, top, bottom] =
    /^([+-]?)((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(?:\/(\d+))?$/i.exec(text.replace('−', '-')) ??
    refuse(span, 'syntax', `Expected a number, but found ${quoted(text)}.`);
  const { constant, denominator } = productOf(numberForm(top, span), true, numberForm(bottom ?? '1', span), span);
  return { numerator: mul(sign === '-' ? -1 : 1, constant), denominator };
}
