// A sum of terms in words, for constraints and for the name of a template.

import type { Int } from '../../numbers/int';
import type { Vector } from '../../numbers/vector';

export const printTerm = (coefficient: Int, name: string): string =>
  coefficient === 1 ? name : coefficient === -1 ? `-${name}` : `${coefficient}*${name}`;

/** `2*x - y`; `0` if there is no term. */
export function printSum(terms: readonly string[]): string {
  let sum = terms.length === 0 ? '0' : terms[0];
  for (let i = 1; i < terms.length; i++) sum += terms[i][0] === '-' ? ` - ${terms[i].slice(1)}` : ` + ${terms[i]}`;
  return sum;
}

export const printTerms = (variables: readonly number[], coefficients: Vector, names: readonly string[]): string =>
  printSum(variables.map((variable, i) => printTerm(coefficients[i], names[variable])));
