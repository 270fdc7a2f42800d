import { spend } from './budget';
import { add, divExact, gcd, MAX_SAFE, mul, neg, sign, type Int } from './int';

export type Vector = readonly Int[];

export function zeros(length: number): Int[] {
  return new Array<Int>(length).fill(0);
}

export function unitVector(length: number, index: number): Int[] {
  const vector = zeros(length);
  vector[index] = 1;
  return vector;
}

export function negated(vector: Vector): Int[] {
  return vector.map(neg);
}

export function multiplied(vector: Vector, factor: Int): Int[] {
  return vector.map((entry) => mul(entry, factor));
}

/** By a divisor of all its entries. */
export function divided(vector: Vector, divisor: Int): Int[] {
  return vector.map((entry) => divExact(entry, divisor));
}

export function dot(u: Vector, v: Vector): Int {
  let sum = 0;
  let magnitude = 0;
  for (let i = 0; i < u.length; i++) {
    const a = u[i];
    const b = v[i];
    if (typeof a !== 'number' || typeof b !== 'number') return checkedDot(u, v);
    const product = a * b;
    sum += product;
    magnitude += Math.abs(product);
  }
  // Every product and partial sum is at most `magnitude`, so none was rounded.
  return magnitude <= MAX_SAFE ? sum : checkedDot(u, v);
}

/** The sign of u·v, from doubles unless they are too close to call. */
export function signOfDot(u: Vector, v: Vector): number {
  let sum = 0;
  let magnitude = 0;
  for (let i = 0; i < u.length; i++) {
    const product = Number(u[i]) * Number(v[i]);
    sum += product;
    magnitude += Math.abs(product);
  }
  if (magnitude <= MAX_SAFE) return sign(sum);
  spend(4 * u.length);
  // A term is rounded three times, and once in each addition, by half an epsilon. An overflow fails the test.
  return sign(Math.abs(sum) > magnitude * (u.length + 3) * Number.EPSILON ? sum : checkedDot(u, v));
}

function checkedDot(u: Vector, v: Vector): Int {
  let sum: Int = 0;
  for (let i = 0; i < u.length; i++) if (u[i] !== 0) sum = add(sum, mul(u[i], v[i]));
  return sum;
}

/** Divides a vector, in place, by the greatest common divisor of its entries. */
export function makePrimitive(vector: Int[]): Int[] {
  let divisor: Int = 0;
  for (let i = 0; i < vector.length && divisor !== 1; i++) if (vector[i] !== 0) divisor = gcd(vector[i], divisor);
  if (divisor > 1) for (let i = 0; i < vector.length; i++) vector[i] = divExact(vector[i], divisor);
  return vector;
}

/** p·u + q·v. */
export function weightedSum(p: Int, u: Vector, q: Int, v: Vector): Int[] {
  const result = new Array<Int>(u.length);
  for (let i = 0; i < u.length; i++) {
    const a = u[i];
    const b = v[i];
    const small = typeof p === 'number' && typeof q === 'number' && typeof a === 'number' && typeof b === 'number';
    result[i] = small && Math.abs(p * a) + Math.abs(q * b) <= MAX_SAFE ? p * a + q * b + 0 : add(mul(p, a), mul(q, b));
  }
  return result;
}

/** The primitive vector in the direction of p·u + q·v. */
export function combine(p: Int, u: Vector, q: Int, v: Vector): Int[] {
  return makePrimitive(weightedSum(p, u, q, v));
}
