import { expect, it } from 'vitest';
import { constraintOf, negation } from '../../server/src/domains/constraint';
import { Side } from '../../server/src/domains/domain';
import { exactJoinOf } from '../../server/src/domains/joins';
import { GeneratorPolyhedron } from '../../server/src/domains/polyhedra/by-generators';
import { PackedPolyhedron } from '../../server/src/domains/polyhedra/packed';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { PATIENCE } from '../support/arbitraries-run';
import { randomFrom } from '../support/random';

it('a packed polyhedron answers as the plain one does, also near the limits of its numbers', PATIENCE, () => {
  const random = randomFrom(1);
  const seen = new Set<string>();
  for (let round = 0; round < 1500; round++) {
    const dimension = 1 + random.below(5);
    const size = random.pick([1, 2, 9, 300, 100_000]);
    const variables = [...Array(dimension).keys()];
    const side = (relations = ['<=', '<=', '<']) =>
      constraintOf(
        variables,
        variables.map(() => random.pick([1, -1]) * (1 + random.below(size))),
        random.pick(relations),
        random.below(3 * size) - (size >> 1),
      );
    const shared = Array.from({ length: dimension + random.below(6) }, () => side());
    if (random.below(5) === 0) shared.push(side(['=']));
    const cut = side();
    const systems = [
      [...shared, cut],
      [...shared.slice(random.below(2)), random.below(3) ? negation(cut) : side()],
    ];
    const domain = new PolyhedraDomain(dimension);
    const packed = [
      domain.fromConstraints(systems[0]),
      domain.fromConstraints(systems[1].slice(0, -1))?.with(systems[1].slice(-1)),
    ];
    const plain = systems.map((system) => GeneratorPolyhedron.universe(dimension, Infinity).with(system));
    expect(packed.map(Boolean)).toEqual(plain.map(Boolean));
    if (!packed.every((shape) => shape instanceof PackedPolyhedron)) continue;
    const probe = side();
    const answers = ([a, b]) => {
      const join = exactJoinOf(domain, [a, b]);
      return {
        bounds: domain.bounds(a).map((value) => value + 0),
        point: b.point(),
        entails: [probe, ...systems[1]].map((constraint) => a.entails(constraint)),
        needed: b.irredundant(systems[1]),
        contains: domain.contains(b, a),
        exact: join !== undefined,
      };
    };
    const expected = answers(plain);
    expect(answers(packed)).toEqual(expected);
    const { defining, isSolid } = packed[1];
    expect(isSolid).toBe(!domain.constraints(plain[1]).some(({ relation }) => relation === '='));
    if (isSolid)
      expect(packed[1].minimalSystem()).toEqual(plain[1].irredundant(defining).map((index) => defining[index]));
    seen.add(expected.contains ? 'nested' : `${expected.exact}`);
  }
  expect(seen.size).toBe(3);
});

it('a shape whose centre is on a constraint lies astride it', () => {
  const domain = new PolyhedraDomain(1);
  const between = (low, high) =>
    domain.fromConstraints([constraintOf([0], [1], '<=', high), constraintOf([0], [-1], '<=', -low)]);
  const sides = [between(1, 3), between(2, 4), between(3, 5)].map((shape) => shape.sideOf(between(1, 3), 0));
  expect(sides).toEqual([Side.Below, Side.Astride, Side.Above]);
});
