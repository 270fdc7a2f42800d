// The covering search for products of strided sets. The complement of a congruence has too many pieces to split by,
// so this fixes one variable after another.

import { spend } from '../../numbers/budget';
import type { Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { hasMember, PROGRESSIONS, representatives, type Progression } from './progression';

/** For each variable, its values as a union of progressions. */
export type StridedProduct = readonly (readonly Progression[])[];

/** A point of `region` in none of the others, if there is one. */
export function uncoveredStride(region: StridedProduct, others: readonly StridedProduct[]): Point | undefined {
  const tried = new Set<string>();
  const search = (variable: number, holders: readonly number[]): Int[] | undefined => {
    const rest = region.slice(variable);
    if (holders.length === 0) return rest.map(([run]) => PROGRESSIONS.pick(run).numerator);
    const coversTheRest = (holder: number): boolean =>
      rest.every((runs, i) =>
        runs.every((run) => others[holder][variable + i].some((outer) => PROGRESSIONS.contains(outer, run))),
      );
    spend(holders.length * rest.length);
    if (tried.size === tried.add(`${variable}:${holders.join()}`).size || holders.some(coversTheRest)) return undefined;
    const theirs = holders.flatMap((holder) => others[holder][variable]);
    for (const run of region[variable]) {
      for (const value of representatives(run, theirs)) {
        const holding = holders.filter((holder) => others[holder][variable].some((other) => hasMember(other, value)));
        const coordinates = search(variable + 1, holding);
        if (coordinates) return [value, ...coordinates];
      }
    }
    return undefined;
  };
  const coordinates = search(0, [...others.keys()]);
  return coordinates && [1, ...coordinates];
}
