import { add, ceilDiv, mod, mul, neg, sub, type Int } from '../../numbers/int';

/**
 * The bound `≤ v` has weight `v·step` and `< v` has `v·step − 1`, with v an integer in the graph's
 * scale. `step` exceeds the length of any path, so weights add and compare as plain integers, and a
 * sum is strict when it falls short of a multiple of `step`. Integer graphs have step 1.
 * No bound is `Infinity`.
 */
export type Weight = Int;

export function plus(a: Weight, b: Weight): Weight {
  return a === Infinity || b === Infinity ? Infinity : add(a, b);
}

/** A sum of doubles is exact where it is safe, and is beyond every safe or infinite limit where it is not. */
export function sumIsAtMost(a: Weight, b: Weight, limit: Weight): boolean {
  return typeof a === 'number' && typeof b === 'number' && typeof limit === 'number'
    ? a + b <= limit
    : plus(a, b) <= limit;
}

export function weightOf(value: Int, strict: boolean, step: number): Weight {
  return strict ? sub(mul(value, step), 1) : mul(value, step);
}

export function valueOf(weight: Weight, step: number): Int {
  // A quotient of safe integers never rounds to an integer that it is not.
  return typeof weight === 'number' ? Math.ceil(weight / step) + 0 : ceilDiv(weight, step);
}

export function isStrict(weight: Weight, step: number): boolean {
  return typeof weight === 'number' ? weight / step < Math.ceil(weight / step) : mod(weight, step) !== 0;
}

/** Multiplies the value; a strict sum comes out short by exactly 1 again. */
export function rescaled(weight: Weight, factor: Int, step: number): Weight {
  return weight === Infinity ? weight : weightOf(mul(valueOf(weight, step), factor), isStrict(weight, step), step);
}

/** The weight of the opposite arc that holds exactly where this arc fails. */
export function complement(weight: Weight): Weight {
  return sub(neg(weight), 1);
}
