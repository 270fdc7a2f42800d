// Grids, vertices, rounding and cubes, each against the plain way to the same answer.

import { expect, test } from 'vitest';
import { meets } from '../../server/src/domains/bounds';
import { allHoldAt, constraintOf, fromRow, isCongruence, roundInwards } from '../../server/src/domains/constraint';
import { uncoveredBy } from '../../server/src/domains/inclusion';
import { UNSETTLED } from '../../server/src/domains/integer/branching';
import { relaxationOf } from '../../server/src/domains/integer/by-vertices';
import { gapByCubes } from '../../server/src/domains/integer/cube-probes';
import { insideOf } from '../../server/src/domains/integer/cubes';
import { Grid } from '../../server/src/domains/integer/grid';
import { integerPoint } from '../../server/src/domains/integer/integer-point';
import { LatticeDomain } from '../../server/src/domains/integer/lattice-domain';
import { SimplexRelaxation } from '../../server/src/domains/integer/relaxation';
import { quickSample } from '../../server/src/domains/integer/sampling';
import { check, Powerset } from '../../server/src/api/library/index';
import { PATIENCE } from '../support/arbitraries-run';
import { randomFrom } from '../support/random';

const { below, pick } = randomFrom(21);
const between = (low, high) => low + below(high - low + 1);
const listOf = (length, item) => Array.from({ length }, (_, i) => item(i));
const randomRow = (dimension, constant) => [between(-constant, constant), ...listOf(dimension, () => between(-3, 3))];
const randomCongruence = (dimension) => ({ ...fromRow(randomRow(dimension, 5), '='), modulus: between(2, 6) });
const randomSystem = (dimension, count) =>
  listOf(count, () => roundInwards(fromRow(randomRow(dimension, 12), below(8) ? '<=' : '=')));

test('a grid has just the points of its equalities and congruences', () => {
  const points = listOf(9 ** 3, (i) => [1, ...[1, 9, 81].map((unit) => (Math.floor(i / unit) % 9) - 4)]);
  let empty = 0;
  for (let round = 0; round < 100; round++) {
    const system = listOf(between(1, 3), () => (below(3) ? randomCongruence(3) : fromRow(randomRow(3, 5), '=')));
    const grid = Grid.whole(3).within(system);
    expect(grid !== undefined).toBe(integerPoint(system, 3) !== undefined);
    if (!grid && ++empty) continue;
    expect(Grid.whole(3).within(system.toReversed())).toEqual(grid);
    const listed = points.filter((point) => allHoldAt(system, point));
    expect(points.filter((point) => grid.placeOf(point))).toEqual(listed);
    expect(listed.map((point) => grid.pointAt(grid.placeOf(point)))).toEqual(listed);
    expect(listed.map((point) => grid.near(point))).toEqual(listed);
  }
  expect(empty).toBeGreaterThan(0);
});

test('vertices answer as the simplex does, with rays and lines too', () => {
  let unbounded = 0;
  for (let round = 0; round < 600; round++) {
    const dimension = between(1, 5);
    const [first, second] = listOf(2, () => randomSystem(dimension, between(0, dimension + 1)));
    const quick = relaxationOf(first, dimension)?.with(second);
    const plain = SimplexRelaxation.of([...first, ...second], dimension);
    expect(quick?.bounds()).toEqual(plain?.bounds());
    if (!quick) continue;
    if (quick.bounds().includes(Infinity)) unbounded++;
    for (const constraint of randomSystem(dimension, 3)) {
      expect(quick.entails(constraint)).toBe(plain.entails(constraint));
      expect(quick.ceiling(constraint)).toBe(plain.ceiling(constraint));
    }
    const restated = SimplexRelaxation.of(quick.facets(), dimension);
    expect(
      plain.system.every((own) => restated.entails(own)) && restated.system.every((own) => plain.entails(own)),
    ).toBe(true);
  }
  expect(unbounded).toBeGreaterThan(50);
});

test('rounding and slicing find a point just if the general search does', () => {
  const seen = new Set();
  for (let round = 0; round < 3000; round++) {
    const dimension = between(2, 4);
    const system = [...randomSystem(dimension, dimension + 2), ...listOf(below(3), () => randomCongruence(dimension))];
    const grid = Grid.whole(dimension).within(system);
    const relaxation = relaxationOf(
      system.filter((own) => !isCongruence(own)),
      dimension,
    );
    const sample = grid && relaxation ? quickSample(relaxation, grid) : UNSETTLED;
    if (sample === UNSETTLED) continue;
    expect(sample ? allHoldAt(system, sample) : !integerPoint(system, dimension)).toBe(true);
    seen.add(sample === undefined);
  }
  expect(seen.size).toBe(2);
});

