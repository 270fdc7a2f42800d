// The double description method, on homogeneous cones.

import { bitsBelow, countBits, intersection, isSubset, setBit, withBit, type Bits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import { abs, divExact, gcd, neg } from '../../numbers/int';
import { combine, dot, makePrimitive, negated, signOfDot, unitVector, type Vector } from '../../numbers/vector';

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
  // Each cut passes over all these lines, so a space that is too wide is given up before it fills the memory.
  spend(length * length * Math.ceil(length / 256));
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
  for (let i = 0; i < rays.length; i++) {
    const ray = rays[i];
    const product = signOfDot(row, ray.vector);
    if (product === 0) kept.push({ vector: ray.vector, saturated: withBit(ray.saturated, rowCount) });
    else if (product < 0) outside.push(i);
    else {
      inside.push(i);
      if (!equality) kept.push(ray);
    }
  }
  for (const o of outside) {
    const own = rays[o].saturated;
    // Among many rows a ray saturates few, so most words are empty.
    const words = [...own.keys()].filter((word) => own[word] !== 0);
    const depth = neg(dot(row, rays[o].vector));
    spend(2 * inside.length * words.length + own.length);
    for (const i of inside) {
      // An edge lies on at least d − 2 hyperplanes, and no third ray lies on all of its own.
      if (countCommonIn(words, own, rays[i].saturated) < pointedDimension - 2) continue;
      const saturated = intersection(rays[i].saturated, own);
      spend(rays.length + 20 * row.length);
      if (hasThirdRay(rays, saturated, words, i, o)) continue;
      setBit(saturated, rowCount);
      const height = dot(row, rays[i].vector);
      const divisor = gcd(height, depth);
      const vector = combine(divExact(height, divisor), rays[o].vector, divExact(depth, divisor), rays[i].vector);
      kept.push({ vector, saturated });
    }
  }
  return { lines, rays: kept, rowCount: rowCount + 1, pointedDimension };
}

function hasThirdRay(
  rays: readonly Ray[],
  saturated: Bits,
  words: readonly number[],
  first: number,
  second: number,
): boolean {
  const count = countCommonIn(words, saturated, saturated);
  for (let i = 0; i < rays.length; i++)
    if (i !== first && i !== second && countCommonIn(words, saturated, rays[i].saturated) === count) return true;
  return false;
}

function countCommonIn(words: readonly number[], a: Bits, b: Bits): number {
  let count = 0;
  for (const word of words) if (word < a.length && word < b.length) count += countBits(a[word] & b[word]);
  return count;
}

/** The cone of some rows, given vectors that are known to generate it: the extreme ones are picked out. */
export function coneSpannedBy(vectors: readonly Vector[], rows: readonly Vector[]): Cone {
  const { length } = rows[0];
  spend(vectors.length * (rows.length * length + vectors.length * (1 + (rows.length >> 5))));
  const everyRow = bitsBelow(rows.length);
  const lines: Vector[] = [];
  const rays: Ray[] = [];
  let across: Cone | undefined;
  for (const vector of vectors) {
    const saturated: number[] = [];
    rows.forEach((row, index) => signOfDot(row, vector) === 0 && setBit(saturated, index));
    if (!isSubset(everyRow, saturated)) rays.push({ vector: makePrimitive([...vector]), saturated });
    else {
      // A line is new if it narrows the space that is orthogonal to all lines so far.
      across = cut(across ?? wholeSpace(length), vector, true);
      if (across.lines.length + lines.length < length) lines.push(vector);
    }
  }
  const isExtreme = ({ saturated }: Ray, index: number): boolean =>
    !rays.some(
      (other, i) =>
        i !== index && isSubset(saturated, other.saturated) && (i < index || !isSubset(other.saturated, saturated)),
    );
  return { lines, rays: rays.filter(isExtreme), rowCount: rows.length, pointedDimension: length - lines.length };
}
