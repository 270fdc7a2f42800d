// The fast paths of subtraction, each against the plain way.

import { describe, expect, test } from 'vitest';
import { constraintOf } from '../../server/src/domains/constraint';
import { graphOf, inScale } from '../../server/src/domains/graph/graph';
import { GraphDomain } from '../../server/src/domains/graph/graph-domain';
import { reductionOf } from '../../server/src/domains/graph/reduction';
import { piecesOutside, shapesOverlap, uncoveredBy } from '../../server/src/domains/inclusion';
import { kindSpelled } from '../../server/src/language/meaning/header';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { mul } from '../../server/src/numbers/int';
import { piecesAvoiding } from '../../server/src/powerset/algebra/difference';
import { PiecesIndex } from '../../server/src/powerset/algebra/pieces-index';
import { DisjunctIndex } from '../../server/src/powerset/index/disjunct-index';
import { isDisjunct, Manager } from '../../server/src/powerset/manager';
import { mergeAllPairs } from '../../server/src/powerset/merging/merging';
import { randomFrom } from '../support/random';

/** On so coarse a grid that sides often coincide. Some shapes are flat, and some unbounded. */
function randomSystem(random, family, factors = [1]) {
  const relation = () => random.pick(['<', '<=', '<=']);
  const box = [0, 1, 2].flatMap((variable) => {
    const low = random.below(5);
    return [
      constraintOf([variable], [-1], relation(), 0 - low),
      constraintOf([variable], [1], relation(), low + random.below(7)),
    ];
  });
  const cuts = Array.from({ length: family === 'box' ? 0 : random.below(3) }, () => {
    const first = random.pick([1, -1]) * random.pick(factors);
    const second = family === 'octagon' ? random.pick([first, -first]) : -first;
    const variables = random.pick([
      [0, 1],
      [0, 2],
      [1, 2],
    ]);
    return constraintOf(variables, [first, second], relation(), 4 * (first + second) + random.below(5) - 1);
  });
  return [...box.filter(() => random.below(12) > 0), ...cuts];
}

test('a graph less another is the same set, in disjoint pieces that are fewer in all', () => {
  const random = randomFrom(1);
  const counts = { fast: 0, plain: 0 };
  for (let round = 0; round < 1000; round++) {
    const octagonal = round % 2 === 0;
    const domain = new GraphDomain(octagonal, round % 4 < 2, 3);
    const [a, b] = [0, 1].map(() =>
      domain.fromConstraints(randomSystem(random, octagonal ? 'octagon' : 'bds', [1, 1, 1, 3, 2 ** 49])),
    );
    if (!a || !b) continue;
    const [fast, plain] = [domain.minus(a, b), [...piecesOutside(domain, a, domain.constraints(b))]];
    expect(fast.filter((piece) => uncoveredBy(domain, piece, plain))).toEqual([]);
    expect(plain.filter((piece) => uncoveredBy(domain, piece, fast))).toEqual([]);
    expect(fast.some((piece, i) => fast.slice(0, i).some((other) => shapesOverlap(domain, piece, other)))).toBe(false);
    if (!shapesOverlap(domain, a, b)) continue;
    counts.fast += fast.length;
    counts.plain += plain.length;
  }
  expect(counts.fast).toBeLessThan(counts.plain);
});

test('a zone has the same reduction in doubles as in a unit too fine for them', () => {
  const random = randomFrom(3);
  const seen = new Set();
  for (let round = 0; round < 2000; round++) {
    const domain = new GraphDomain(false, round % 4 === 0, 3);
    const graph = domain.fromConstraints(randomSystem(random, 'bds', [1, 1, 1, 3, 2 ** 49]));
    if (!graph) continue;
    const fine = mul(graph.scale, 2n ** 60n);
    const fast = reductionOf(domain.layout, graph);
    expect(fast).toEqual(reductionOf(domain.layout, graphOf(fine, inScale(domain.layout, graph, fine))));
    const isFlat = fast.forced.length < fast.places.length;
    seen.add(isFlat ? 'flat' : fast.places.some((place, i) => place < fast.places[i - 1]) ? 'corner' : 'facets');
  }
  expect(seen.size).toBe(3);
});

describe.each(['box', 'bds', 'octagon'])('%s', (family) => {
  test('pieces merge by families as they do in a tree', () => {
    const random = randomFrom(2);
    const manager = new Manager(kindSpelled(family, []).value.create(3), DEFAULT_BUDGET);
    const drawn = (count) =>
      Array.from({ length: count }, () => manager.fromSystem(randomSystem(random, family))).filter(isDisjunct);
    let joins = 0;
    for (let round = 0; round < 60; round++) {
      const obstacles = drawn(5);
      const pieces = [];
      const families = drawn(10).flatMap((own) => {
        const first = pieces.length;
        const end = pieces.push(...piecesAvoiding(manager, own, obstacles));
        return end > first ? { bounds: own.bounds, first, end } : [];
      });
      const fast = mergeAllPairs(PiecesIndex.among(manager, pieces, families));
      const plain = mergeAllPairs(new DisjunctIndex(manager, pieces));
      expect([fast.index.slots(), fast.parts]).toEqual([plain.index.slots(), plain.parts]);
      joins += plain.parts.size;
    }
    expect(joins).toBeGreaterThan(20);
  });
});
