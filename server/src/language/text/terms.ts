// A sum of terms in words, for constraints and for the name of a template.

import { abs } from '../../numbers/int';
import type { Vector } from '../../numbers/vector';

/** `2*x - y`; `0` if there is no term. */
export function printTerms(variables: readonly number[], coefficients: Vector, names: readonly string[]): string {
  const terms = variables.map((variable, i) => {
    const size = abs(coefficients[i]);
    const lead = i === 0 ? (coefficients[i] < 0 ? '-' : '') : coefficients[i] < 0 ? ' - ' : ' + ';
    return `${lead}${size === 1 ? '' : `${size}*`}${names[variable]}`;
  });
  return terms.join('') || '0';
}
