import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as int from '../../server/src/numbers/int';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { abs, floorDiv, gcd } from '../support/oracle-rows';
import { canonical, integers, positives } from './integers';

describe('Int', PATIENCE, () => {
  it('adds, multiplies and compares as bigints do, in canonical form', () => {
    forAll(fc.tuple(integers, integers), 800, ([a, b]) => {
      const [x, y] = [int.fromBig(a), int.fromBig(b)];
      const results = [
        x,
        int.add(x, y),
        int.sub(x, y),
        int.mul(x, y),
        int.neg(x),
        int.abs(x),
        int.gcd(x, y),
        int.parseDigits(`${abs(a)}`),
      ];
      expect(results).toEqual([a, a + b, a - b, a * b, -a, abs(a), gcd(a, b), abs(a)].map(canonical));
      expect([x === y, x < y, int.sign(x)]).toEqual([a === b, a < b, Math.sign(Number(a))]);
      if (b !== 0n) expect(int.divExact(canonical(a * b), y)).toBe(x);
    });
  });

  it('divides with rounding as bigints do', () => {
    forAll(fc.tuple(integers, positives, positives), 800, ([a, b, c]) => {
      const [x, y, z] = [a, b, c].map(canonical);
      const results = [int.floorDiv(x, y), int.ceilDiv(x, y), int.mod(x, y), int.lcm(y, z)];
      expect(results).toEqual(
        [floorDiv(a, b), -floorDiv(-a, b), a - b * floorDiv(a, b), (b * c) / gcd(b, c)].map(canonical),
      );
    });
  });
});

describe('approximate', PATIENCE, () => {
  /** A double times 2^1074, which is whole. */
  function inQuanta(value: number): bigint {
    let shift = 1074n;
    for (; !Number.isInteger(value); shift--) value *= 2;
    return BigInt(value) << shift;
  }

  it('errs by less than 1e-15 of the value plus 1e-290, and stops at 1e300', () => {
    forAll(
      fc.tuple(integers, positives),
      1000,
      ([a, b], note) => {
        const value = int.approximate(canonical(a), canonical(b));
        if (abs(a) > b * BigInt(1e300)) {
          expect(value).toBe(a < 0n ? -1e300 : 1e300);
          return note('huge');
        }
        const error = abs(inQuanta(value) * b - (a << 1074n));
        expect(error).toBeLessThan((abs(a) << 1074n) / 10n ** 15n + (b << 1074n) / 10n ** 290n);
        note(a !== 0n && Math.abs(value) < 1e-290 ? 'tiny' : 'usual');
      },
      ['huge', 'tiny', 'usual'],
    );
  });
});
