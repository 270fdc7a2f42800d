import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dot as plainDot, gcd } from '../support/oracle-rows';
import { combine, dot } from '../../server/src/numbers/vector';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { canonical, integers } from './integers';

describe('vectors', PATIENCE, () => {
  it('multiply and combine as bigints do', () => {
    forAll(
      fc.tuple(fc.array(fc.tuple(integers, integers), { maxLength: 3 }), integers, integers),
      500,
      ([entries, p, q]) => {
        const [u, v] = [entries.map(([first]) => first), entries.map(([, second]) => second)];
        expect(dot(u.map(canonical), v.map(canonical))).toBe(canonical(plainDot(u, v)));
        const sum = u.map((entry, i) => p * entry + q * v[i]);
        const divisor = sum.reduce(gcd, 0n) || 1n;
        expect(combine(canonical(p), u.map(canonical), canonical(q), v.map(canonical))).toEqual(
          sum.map((entry) => canonical(entry / divisor)),
        );
      },
    );
  });

  it('keep a small product whose terms a double would round', () => {
    expect(dot([2 ** 27 + 1, 2 ** 27], [2 ** 27 + 1, -(2 ** 27) - 2])).toBe(1);
  });
});
