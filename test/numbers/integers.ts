import fc from 'fast-check';

const near = (centres: fc.Arbitrary<bigint>): fc.Arbitrary<bigint> =>
  fc
    .tuple(centres, fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
    .map(([centre, offset, sign]) => sign * (centre + offset));

/** Dense where values, their sums or their products change from doubles to bigints. */
export const integers = fc.oneof(
  fc.bigInt(-6n, 6n),
  near(fc.constantFrom(2n ** 26n, 94906266n, 2n ** 31n, 2n ** 32n, 2n ** 52n, 2n ** 53n, 2n ** 53n / 3n, 2n ** 64n)),
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
  fc.tuple(fc.bigInt(-(2n ** 70n), 2n ** 70n), fc.bigInt(0n, 1200n)).map(([digits, shift]) => (digits << shift) / 3n),
);

export const positives = integers.map((n) => (n > 0n ? n : 1n - n));

/** The one form that an Int may have; `toBe` also tells 0 from −0. */
export const canonical = (n: bigint): number | bigint => (n > -(2n ** 53n) && n < 2n ** 53n ? Number(n) : n);
