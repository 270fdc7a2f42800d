// Boxes of doubles around shapes, for choosing candidates.

import { approximate } from '../numbers/int';
import type { Range } from '../numbers/rational';

/**
 * Lower and upper bound of each variable in turn, then of any further linear forms that the domain
 * chooses. They are doubles, off by rounding alone, and serve only to choose candidates.
 */
export type Bounds = readonly number[];

/** Bounds to be filled in. A plain array of doubles is made and collected far faster than a typed one. */
export function blankBounds(length: number): number[] {
  const bounds = new Array<number>(length);
  for (let i = 0; i < length; i++) bounds[i] = NaN;
  return bounds;
}

export function boundsOfRanges(dimension: number, rangeOf: (variable: number) => Range): Bounds {
  const bounds = blankBounds(2 * dimension);
  for (let variable = 0; variable < dimension; variable++) {
    const { lower, upper } = rangeOf(variable);
    bounds[2 * variable] = lower ? approximate(lower.numerator, lower.denominator) : -Infinity;
    bounds[2 * variable + 1] = upper ? approximate(upper.numerator, upper.denominator) : Infinity;
  }
  return bounds;
}

/** Far more than `approximate` can be off by, so that a filter on doubles never drops a true case. */
function tolerance(value: number): number {
  return Math.min(Math.abs(value), 1e300) * 1e-13 + 1e-280;
}

function moved(bounds: Bounds, margin: number, outwards: 1 | -1): Bounds {
  const result = blankBounds(bounds.length);
  for (let i = 0; i < bounds.length; i++)
    result[i] = bounds[i] + (i & 1 ? outwards : -outwards) * (margin + tolerance(bounds[i]));
  return result;
}

/** Grown on every side by `margin`, and by the rounding error. */
export function widened(bounds: Bounds, margin: number): Bounds {
  return moved(bounds, margin, 1);
}

/** Shrunk on every side by the rounding error. */
export function narrowed(bounds: Bounds): Bounds {
  return moved(bounds, 0, -1);
}

/** False only if the first exact box does not contain the second. */
export function mayContain(outer: Bounds, inner: Bounds): boolean {
  for (let i = 0; i < outer.length; i += 2) {
    if (inner[i] < outer[i] && inner[i] < outer[i] - tolerance(outer[i])) return false;
    if (inner[i + 1] > outer[i + 1] && inner[i + 1] > outer[i + 1] + tolerance(outer[i + 1])) return false;
  }
  return true;
}

/**
 * Rational shapes merge only if their closures touch. The integer points of a box, BD shape or
 * octagon are connected by steps of at most 1 in each variable, so those merge only within 1.
 */
export function touchingReach(bounds: Bounds, integer: boolean): Bounds[] {
  return [widened(bounds, integer ? 1 : 0)];
}
