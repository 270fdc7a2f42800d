// The covering search for products of strided sets. The complement of a congruence has too many pieces to split by,
// so this fixes one variable after another.

import { spend } from '../../numbers/budget';
import type { Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { hasMember, PROGRESSIONS, representatives, type Progression } from './progression';

/** For each variable, its values as a union of progressions. */
export type StridedProduct = readonly (readonly Progression[])[];

/** A value of a variable, and those that hold it as well as the values before it. */
type Branch = readonly [value: Int, holders: readonly number[]];

/** A point of `region` in none of the others, if there is one. */
export function uncoveredStride(region: StridedProduct, others: readonly StridedProduct[]): Point | undefined {
  const tried = new Set<string>();
  function* branchesOf(variable: number, holders: readonly number[]): Generator<Branch> {
    const coversTheRest = (holder: number): boolean => {
      for (let later = variable; later < region.length; later++)
        if (!region[later].every((run) => others[holder][later].some((outer) => PROGRESSIONS.contains(outer, run))))
          return false;
      return true;
    };
    spend(holders.length * (region.length - variable));
    if (tried.size === tried.add(`${variable}:${holders.join()}`).size || holders.some(coversTheRest)) return;
    const theirs = holders.flatMap((holder) => others[holder][variable]);
    for (const run of region[variable])
      for (const value of representatives(run, theirs))
        yield [value, holders.filter((holder) => others[holder][variable].some((other) => hasMember(other, value)))];
  }

  // One level for each variable, which may be more than the call stack has.
  const levels: Iterator<Branch, undefined>[] = [];
  const values: Int[] = [];
  for (let holders: readonly number[] = [...others.keys()]; holders.length > 0;) {
    levels.push(branchesOf(levels.length, holders));
    let branch: Branch | undefined;
    while (levels.length > 0 && !(branch = levels[levels.length - 1].next().value)) levels.pop();
    if (!branch) return undefined;
    [values[levels.length - 1], holders] = branch;
  }
  return [
    1,
    ...region.map(([run], variable) =>
      variable < levels.length ? values[variable] : PROGRESSIONS.pick(run).numerator,
    ),
  ];
}
