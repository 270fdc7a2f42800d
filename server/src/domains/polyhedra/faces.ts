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
  const isStrict = (index: number): boolean => system[index].relation === '<';
  const replaces = (other: number, index: number): boolean => {
    if (other === index || !isSubset(faces[index], faces[other]) || (isStrict(index) && !isStrict(other))) return false;
    return other < index || isStrict(other) !== isStrict(index) || !isSubset(faces[other], faces[index]);
  };
  const needed = touching.filter((index) => !touching.some((other) => replaces(other, index)));
  if (equalities.length > 0) needed.push(...irredundantBySimplex(system, equalities, dimension));
  return needed.sort(ascending);
}
