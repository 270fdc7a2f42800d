import { expect, test } from 'vitest';
import { allHoldAt, constraintOf, fromRow, reversed } from '../../server/src/domains/constraint';
import { LatticeDomain } from '../../server/src/domains/integer/lattice-domain';
import { projected } from '../../server/src/powerset/algebra/projection';
import { PATIENCE } from '../support/arbitraries-run';
import { gridPoints } from '../support/grid';
import { randomFrom } from '../support/random';

// Wide enough for every solution above the listed points.
const HIDDEN = gridPoints(1, 90).flat();

test('an integer projection holds just the points that have a solution above them', PATIENCE, () => {
  const random = randomFrom(1);
  const domain = new LatticeDomain(3);
  const nonZero = (most) => random.pick([1, -1]) * (1 + random.below(most));
  let split = 0;
  for (let round = 0; round < 300; round++) {
    const row = (last, relation) => constraintOf([0, 1, 2], [nonZero(3), nonZero(3), last], relation, random.below(9));
    const system = [
      ...(random.below(6) ? [row(1 + random.below(5), random.below(8) ? '<=' : '=')] : []),
      ...Array.from({ length: 1 + random.below(2) }, () => row(-1 - random.below(5), '<=')),
      ...Array.from({ length: random.pick([0, 0, 1, 1, 2]) }, () => ({
        ...row(nonZero(4), '='),
        modulus: 2 + random.below(3),
      })),
    ];
    // A slab, across which the shape is thin.
    if (round % 3 === 0 && system[0].relation === '<=')
      system.push(reversed({ ...system[0], bound: system[0].bound - 1 - random.below(3) }, '<='));
    const shape = domain.fromConstraints(system);
    const pieces = shape ? projected(domain, shape, [2]) : [];
    const wrong = gridPoints(2, 4).filter(
      (point) =>
        HIDDEN.some((value) => allHoldAt(system, [1, ...point, value])) !==
        pieces.some((piece) => domain.holds(piece, [1, ...point, 1000])),
    );
    expect(wrong, JSON.stringify(system)).toEqual([]);
    split += Number(pieces.length > 1);
  }
  expect(split).toBeGreaterThan(30);
});

test(
  'a projection of two variables is the same in either order, and holds just the points below a solution',
  PATIENCE,
  () => {
    const random = randomFrom(2);
    const domain = new LatticeDomain(3);
    const hidden = gridPoints(2, 6);
    const row = (relation) =>
      fromRow([random.below(12), 1 + random.below(2), random.below(13) - 6, random.below(13) - 6], relation);
    const box = [1, 2].flatMap((variable) => [1, -1].map((side) => constraintOf([variable], [side], '<=', 6)));
    let split = 0;
    for (let round = 0; round < 150; round++) {
      const first = row(random.below(5) ? '<=' : '=');
      const system = [
        ...box,
        first,
        reversed({ ...first, bound: first.bound - random.below(4) }, '<='),
        ...(random.below(2) ? [row('<=')] : []),
        ...Array.from({ length: random.below(3) }, () => ({ ...row('='), modulus: 2 + random.below(5) })),
      ];
      const shape = domain.fromConstraints(system);
      if (!shape) continue;
      const line = gridPoints(1, 40).flat();
      const expected = line.filter((x) => hidden.some((rest) => allHoldAt(system, [1, x, ...rest])));
      for (const order of [
        [1, 2],
        [2, 1],
      ]) {
        const pieces = projected(domain, shape, order, round % 4 === 0);
        const found = line.filter((x) => pieces.some((piece) => domain.holds(piece, [1, x, 1000, 1000])));
        expect(found, JSON.stringify(system)).toEqual(expected);
        split += Number(pieces.length > 1);
      }
    }
    expect(split).toBeGreaterThan(60);
  },
);
