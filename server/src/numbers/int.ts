import { spend } from './budget';

/**
 * An integer of any size: a number if it is safe (below 2^53 in magnitude), otherwise a bigint.
 * The form is canonical, so `===` and `<` compare values. Each operation checks that its double
 * result is safe, which proves it exact, and is redone in bigints if not.
 */
export type Int = number | bigint;

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIG = BigInt(MAX_SAFE);

const SIZE_STEPS = [128, 512, 2048, 8192, 32768, 131072, 524288].map((bits) => ({
  limit: 1n << BigInt(bits),
  cost: 8 + bits / 32 + Math.round((bits / 256) ** 1.7),
}));

function costOf(value: bigint): number {
  const size = value < 0n ? -value : value;
  for (const step of SIZE_STEPS) if (size < step.limit) return step.cost;
  return size.toString(16).length * 8;
}

export function fromBig(value: bigint): Int {
  if (value <= MAX_SAFE_BIG && value >= -MAX_SAFE_BIG) return Number(value);
  spend(costOf(value));
  return value;
}

export function parseDigits(digits: string): Int {
  return digits.length <= 15 ? Number(digits) : fromBig(BigInt(digits));
}

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= MAX_SAFE && sum >= -MAX_SAFE) return sum;
  }
  return fromBig(BigInt(a) + BigInt(b));
}

export function neg(a: Int): Int {
  return typeof a === 'number' ? 0 - a : -a;
}

export function sub(a: Int, b: Int): Int {
  return add(a, neg(b));
}

export function mul(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    // Adding zero turns -0 into 0.
    const product = a * b + 0;
    if (product <= MAX_SAFE && product >= -MAX_SAFE) return product;
  }
  // Most denominators are 1, and a product would copy the long number.
  return b === 1 ? a : a === 1 ? b : fromBig(BigInt(a) * BigInt(b));
}

export function abs(a: Int): Int {
  return a < 0 ? neg(a) : a;
}

export function sign(a: Int): number {
  return a > 0 ? 1 : a < 0 ? -1 : 0;
}

/** The remainder in [0, m), for m > 0. */
export function mod(a: Int, m: Int): Int {
  const remainder = typeof a === 'number' && typeof m === 'number' ? (a % m) + 0 : fromBig(BigInt(a) % BigInt(m));
  return remainder < 0 ? add(remainder, m) : remainder;
}

/** a / b, where b divides a. */
export function divExact(a: Int, b: Int): Int {
  return typeof a === 'number' && typeof b === 'number' ? a / b + 0 : fromBig(BigInt(a) / BigInt(b));
}

/** ⌊a / b⌋, for b > 0. */
export function floorDiv(a: Int, b: Int): Int {
  return b === 1 ? a : divExact(sub(a, mod(a, b)), b);
}

/** ⌈a / b⌉, for b > 0. */
export function ceilDiv(a: Int, b: Int): Int {
  return neg(floorDiv(neg(a), b));
}

export function gcd(first: Int, second: Int): Int {
  let a = abs(first);
  let b = abs(second);
  while (typeof a !== 'number' || typeof b !== 'number') {
    if (b === 0) return a;
    const remainder = fromBig(BigInt(a) % BigInt(b));
    a = b;
    b = remainder;
  }
  return smallGcd(a, b);
}

function smallGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b > 0x7fffffff || a > 0x7fffffff) {
    if (b === 0) return a;
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  // Remainders of 32-bit integers are several times faster than those of doubles.
  let x = a | 0;
  let y = b | 0;
  while (y !== 0) {
    const remainder = (x % y) | 0;
    x = y;
    y = remainder;
  }
  return x;
}

export function lcm(a: Int, b: Int): Int {
  return a === b ? a : mul(divExact(a, gcd(a, b)), b);
}

/** The inverse of `a` modulo m, for coprime a and m > 0. */
export function inverseModulo(a: Int, m: Int): Int {
  let [remainder, next, factor, nextFactor]: Int[] = [m, mod(a, m), 0, 1];
  while (next !== 0) {
    const quotient = floorDiv(remainder, next);
    [remainder, next] = [next, sub(remainder, mul(quotient, next))];
    [factor, nextFactor] = [nextFactor, sub(factor, mul(quotient, nextFactor))];
  }
  return mod(factor, m);
}

const HUGE = 1e300;

/**
 * a / b for b > 0, clamped to ±1e300. The error is below 1e-15 of the value plus 1e-290.
 * For filters and pictures only.
 */
export function approximate(a: Int, b: Int): number {
  if (typeof a === 'number' && typeof b === 'number') return a / b;
  if (a === 0) return 0;
  const [top, bottom] = [BigInt(a), BigInt(b)];
  const shift = 4 * (bottom.toString(16).length - top.toString(16).length) + 80;
  const quotient = shift >= 0 ? (top << BigInt(shift)) / bottom : top / (bottom << BigInt(-shift));
  return Math.max(-HUGE, Math.min(HUGE, Number(quotient) * 2 ** -shift));
}

export function compareInts(a: Int, b: Int): number {
  return a < b ? -1 : Number(a > b);
}

export function greatestOf(values: readonly Int[]): Int {
  return values.reduce((a, b) => (a > b ? a : b));
}
