// Whether two polyhedra have an exact join, by their generators.

import { hasBit } from '../../numbers/bits';
import type { Point } from '../../numbers/rational';
import { negated } from '../../numbers/vector';
import { inequalitiesOf, negation, withRelation } from '../constraint';
import type { GeneratorPolyhedron } from './by-generators';
import type { Polyhedron } from './polyhedron';

/**
 * The closed polyhedra theorem, and conditions 1 and 2 of the NNC theorem: the join is inexact if
 * a generator of `own` that the closure of `other` does not subsume saturates a constraint that
 * `other` violates. Points inside faces need no test, as the face's own generators then pass it.
 */
export function someGeneratorEscapes(own: GeneratorPolyhedron, other: GeneratorPolyhedron): boolean {
  const { lines, rays } = own.cone;
  for (let index = own.rows.length - 1; index >= 0; index--) {
    if (other.satisfies(own.rows[index], own.system[index])) continue;
    for (const ray of rays) if (hasBit(ray.saturated, index + 1) && !other.subsumes(ray.vector)) return true;
    // A line counts as two rays, and saturates every constraint.
    if (lines.some((line) => !other.subsumes(line) || !other.subsumes(negated(line)))) return true;
  }
  return false;
}

/**
 * Condition 3 of the NNC theorem: a point of `join`, outside `other`, on the hyperplane of a strict
 * constraint of `own` that `other` violates.
 */
export function gapOnStrictFace(join: Polyhedron, own: Polyhedron, other: Polyhedron): Point | undefined {
  for (const strict of own.defining) {
    if (strict.relation !== '<' || other.entails(strict)) continue;
    const face = join.with([withRelation(strict, '=')]);
    const broken = face && other.defining.flatMap(inequalitiesOf).find((half) => !face.entails(half));
    if (face && broken) return face.with([negation(broken)])?.point();
  }
  return undefined;
}
