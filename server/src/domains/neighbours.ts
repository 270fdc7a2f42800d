// Where to look for the shapes that matter to a shape or a point, for any domain.

import { approximate } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { blankBounds, touchingReach, type Bounds } from './bounds';
import type { Bounded, Domain } from './domain';

export function boundsOfPoint<Shape extends object>(domain: Domain<Shape>, point: Point): Bounds {
  if (domain.neighbours?.boundsOfPoint) return domain.neighbours.boundsOfPoint(point);
  const bounds = blankBounds(2 * domain.dimension);
  for (let side = 0; side < bounds.length; side++) bounds[side] = approximate(point[(side >> 1) + 1], point[0]);
  return bounds;
}

/** Boxes of which one meets the bounds of every shape that overlaps this one or can merge with it. */
export function reachOf<Shape extends object>(domain: Domain<Shape>, shape: Shape, bounds: Bounds): Bounds[] {
  return domain.neighbours?.reach?.(shape, bounds) ?? touchingReach(bounds, domain.integer);
}

/** False only if neither of two shapes lies inside the other, and their join is inexact. It is cheap, and not charged. */
export function mayCombine<Shape extends object>(domain: Domain<Shape>, a: Bounded<Shape>, b: Bounded<Shape>): boolean {
  return domain.neighbours?.mayCombine?.(a, b) ?? true;
}