/** Two parts of one polygon on shifts of one grid, moved apart or not, so that many pairs merge and many nearly do. */
function randomPair(domain) {
  const size = pick([1, 3, 12, 40]);
  const box = [0, 1].flatMap((variable) =>
    [-1, 1].map((sign) => constraintOf([variable], [sign], '<=', between(0, size))),
  );
  const cut = randomRow(2, size);
  const congruence = below(2) ? [randomCongruence(2)] : [];
  const shifted = congruence.map((own) => ({ ...own, bound: own.bound + pick([0, 0, 1, 2, 3]) }));
  const overlap = pick([-1, -1, -2, -5, 3, 4 * size]);
  const far = box.map((side) => ({ ...side, bound: side.bound + side.coefficients[0] * 9 * size }));
  const other = below(8) ? [...box, fromRow([overlap - cut[0], -cut[1], -cut[2]], '<=')] : far;
  return [
    [...box, fromRow(cut, '<='), ...congruence],
    [...other, ...(below(6) ? shifted : [randomCongruence(2)])],
  ].map((system) => domain.fromConstraints(system));
}

test('cubes refute only pairs whose join has a gap, and keep apart none that merge', PATIENCE, () => {
  const domain = new LatticeDomain(2);
  const seen = new Set();
  for (let round = 0; round < 1500; round++) {
    const [a, b] = randomPair(domain);
    if (!a || !b) continue;
    const join = domain.join([a, b]);
    const isExact = !uncoveredBy(domain, join, [a, b]);
    const gap = gapByCubes(a, b);
    if (gap) expect([join, a, b].map((set) => domain.holds(set, gap))).toEqual([true, false, false]);
    const [first, second] = [a, b].map((shape) => ({ shape, bounds: domain.bounds(shape) }));
    const isOffered = domain.mayCombine(first, second) && meets(domain.reach(a)[0], second.bounds);
    expect(isOffered || !isExact).toBe(true);
    if (domain.hasty.exactJoinOfPair(a, b)) expect(isExact).toBe(true);
    seen.add(isExact ? 'exact' : !isOffered ? 'kept apart' : gap ? 'refuted' : 'left to the hull');
  }
  expect(seen.size).toBe(4);
});

test('a final value is merged fully, though its operands were merged cheaply', () => {
  const points = Powerset.parse(
    'powerset P(x, y): int polyhedron = { x = 0, y = 0 } | { x = 100, y = 1 } | { x + 2y >= 900 }',
  );
  const near = Powerset.parse('powerset N(x, y): int polyhedron = { x + 2y <= 500 }');
  expect(points.intersect(near).size).toBe(1);
});

test('a set is found inside another, though its relaxation sticks out', () => {
  const text = 'powerset P(x, y): int polyhedron = { 0 <= x <= 5, -9 <= y <= 9 } | { x >= 0, 20y >= x, 20y + x <= 29 }';
  expect(check(text.replace('x <= 5', 'x <= 9')).map(({ code }) => code)).toContain('subsumed');
  expect(check(text).map(({ code }) => code)).not.toContain('subsumed');
});

test.each([
  [
    'two shifts of a grid by half a step',
    '{ 0 <= x <= 40, 0 <= y <= 9, x = 0 mod 4 } | { 0 <= x <= 40, 0 <= y <= 9, x = 2 mod 4 }',
  ],
  ['a cell and a long line beside it', '{ 0 <= x <= 1, 0 <= y <= 1 } | { 2 <= x <= 9, y = 0 }'],
  [
    'the corners of a triangle whose centre is off their grid',
    '{ 0 <= x <= 3, x = 0 mod 3, y = 0 } | { x = 0, y = 3 }',
  ],
  ['two points far apart', '{ x = 0, y = 0 } | { x = 1000, y = 1 }'],
])('%s merge', (_, disjuncts) => {
  expect(Powerset.parse(`powerset P(x, y): int lattice = ${disjuncts}`).merge().size).toBe(1);
});

test('a wedge that holds a cell merges with its tip, though that is more than a cell away', () => {
  const domain = new LatticeDomain(2);
  const sets = [
    [fromRow([0, 1, -4], '<='), fromRow([0, -1, 40], '<='), fromRow([-1, 0, 1], '<='), fromRow([30, 0, -1], '<=')],
    // Equalities would put it on a grid of its own.
    [0, 1].flatMap((variable) => [1, -1].map((sign) => constraintOf([variable], [sign], '<=', 0))),
  ].map((system) => domain.fromConstraints(system));
  const [wedge, tip] = sets.map((shape) => ({ shape, bounds: domain.bounds(shape) }));
  expect(sets.map((set) => insideOf(set).hasCell)).toEqual([true, false]);
  expect(meets(insideOf(wedge.shape).nextDoor, tip.bounds)).toBe(false);
  expect(domain.exactJoinOfPair(...sets)).toBeDefined();
  expect([domain.mayCombine(wedge, tip), domain.mayCombine(tip, wedge)]).toEqual([true, true]);
  expect(meets(domain.reach(wedge.shape)[0], tip.bounds)).toBe(true);
});

test('vertices hand a form with large numbers to the simplex', () => {
  const point = relaxationOf([constraintOf([0], [1], '=', 2 ** 30 + 1)], 1);
  const large = 2 ** 30 + 1;
  expect(point.ceiling({ variables: [0], coefficients: [large] })).toBe(BigInt(large) ** 2n);
});
