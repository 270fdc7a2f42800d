// The double description method, on homogeneous cones.

import { bitsBelow, countCommon, intersection, isSubset, setBit, withBit, type Bits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import { abs, divExact, gcd, neg, type Int } from '../../numbers/int';
import { combine, dot, negated, unitVector, type Vector } from '../../numbers/vector';

export interface Ray {
  readonly vector: Vector;
  /** The rows that the ray saturates. */
  readonly saturated: Bits;
}

/** The minimal generators of { y : row·y ≥ 0 (or = 0) for each row so far }. */
export interface Cone {
  readonly lines: readonly Vector[];
  readonly rays: readonly Ray[];
  readonly rowCount: number;
  /** The dimension of the space, less the lines and the equalities that removed one. */
  readonly pointedDimension: number;
}

export function wholeSpace(length: number): Cone {
  spend(length * length);
  return { lines: Array.from({ length }, (_, i) => unitVector(length, i)), rays: [], rowCount: 0, pointedDimension: 0 };
}

/**
 * One step of the double description method (Motzkin, Chernikova). By duality it serves both
 * directions: given generators as rows, it yields constraints.
 */
export function cut(cone: Cone, row: Vector, equality: boolean): Cone {
  spend(2 * row.length * (cone.lines.length + cone.rays.length));
  const crossing = cone.lines.findIndex((line) => dot(row, line) !== 0);
  return crossing >= 0 ? cutLine(cone, row, equality, crossing) : cutRays(cone, row, equality);
}

/** Slides every other generator along a crossing line onto the hyperplane; half of that line remains. */
function cutLine(
  { lines, rays, rowCount, pointedDimension }: Cone,
  row: Vector,
  equality: boolean,
  crossing: number,
): Cone {
  const product = dot(row, lines[crossing]);
  const inward = product > 0 ? lines[crossing] : negated(lines[crossing]);
  const slide = (vector: Vector): Vector => {
    const offset = dot(row, vector);
    return offset === 0 ? vector : combine(abs(product), vector, neg(offset), inward);
  };
  const slid = rays.map(({ vector, saturated }): Ray => ({
    vector: slide(vector),
    saturated: withBit(saturated, rowCount),
  }));
  if (!equality) slid.push({ vector: inward, saturated: bitsBelow(rowCount) });
  return {
    lines: lines.filter((_, i) => i !== crossing).map(slide),
    rays: slid,
    rowCount: rowCount + 1,
    pointedDimension: pointedDimension + (equality ? 0 : 1),
  };
}

/** Keeps the rays that satisfy the row, and adds one on the hyperplane for each edge that crosses it. */
function cutRays({ lines, rays, rowCount, pointedDimension }: Cone, row: Vector, equality: boolean): Cone {
  const kept: Ray[] = [];
  const inside: number[] = [];
  const outside: number[] = [];
  const products: Int[] = [];
  for (let i = 0; i < rays.length; i++) {
    const ray = rays[i];
    const product = dot(row, ray.vector);
    products.push(product);
    if (product === 0) kept.push({ vector: ray.vector, saturated: withBit(ray.saturated, rowCount) });
    else if (product < 0) outside.push(i);
    else {
      inside.push(i);
      if (!equality) kept.push(ray);
    }
  }
  const words = 1 + (rowCount >> 5);
  for (const o of outside) {
    spend(2 * inside.length * words);
    for (const i of inside) {
      // An edge lies on at least d − 2 hyperplanes, and no third ray lies on all of its own.
      if (countCommon(rays[i].saturated, rays[o].saturated) < pointedDimension - 2) continue;
      const saturated = intersection(rays[i].saturated, rays[o].saturated);
      spend(rays.length + 20 * row.length);
      if (hasThirdRay(rays, saturated, i, o)) continue;
      setBit(saturated, rowCount);
      const divisor = gcd(products[i], products[o]);
      const vector = combine(
        divExact(products[i], divisor),
        rays[o].vector,
        divExact(neg(products[o]), divisor),
        rays[i].vector,
      );
      kept.push({ vector, saturated });
    }
  }
  return { lines, rays: kept, rowCount: rowCount + 1, pointedDimension };
}

function hasThirdRay(rays: readonly Ray[], saturated: Bits, first: number, second: number): boolean {
  for (let i = 0; i < rays.length; i++)
    if (i !== first && i !== second && isSubset(saturated, rays[i].saturated)) return true;
  return false;
}
