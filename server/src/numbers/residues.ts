// The integers outside a run of residues, as few residue classes.

import { spend } from './budget';
import { add, divExact, mod, mul, sub, type Int } from './int';

/** A larger prime makes too many classes for it to matter whether it was found. */
const LARGEST_TRIED = 20_000;

/** Ascending and with repeats. The last is composite if the number has several large ones. */
export function primeFactors(whole: Int): Int[] {
  const factors: Int[] = [];
  let rest = whole;
  for (let prime = 2; prime <= LARGEST_TRIED && prime * prime <= rest; prime += prime === 2 ? 1 : 2) {
    spend(1);
    for (; mod(rest, prime) === 0; rest = divExact(rest, prime)) factors.push(prime);
  }
  return rest > 1 ? [...factors, rest] : factors;
}

export interface ResidueClass {
  readonly residue: Int;
  readonly modulus: Int;
}

/** Things that may be too many to list. */
export interface Counted<Item> {
  readonly count: Int;
  readonly items: Iterable<Item>;
}

/**
 * Disjoint classes that make up the integers whose residue is at least `gap`, which is positive. The modulus grows by one
 * of its factors at a time, and only the classes that still meet the gap are divided. So all but the multiples of 2ⁿ are n classes.
 */
export function classesFrom(gap: Int, factors: readonly Int[]): Counted<ResidueClass> {
  const [rising, falling] = [factors, factors.toReversed()].map((order) => refined(gap, order));
  return falling.count < rising.count ? falling : rising;
}

function refined(gap: Int, factors: readonly Int[]): Counted<ResidueClass> {
  const moduli: Int[] = [1];
  for (const factor of factors) moduli.push(mul(moduli[moduli.length - 1], factor));
  const meetingGap = (level: number): Int => (moduli[level] < gap ? moduli[level] : gap);
  function* items(): Generator<ResidueClass> {
    for (let level = 1; level < moduli.length; level++) {
      const [coarse, modulus] = [moduli[level - 1], moduli[level]];
      const [first, step, width] = coarse <= gap ? [gap, 1, 1] : [coarse, coarse, gap];
      for (let start = first; start < modulus; start = add(start, step))
        for (let offset = 0; offset < width; offset++) {
          spend(100);
          yield { residue: add(start, offset), modulus };
        }
    }
  }
  const count = factors.reduce<Int>(
    (sum, factor, level) => add(sum, sub(mul(factor, meetingGap(level)), meetingGap(level + 1))),
    0,
  );
  return { count, items: items() };
}
