// What the writers of several formats share.

import type { Constraint, System } from '../../domains/constraint';
import { isName } from '../../language/syntax/tokens';
import { printTerms } from '../../language/text/terms';
import { quoted } from '../../language/text/wording';
import { MIRRORED } from '../../language/writing/print';
import { neg } from '../../numbers/int';
import { negated } from '../../numbers/vector';
import type { Exported } from '../format';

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

export const polyNames = (names: readonly string[]): string[] => adaptedNames(names, isName, /[^\p{L}\d_']/gu);

/** Which names a notation takes. */
export interface NameRules {
  readonly pattern?: RegExp;
  /** Reserved as they are spelled here. */
  readonly keywords?: readonly string[];
  /** Reserved in any case, and spelled here in lower case. */
  readonly words: readonly string[];
}

/** ASCII identifiers that are not reserved. `note` is told of each name that had to change. */
export function asciiNames(
  variables: readonly string[],
  { pattern = /^[A-Za-z_]\w*$/, keywords = [], words }: NameRules,
  note: (sentence: string) => void,
): string[] {
  const isValid = (name: string): boolean =>
    pattern.test(name) && !keywords.includes(name) && !words.includes(name.toLowerCase());
  const names = adaptedNames(variables, isValid, /\W/gu);
  variables.forEach((name, i) => {
    if (name !== names[i]) note(`The variable ${quoted(name)} is written as ${quoted(names[i])}.`);
  });
  return names;
}

/** With whole numbers only, and the first coefficient positive: `2*x - y >= -3`. */
export function infix({ variables, coefficients, relation, bound }: Constraint, names: readonly string[]): string {
  return coefficients[0] < 0
    ? `${printTerms(variables, negated(coefficients), names)} ${MIRRORED[relation]} ${neg(bound)}`
    : `${printTerms(variables, coefficients, names)} ${relation} ${bound}`;
}

/** The variables, of that many, that no constraint has. */
export function unusedIn(systems: readonly System[], dimension: number): number[] {
  const unused = new Set(Array(dimension).keys());
  for (const system of systems)
    for (const { variables } of system) for (const variable of variables) unused.delete(variable);
  return [...unused];
}

/** The constraints of each disjunct. A notation without declarations would lose an unused variable, so the first has `mentions`. */
export function conjunctions(
  systems: readonly System[],
  write: (constraint: Constraint) => string,
  mentions: readonly string[] = [],
): string[][] {
  return systems.map((system, index) => [...system.map(write), ...(index > 0 ? [] : mentions)]);
}

export const systemsOf = ({ shapes }: Exported): System[] => shapes.map(({ constraints }) => constraints);
