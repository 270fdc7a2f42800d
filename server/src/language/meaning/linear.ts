// Numbers and arithmetic as a text has them, refused at their place where they are too large or not linear.

import { constantForm, isConstant, reduced, scaled, type Linear } from '../../domains/linear';
import { abs, fromBig, mul, parseDigits, type Int } from '../../numbers/int';
import type { Ratio } from '../../numbers/rational';
import { LIMITS } from '../text/limits';
import { refuse } from '../text/problem';
import type { Span } from '../text/span';
import { counted, quoted } from '../text/wording';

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

/** A number on its own, with a sign and a divisor if it has them: `-1.5e3`, `2/3`. */
export function parseRatio(text: string, span: Span): Ratio {
  const [, sign, top, bottom] =
    /^([+-]?)((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(?:\/(\d+))?$/i.exec(text.replace('−', '-')) ??
    refuse(span, 'syntax', `Expected a number, but found ${quoted(text)}.`);
  const { constant, denominator } = productOf(numberForm(top, span), true, numberForm(bottom ?? '1', span), span);
  return { numerator: mul(sign === '-' ? -1 : 1, constant), denominator };
}
