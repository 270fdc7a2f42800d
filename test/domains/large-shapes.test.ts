// Ordinary shapes that are costly by the wrong route. Each must be decided within the default budget.
import { describe, expect, it } from 'vitest';
import { meets } from '../../server/src/domains/bounds';
import { allHoldAt, constraintOf, negation, type Constraint } from '../../server/src/domains/constraint';
import { uncoveredBy } from '../../server/src/domains/inclusion';
import { exactJoinOf, witnessOf } from '../../server/src/domains/joins';
import { reachOf } from '../../server/src/domains/neighbours';
import { irredundantBySimplex, SimplexPolyhedron } from '../../server/src/domains/polyhedra/by-simplex';
import { constraintsOfGenerators } from '../../server/src/domains/polyhedra/generators';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { supremum } from '../../server/src/domains/polyhedra/polyhedron';
import { DEFAULT_BUDGET, needed, UNDECIDED, withBudget } from '../../server/src/numbers/budget';
import { compareRatios } from '../../server/src/numbers/rational';
import { PATIENCE } from '../support/arbitraries-run';
import { randomFrom } from '../support/random';
import { createDomain } from './subjects';

const ONE = 10 ** 15;
const upTo = (count: number) => [...Array(count).keys()];
const decided = (question) => needed(withBudget(DEFAULT_BUDGET, question));
const long = (random) => (random.below(2e7) - 1e7) * 1e8 + 1 + random.below(1e8 - 1);
const longSide = (random, dimension, bound = ONE) =>
  constraintOf(
    upTo(dimension),
    upTo(dimension).map(() => long(random)),
    '<=',
    bound,
  );
const between = (variable, low, high): Constraint[] => [
  constraintOf([variable], [-1], '<=', 0 - low),
  constraintOf([variable], [1], '<=', high),
];

function admitted(domain, system) {
  return decided(() => {
    const shape = domain.fromConstraints(system);
    domain.bounds(shape);
    return shape;
  });
}

describe('polyhedra', PATIENCE, () => {
  const random = randomFrom(1);

  it.each([
    ['the moment curve', upTo(16).map((t) => upTo(11).map((power) => (t + 1) ** power))],
    ['points with long numbers', upTo(20).map(() => [ONE, ...upTo(5).map(() => long(random))])],
  ])('keep the generators of the hull of %s', (_, points) => {
    const domain = new PolyhedraDomain(points[0].length - 1);
    const system = decided(() =>
      constraintsOfGenerators(
        points.map((vector) => ({ kind: 'point', vector })),
        domain.dimension,
      ),
    );
    const shape = admitted(domain, system);
    expect(decided(() => domain.irredundant(shape, system))).toHaveLength(system.length);
    expect(points.every((point) => domain.holds(shape, point))).toBe(true);
  });

  it('need every side of a regular polygon', () => {
    const system = upTo(600).map((i) =>
      constraintOf(
        [0, 1],
        [Math.cos, Math.sin].map((wave) => Math.round(ONE * wave(((i + 0.5) * Math.PI) / 300))),
        '<=',
        ONE,
      ),
    );
    const domain = new PolyhedraDomain(2);
    const shape = admitted(domain, system);
    expect(decided(() => domain.irredundant(shape, system))).toHaveLength(600);
  });

  it('merge the halves of a shape with long numbers', () => {
    const domain = new PolyhedraDomain(12);
    const system = upTo(32).map(() => longSide(random, 12));
    const cut = longSide(random, 12, 1);
    const halves = [cut, negation(cut)].map((side) => admitted(domain, [...system, side]));
    const join = decided(() => exactJoinOf(domain, halves));
    expect(decided(() => domain.contains(join, domain.fromConstraints(system)))).toBe(true);
  });

  it('are not misled where doubles see two constraints as one', () => {
    const big = 10n ** 60n;
    const bounds = [constraintOf([0], [big], '<=', big + 1n), constraintOf([0], [1], '<=', 1)];
    for (const system of [bounds, bounds.toReversed()])
      expect(SimplexPolyhedron.of(system, 1).extreme([0], [1])).toEqual([1, 1]);
  });

  it('answer alike with and without the simplex method in doubles', () => {
    for (let round = 0; round < 60; round++) {
      const sides = upTo(6 + random.below(14)).map(() => longSide(random, 4));
      const twin = { ...sides[1], relation: random.pick(['<', '<=', '=']) };
      const system = [...sides, sides[0], twin, { ...sides[2], bound: sides[2].bound + 1 }];
      const shape = SimplexPolyhedron.of(system, 4);
      if (!shape) continue;
      shape.bounds();
      expect(shape.irredundant(system)).toEqual(irredundantBySimplex(system, upTo(system.length), 4));
      const { variables, coefficients } = longSide(random, 4);
      const [hinted, plain] = [shape, new PolyhedraDomain(4).fromConstraints(system)].map((route) =>
        supremum(route, variables, coefficients),
      );
      expect(hinted && plain ? compareRatios(hinted, plain) === 0 : hinted === plain).toBe(true);
    }
  });

  it('find a witness in the corner of two long arms', () => {
    const domain = new PolyhedraDomain(2);
    const arm = (along) => upTo(120).map((i) => [...between(along, i, i + 1), ...between(1 - along, 0, 1)]);
    const systems = [...arm(0).reverse(), ...arm(1)];
    const shapes = systems.map((system) => admitted(domain, system));
    const witness = decided(() => witnessOf(domain, shapes));
    expect(domain.holds(domain.join(shapes), witness)).toBe(true);
    expect(systems.some((system) => allHoldAt(system, witness))).toBe(false);
  });
});

