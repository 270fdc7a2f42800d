// One integer polyhedron less another.

import { negated } from '../../numbers/vector';
import { inequalitiesOf, negation, type Constraint } from '../constraint';
import type { IntegerSet } from './integer-set';

/**
 * Cuts only along the sides of the part that the two share, and first where that cuts off most. This leaves fewer
 * pieces to be merged again. Undefined where there are congruences, or too many vertices.
 */
export function integerMinus(set: IntegerSet, other: IntegerSet): IntegerSet[] | undefined {
  if (other.congruences.length > 0 || !set.relaxation.isCheap) return undefined;
  const common = set.with(other.system);
  if (!common) return [set];
  let sides = common.relaxation.system.filter((own) => !set.system.includes(own)).flatMap(inequalitiesOf);
  const pieces: IntegerSet[] = [];
  for (let rest = set; sides.length > 0;) {
    const shares = sides.map((side) => shareBeyond(rest, side));
    const deepest = shares.indexOf(Math.max(...shares));
    const piece = rest.with([negation(sides[deepest])]);
    if (piece) pieces.push(piece);
    if (sides.length > 1) rest = rest.with([sides[deepest]]) as IntegerSet;
    sides = sides.toSpliced(deepest, 1);
  }
  return pieces;
}

/** Of the set's width across a side. It only orders the cuts. */
function shareBeyond({ relaxation }: IntegerSet, side: Constraint): number {
  const high = relaxation.ceiling(side);
  const depth = relaxation.ceiling({ variables: side.variables, coefficients: negated(side.coefficients) });
  if (high === undefined || depth === undefined) return high === undefined ? 1 : 0;
  return (Number(high) - Number(side.bound)) / (Number(high) + Number(depth) + 1) || 0;
}
