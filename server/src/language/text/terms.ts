// A sum of terms in words, for constraints and for the name of a template.

import type { Int } from '../../numbers/int';
import type { Vector } from '../../numbers/vector';

export const printTerm = (coefficient: Int, name: string): string =>
  coefficient === 1 ? name : coefficient === -1 ? `-${name}` : `${coefficient}*${name}`;

/** `2*x - y`; `0` if there is no term. */
export const printSum = (terms: readonly string[]): string =>
  terms.length === 0
    ? '0'
    : terms.reduce((sum, term) => sum + (term[0] === '-' ? ` - ${term.slice(1)}` : ` + ${term}`));

export const printTerms = (variables: readonly number[], coefficients: Vector, names: readonly string[]): string =>
  printSum(variables.map((variable, i) => printTerm(coefficients[i], names[variable])));
