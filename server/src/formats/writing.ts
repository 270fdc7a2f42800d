// What the writers of several formats share.

import type { Constraint } from '../domains/constraint';
import { MIRRORED, printTerms } from '../language/writing/print';
import { neg } from '../numbers/int';
import { negated } from '../numbers/vector';
import type { Exported } from './format';

/** Names that another notation takes, and that stay distinct. A name that it takes already is kept. */
export function adaptedNames(names: readonly string[], isValid: (name: string) => boolean, foreign: RegExp): string[] {
  const taken = new Set(names.filter(isValid));
  const kept = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    if (isValid(name) && kept.size < kept.add(name).size) return name;
    const plain = isValid(name)
      ? name
      : name
          .normalize('NFKD')
          .replace(/\p{M}/gu, '')
          .replace(foreign, '_')
          .replace(/(?<=[^_])_+$/, '');
    const stem = [plain, `${plain}_`, `v${plain}`].find(isValid) ?? 'v';
    let [unique, number] = [stem, lastNumbers.get(stem) ?? 1];
    while (taken.has(unique)) unique = `${stem}_${++number}`;
    lastNumbers.set(stem, number);
    taken.add(unique);
    return unique;
  });
}

/** ASCII identifiers other than the reserved words, which are in lower case. */
export function asciiNames(
  names: readonly string[],
  reserved: readonly string[],
  pattern = /^[A-Za-z_]\w*$/,
): string[] {
  return adaptedNames(names, (name) => pattern.test(name) && !reserved.includes(name.toLowerCase()), /\W/gu);
}

/** With whole numbers only, and the first coefficient positive: `2*x - y >= -3`. */
export function infix({ variables, coefficients, relation, bound }: Constraint, names: readonly string[]): string {
  return coefficients[0] < 0
    ? `${printTerms(variables, negated(coefficients), names)} ${MIRRORED[relation]} ${neg(bound)}`
    : `${printTerms(variables, coefficients, names)} ${relation} ${bound}`;
}

/** The constraints of each disjunct. A notation without declarations would lose an unused variable, so the first mentions it. */
export function conjunctions(
  { shapes }: Exported,
  names: readonly string[],
  write: (constraint: Constraint) => string,
  mention: (name: string) => string,
): string[][] {
  const used = new Set<number>();
  for (const { constraints } of shapes)
    for (const { variables } of constraints) for (const variable of variables) used.add(variable);
  return shapes.map(({ constraints }, index) => [
    ...constraints.map(write),
    ...(index > 0 ? [] : names.filter((_, variable) => !used.has(variable)).map(mention)),
  ]);
}