it.each(['bds', 'octagon', 'polyhedron'])('%s sets aside thousands of variables that are only bounded', (name) => {
  const domain = createDomain(name, 3003);
  const box = upTo(3000).flatMap((variable) => between(variable + 3, variable, variable + 2));
  const ahead = (variable) => constraintOf([0, variable], [1, -1], '<=', 0);
  const [first, second, rest] = [ahead(1), ahead(2), negation(ahead(1))].map((side) =>
    admitted(domain, [...box, side]),
  );
  expect(decided(() => exactJoinOf(domain, [first, second]))).toBeUndefined();
  const witness = decided(() => witnessOf(domain, [first, second]));
  expect([box, [ahead(1)], [ahead(2)]].map((system) => allHoldAt(system, witness))).toEqual([true, false, false]);
  expect(decided(() => domain.constraints(exactJoinOf(domain, [first, rest])))).toEqual(box);
});

it('a strided set is searched through more variables than the call stack has room for', () => {
  const domain = createDomain('int strided', 10_000);
  const [cube, origin] = [1, 0].map((high) =>
    admitted(
      domain,
      upTo(10_000).flatMap((variable) => between(variable, 0, high)),
    ),
  );
  const gap = decided(() => uncoveredBy(domain, cube, [origin]));
  expect([cube, origin].map((shape) => domain.holds(shape, gap))).toEqual([true, false]);
});

it('a strided set in many variables reaches its partners with one box', () => {
  const domain = createDomain('int strided', 1000);
  const [own, partner, far] = [0, 2, 9].map((low) =>
    admitted(
      domain,
      upTo(1000).flatMap((variable) => (variable < 999 ? between(variable, 0, 1) : between(variable, low, low + 1))),
    ),
  );
  const reach = reachOf(domain, own, domain.bounds(own));
  expect(reach.length).toBe(1);
  expect([partner, far].map((shape) => meets(reach[0], domain.bounds(shape)))).toEqual([true, false]);
});

it('an integer polyhedron in too many variables is given up before its grid fills the memory', () => {
  const domain = createDomain('int polyhedron', 10_000);
  expect(withBudget(DEFAULT_BUDGET, () => domain.fromConstraints([])) === UNDECIDED).toBe(true);
});
