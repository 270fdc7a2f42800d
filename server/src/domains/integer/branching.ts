import { add, divExact, floorDiv, mod, mul, neg, type Int } from '../../numbers/int';
import { constraintOf } from '../constraint';
import type { Simplex } from '../polyhedra/simplex';

/** Enough for one dive with a few wrong turns. Beyond that, reducing the lattice is quicker. */
const NODES_PER_VARIABLE = 3;

export const UNSETTLED = Symbol('unsettled');

/** Branch and bound for a few nodes. It settles most systems at once, but need not end on an unbounded one. */
export function branchForPoint(relaxation: Simplex): Int[] | undefined | typeof UNSETTLED {
  const open = [relaxation];
  for (let nodes = 0; open.length > 0; nodes++) {
    const simplex = open.pop() as Simplex;
    const [denominator, ...numerators] = simplex.point();
    const variable = numerators.findIndex((numerator) => mod(numerator, denominator) !== 0);
    if (variable < 0) return [1, ...numerators.map((numerator) => divExact(numerator, denominator))];
    if (nodes >= NODES_PER_VARIABLE * numerators.length) return UNSETTLED;
    const below = floorDiv(numerators[variable], denominator);
    const sides = [
      constraintOf([variable], [1], '<=', below),
      constraintOf([variable], [-1], '<=', neg(add(below, 1))),
    ];
    // The nearer side goes on top.
    if (mul(2, mod(numerators[variable], denominator)) < denominator) sides.reverse();
    open.push(...sides.flatMap((side) => simplex.with([side]) ?? []));
  }
  return undefined;
}
