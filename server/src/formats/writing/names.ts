// The names of variables, as each notation takes them.

import { isName } from '../../language/syntax/tokens';
import { quoted } from '../../language/text/wording';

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
  /** ASCII identifiers, if it is absent. */
  readonly pattern?: RegExp;
  /** The characters that give way to `_`. */
  readonly foreign?: RegExp;
  /** Reserved as they are spelled here. */
  readonly keywords?: readonly string[];
  /** Reserved in any case, and spelled here in lower case. */
  readonly words: readonly string[];
}

/** `note` is told of each name that had to change. */
export function namesUnder(
  variables: readonly string[],
  { pattern = /^[A-Za-z_]\w*$/, foreign = /\W/gu, keywords = [], words }: NameRules,
  note: (sentence: string) => void,
): string[] {
  const isValid = (name: string): boolean =>
    pattern.test(name) && !keywords.includes(name) && !words.includes(name.toLowerCase());
  const names = adaptedNames(variables, isValid, foreign);
  variables.forEach((name, i) => {
    if (name !== names[i]) note(`The variable ${quoted(name)} is written as ${quoted(names[i])}.`);
  });
  return names;
}
