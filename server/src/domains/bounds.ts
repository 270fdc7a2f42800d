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
  const size = Math.abs(value);
  return (size < 1e300 ? size : 1e300) * 1e-13 + 1e-280;
}

/** The tolerance is that of the sum, in which the tolerance of a smaller bound would be rounded away. */
const growth = (bound: number, margin: number): number => margin + tolerance(Math.abs(bound) + margin);

/** Grown on every side by `margin`, and by the rounding error. */
export function widened(bounds: Bounds, margin: number): Bounds {
  const result = blankBounds(bounds.length);
  for (let i = 0; i < bounds.length; i += 2) {
    result[i] = bounds[i] - growth(bounds[i], margin);
    result[i + 1] = bounds[i + 1] + growth(bounds[i + 1], margin);
  }
  return result;
}

/** A query that meets every box around this one. */
export function insideOut(bounds: Bounds): Bounds {
  const result = blankBounds(bounds.length);
  for (let i = 0; i < bounds.length; i += 2) {
    result[i] = Math.min(bounds[i + 1], Number.MAX_VALUE) - tolerance(bounds[i + 1]);
    result[i + 1] = Math.max(bounds[i], -Number.MAX_VALUE) + tolerance(bounds[i]);
  }
  return result;
}

/** Whether two open boxes meet. So that touching counts, one must be widened. */
export function meets(query: Bounds, box: Bounds): boolean {
  for (let i = 0; i < query.length; i += 2) if (query[i] >= box[i + 1] || box[i] >= query[i + 1]) return false;
  return true;
}

/** Fractions within these limits compare as their doubles do: two that differ do so by more than a rounding error. */
export const EXACT_IN_DOUBLES = { numerator: 2 ** 36, denominator: 2 ** 14 };

/** False only if each exact box sticks out of the other, and they differ along two axes or more. */
export function mayNestOrAlign(a: Bounds, b: Bounds): boolean {
  let axes = 0;
  let outside = 0;
  for (let i = 0; i < a.length; i += 2) {
    const here = protrusion(b[i], a[i]) | protrusion(a[i + 1], b[i + 1]);
    outside |= here;
    if (here !== 0 && ++axes > 1 && outside === 3) return false;
  }
  return true;
}

/** 1 if the first exact value is certainly the greater, and 2 if the second is. */
function protrusion(a: number, b: number): number {
  if (a === b) return 0;
  const margin = tolerance(a);
  return a - b > margin ? 1 : b - a > margin ? 2 : 0;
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
