import { approximate } from '../numbers/int';
import type { Range } from '../numbers/rational';
import type { Bounds } from './domain';

export function boundsOfRanges(dimension: number, rangeOf: (variable: number) => Range): Bounds {
  const bounds = new Float64Array(2 * dimension);
  for (let variable = 0; variable < dimension; variable++) {
    const { lower, upper } = rangeOf(variable);
    bounds[2 * variable] = lower ? approximate(lower.numerator, lower.denominator) : -Infinity;
    bounds[2 * variable + 1] = upper ? approximate(upper.numerator, upper.denominator) : Infinity;
  }
  return bounds;
}

/** Far more than `approximate` can be off by, so that a filter on doubles never drops a true case. */
function tolerance(value: number): number {
  return Math.abs(value) * 1e-13 + 1e-280;
}

/** Grown on every side by `margin`, and by the rounding error. */
export function widened(bounds: Bounds, margin: number): Bounds {
  return bounds.map((value, i) => (i & 1 ? value + margin + tolerance(value) : value - margin - tolerance(value)));
}

/** False only if the first exact box does not contain the second. */
export function mayContain(outer: Bounds, inner: Bounds): boolean {
  for (let i = 0; i < outer.length; i += 2) {
    if (inner[i] < outer[i] - tolerance(outer[i]) || inner[i + 1] > outer[i + 1] + tolerance(outer[i + 1])) return false;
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
