import fc from 'fast-check';
import { expect } from 'vitest';

const SEED = Number(process.env.POLYJOIN_TEST_SEED || 20090101);
const FACTOR = Number(process.env.POLYJOIN_TEST_RUNS || 1);

/**
 * Checks a property on `runs` × POLYJOIN_TEST_RUNS values, seeded by POLYJOIN_TEST_SEED. It may `note` what kind
 * of case it met. Each of `needed` must come up, so that a generator that has gone stale cannot pass.
 */
export function forAll<T>(
  arbitrary: fc.Arbitrary<T>,
  runs: number,
  property: (value: T, note: (kind: string) => void) => void,
  needed: readonly string[] = [],
): void {
  const seen = new Set<string>();
  const note = (kind: string): void => void seen.add(kind);
  fc.assert(
    fc.property(arbitrary, (value) => void property(value, note)),
    { seed: SEED, numRuns: Math.ceil(runs * FACTOR), unbiased: true },
  );
  if (FACTOR >= 1)
    expect(
      needed.filter((kind) => !seen.has(kind)),
      'kinds of case that never came up',
    ).toEqual([]);
}

/** For a test's options: the guard against hangs grows with the runs. */
export const PATIENCE = { timeout: 120_000 * Math.max(1, FACTOR) };
