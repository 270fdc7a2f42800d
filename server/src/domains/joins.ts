// How the join of a group of shapes lies to their union, for any domain.

import type { Point } from '../numbers/rational';
import { LEAVES_UNION, type Domain, type JoinPlacement, type Union } from './domain';
import { uncoveredBy } from './inclusion';

/** The join of one or more shapes if it is their union. Two are decided by their domain's theorem. */
export function exactJoinOf<Shape extends object>(domain: Domain<Shape>, shapes: readonly Shape[]): Shape | undefined {
  const [a, b] = shapes;
  if (shapes.length === 1) return a;
  if (shapes.length === 2) return domain.contains(a, b) ? a : domain.contains(b, a) ? b : domain.exactJoinOfPair(a, b);
  if (domain.groups?.exactJoinOfMany) return domain.groups.exactJoinOfMany(shapes);
  const join = domain.join(shapes);
  return uncoveredBy(domain, join, shapes) ? undefined : join;
}

/** A point of an inexact join that lies in none of the shapes. */
export function witnessOf<Shape extends object>(domain: Domain<Shape>, shapes: readonly Shape[]): Point {
  const { groups } = domain;
  const witness = groups?.gapInJoin ? groups.gapInJoin(shapes) : uncoveredBy(domain, domain.join(shapes), shapes);
  if (!witness) throw new Error('A join that was judged inexact has no point outside the union.');
  return witness;
}

export function placeJoin<Shape extends object>(
  domain: Domain<Shape>,
  shapes: readonly Shape[],
  union: Union<Shape>,
): JoinPlacement<Shape> {
  return domain.groups?.placeJoin(shapes, union) ?? placeByJoining(domain, shapes, union);
}

export function placeByJoining<Shape extends object>(
  domain: Domain<Shape>,
  shapes: readonly Shape[],
  union: Union<Shape>,
): JoinPlacement<Shape> {
  const join = domain.join(shapes);
  const gap = uncoveredBy(domain, join, shapes);
  if (!gap) return { kind: 'exact', join };
  return union.holds(gap) && union.covers(join) ? { kind: 'has a gap', gap, join } : LEAVES_UNION;
}
