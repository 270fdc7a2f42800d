// Boxes whose bounds all overlap: the index against all pairs, and how many it offers.

import { expect, test, vi } from 'vitest';
import { constraintOf } from '../../server/src/domains/constraint';
import { uncoveredBy } from '../../server/src/domains/inclusion';
import { PLAIN_KINDS } from '../../server/src/domains/kinds';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { mul } from '../../server/src/numbers/int';
import { DisjunctIndex } from '../../server/src/powerset/index/disjunct-index';
import { coverOf } from '../../server/src/powerset/index/union';
import { isDisjunct, Manager } from '../../server/src/powerset/manager';
import { mergeAllPairs } from '../../server/src/powerset/merging/merging';
import { findPairs } from '../../server/src/powerset/merging/pairs';
import { randomFrom } from '../support/random';

/** Offers every slot for every question. */
class AllPairs extends DisjunctIndex {
  copy = () => new AllPairs(this.manager, this.disjuncts);
  withinReach = (own, least = 0) => this.slots().filter((slot) => slot !== own && slot >= least);
  perhapsInside = () => this.slots();
  someAround = (_, holds) => this.slots().some(holds);
  firstAround = (_, holds) => this.slots().find(holds);
}

/** The ends of the i-th of n boxes. */
const FAMILIES = {
  plain: (i, n) => [0, i + 1, 0, n - i, 0, 1],
  centred: (i, n) => [-i - 1, i + 1, i - n, n - i, 0, 1],
  layered: (i, n) => [0, (i >> 1) + 1, 0, n - (i >> 1), 2 * (i & 1), 2 + (i & 1)],
  filled: (i, n, random) => (i & 1 ? [0, i, 0, n - i, 0, 1] : [0, random.below(n / 2), 0, random.below(n / 2), 0, 1]),
  sliding: (i, n) => [i, i + n, 0, 1, 0, 1],
};

function indexOf(name, boxes, { random = undefined, unit = 1, Index = DisjunctIndex } = {}) {
  const manager = new Manager(PLAIN_KINDS.find((kind) => kind.name === name).create(3), DEFAULT_BUDGET);
  const systemOf = (ends) =>
    ends.flatMap((end, side) => {
      const sign = side & 1 ? 1 : -1;
      if (random?.below(150) === 0) return [];
      // A hair that doubles do not see in a large unit.
      const scaled = mul(sign * end + 0, unit);
      const bound = typeof scaled === 'bigint' && random.below(8) === 0 ? scaled + 1n : scaled;
      return [constraintOf([side >> 1], [sign], random?.below(12) === 0 ? '<' : '<=', bound)];
    });
  return new Index(manager, boxes.map((ends) => manager.fromSystem(systemOf(ends))).filter(isDisjunct));
}

const boxesOf = (family, n, random) =>
  random.shuffled(Array.from({ length: n }, (_, i) => FAMILIES[family](i, n, random)));
const CASES = ['box', 'int box'].flatMap((name) => Object.keys(FAMILIES).map((family) => [name, family]));

test.each(CASES)('%s, %s: the merges and findings are those of all pairs', (name, family) => {
  let related = 0;
  for (let seed = 0; seed < 3; seed++) {
    const random = randomFrom(seed);
    const boxes = boxesOf(family, 240, random);
    for (const box of boxes.slice(0, 30)) boxes.push(box.with(5, box[5] + 1).with(4, box[4] + 1), box);
    const index = indexOf(name, boxes, { random: seed > 0 ? random : undefined, unit: seed === 2 ? 2n ** 60n : 1 });
    const plain = new AllPairs(index.manager, index.disjuncts);
    const findingsOf = (of) => {
      const { subsumptions, pairs } = findPairs(of.copy());
      return [...subsumptions, ...pairs.map(({ first, second }) => [first, second])];
    };
    const findings = findingsOf(index);
    expect(findings, `seed ${seed}`).toEqual(findingsOf(plain));
    related += findings.length;
    expect(mergeAllPairs(index).parts, `seed ${seed}`).toEqual(mergeAllPairs(plain).parts);
    expect(index.slots(), `seed ${seed}`).toEqual(plain.slots());
  }
  expect(related).toBeGreaterThan(100);
});

test.each(CASES)('%s, %s: four times the boxes are not sixteen times the candidates', (name, family) => {
  const [few, many] = [600, 2400].map((n) => {
    const index = indexOf(name, boxesOf(family, n, randomFrom(1)));
    const { domain } = index.manager;
    const { mayCombine } = domain;
    let candidates = n;
    domain.mayCombine = (a, b) => (candidates++, mayCombine(a, b));
    findPairs(index.copy());
    mergeAllPairs(index);
    return candidates;
  });
  // A line through a k-d tree meets the root of its leaves, which makes eight.
  expect(many / few).toBeLessThan(9);
});

test('a box among hundreds that overlap it gets a cover with none to spare, and they are not listed for it', () => {
  const index = indexOf('box', boxesOf('sliding', 600, randomFrom(1)));
  const listing = vi.spyOn(index, 'overlapping');
  const covers = index.slots().map((slot) => coverOf(index, slot));
  expect(covers.filter((cover) => !cover)).toHaveLength(2);
  expect(listing).not.toHaveBeenCalled();
  covers.forEach((cover, slot) => {
    if (!cover) return;
    expect(cover).toHaveLength(2);
    expect(cover).not.toContain(slot);
    expect(uncoveredBy(index.manager.domain, index.at(slot).shape, index.shapesAt(cover))).toBeUndefined();
  });
});
