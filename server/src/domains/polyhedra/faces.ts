// Which constraints a polyhedron needs, given the rays that each one touches.

import { bitsBelow, countCommon, isSubset, type Bits } from '../../numbers/bits';
import type { System } from '../constraint';
import { ascending } from '../minimal-subset';
import { irredundantBySimplex } from './by-simplex';

/**
 * By the face that each constraint touches. A facet needs one constraint, a strict one if any is.
 * A smaller face needs one only to be cut off, unless a face around it is cut off already.
 */
export function irredundantByFaces(
  system: System,
  faces: readonly Bits[],
  vertices: Bits,
  rayCount: number,
  dimension: number,
): number[] {
  const everything = bitsBelow(rayCount);
  const equalities: number[] = [];
  const touching: number[] = [];
  faces.forEach((face, index) => {
    if (isSubset(everything, face)) equalities.push(index);
    else if (countCommon(face, vertices) > 0) touching.push(index);
  });
  const isStrict = (at: number): boolean => system[touching[at]].relation === '<';
  const liesOn = (at: number, other: number): boolean => isSubset(faces[touching[at]], faces[touching[other]]);
  const needed = touching.filter((_, at) => !isReplaced(at, touching.length, liesOn, isStrict));
  if (equalities.length > 0) needed.push(...irredundantBySimplex(system, equalities, dimension));
  return needed.sort(ascending);
}

/** Whether another of `count` inequalities makes this one needless. `liesOn` says that the first's face is part of the second's. */
export function isReplaced(
  own: number,
  count: number,
  liesOn: (first: number, second: number) => boolean,
  isStrict: (index: number) => boolean,
): boolean {
  for (let other = 0; other < count; other++) {
    if (other === own || !liesOn(own, other) || (isStrict(own) && !isStrict(other))) continue;
    if (other < own || isStrict(other) !== isStrict(own) || !liesOn(other, own)) return true;
  }
  return false;
}
