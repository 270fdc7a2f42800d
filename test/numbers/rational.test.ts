import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareRatios, formatRatio, valueInside } from '../../server/src/numbers/rational';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { gcd } from '../support/oracle-rows';
import { canonical, integers, positives } from './integers';

const ratios = fc.record({ numerator: integers.map(canonical), denominator: positives.map(canonical) });
const order = (p, q): number =>
  Math.sign(Number(BigInt(p.numerator) * BigInt(q.denominator) - BigInt(q.numerator) * BigInt(p.denominator)));

describe('rationals', PATIENCE, () => {
  it('compare exactly, and have a value strictly between or beyond them', () => {
    forAll(fc.tuple(ratios, ratios), 500, ([p, q]) => {
      expect(compareRatios(p, q)).toBe(order(p, q));
      if (order(p, q) === 0) return;
      const [low, high] = [p, q].sort(order).map((ratio) => ({ ...ratio, strict: true }));
      for (const [lower, upper] of [
        [low, high],
        [low, undefined],
        [undefined, high],
      ]) {
        const value = valueInside({ lower, upper }, false);
        expect([!lower || order(lower, value) < 0, !upper || order(value, upper) < 0]).toEqual([true, true]);
      }
    });
  });

  it('print in lowest terms', () => {
    forAll(fc.tuple(integers, positives), 500, ([a, b]) => {
      const divisor = gcd(a, b);
      expect(formatRatio(canonical(a), canonical(b))).toBe(
        b === divisor ? `${a / b}` : `${a / divisor}/${b / divisor}`,
      );
    });
  });
});
