// The one tree under `.poly` expressions and every other notation. They differ only in their atoms.

/** Variables are numbers. Subformulas may be shared, so a small formula can stand for a huge one. */
export type Formula<Atom> = { readonly depth: number } & (
  | ({ readonly type: 'atom' } & Atom)
  | { readonly type: 'and' | 'or'; readonly parts: readonly Formula<Atom>[] }
  | { readonly type: 'not'; readonly part: Formula<Atom> }
  | { readonly type: 'exists'; readonly variables: readonly number[]; readonly part: Formula<Atom> }
);

/** Of the relation of a step: for each variable that it changes, the bound one that holds its value on the other side. */
export type Step = ReadonlyMap<number, number>;

export const atom = <Atom extends object>(fields: Atom): Formula<Atom> => ({ type: 'atom', depth: 0, ...fields });

function junction<Atom>(type: 'and' | 'or', parts: readonly Formula<Atom>[]): Formula<Atom> {
  return parts.length === 1
    ? parts[0]
    : { type, parts, depth: 1 + parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) };
}

export const all = <Atom>(parts: readonly Formula<Atom>[]): Formula<Atom> => junction('and', parts);
export const any = <Atom>(parts: readonly Formula<Atom>[]): Formula<Atom> => junction('or', parts);
export const truth = (value: boolean): Formula<never> => junction(value ? 'and' : 'or', []);
export const not = <Atom>(part: Formula<Atom>): Formula<Atom> =>
  part.type === 'not' ? part.part : { type: 'not', part, depth: part.depth + 1 };

/** The variables are used nowhere around it. */
export const exists = <Atom>(variables: readonly number[], part: Formula<Atom>): Formula<Atom> =>
  variables.length === 0 ? part : { type: 'exists', variables, part, depth: part.depth + 1 };

/** Some formulas and all within them, each once. */
export function subformulas<Atom>(formulas: readonly Formula<Atom>[]): Set<Formula<Atom>> {
  // A set grows as it is gone through.
  const found = new Set(formulas);
  for (const formula of found)
    if (formula.type === 'not' || formula.type === 'exists') found.add(formula.part);
    else if (formula.type !== 'atom') for (const part of formula.parts) found.add(part);
  return found;
}
