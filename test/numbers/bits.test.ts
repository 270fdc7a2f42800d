import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  bitsBelow,
  countCommon,
  hasBit,
  intersection,
  isSubset,
  withBit,
  type Bits,
} from '../../server/src/numbers/bits';
import { forAll, PATIENCE } from '../support/arbitraries-run';

const INDICES = [0, 1, 30, 31, 32, 33, 63, 64, 95, 96];
const members = (bits: Bits): number[] => INDICES.filter((index) => hasBit(bits, index));

it('bit sets behave as lists of indices do, across word borders', PATIENCE, () => {
  forAll(
    fc.tuple(fc.subarray(INDICES), fc.subarray(INDICES), fc.constantFrom(...INDICES)),
    300,
    ([first, second, count]) => {
      const [a, b] = [first, second].map((indices) => indices.reduce<Bits>(withBit, []));
      const common = first.filter((index) => second.includes(index));
      expect([members(intersection(a, b)), countCommon(a, b), isSubset(a, b)]).toEqual([
        common,
        common.length,
        common.length === first.length,
      ]);
      expect(members(bitsBelow(count))).toEqual(INDICES.filter((index) => index < count));
    },
  );
});
