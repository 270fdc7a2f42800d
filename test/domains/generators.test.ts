import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  constraintsOfGenerators,
  generatorsOf,
  type GeneratorKind,
} from '../../server/src/domains/polyhedra/generators';
import { fromBig } from '../../server/src/numbers/int';
import { magnitudes, powersets, small, VARIABLES } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { Oracle } from '../support/oracle';
import { spanOf } from '../support/oracle-join';
import { toConstraint, toSystem } from './subjects';

function generatorSystems(dimension: number) {
  const coordinates = fc.array(fc.oneof({ arbitrary: small(-2, 2), weight: 20 }, magnitudes), {
    minLength: dimension,
    maxLength: dimension,
  });
  const generator = (...kinds: GeneratorKind[]) =>
    fc
      .tuple(fc.constantFrom(...kinds), fc.constantFrom(1n, 1n, 2n, 3n), coordinates)
      .map(([kind, denominator, numerators]) => ({
        kind,
        vector: [kind.endsWith('point') ? denominator : 0n, ...numerators],
      }));
  const others = fc.array(
    generator('point', 'point', 'point', 'closure_point', 'closure_point', 'ray', 'ray', 'line'),
    { maxLength: 3 },
  );
  return fc.tuple(others, generator('point'), others).map(([before, point, after]) => [...before, point, ...after]);
}

describe('the double description method', PATIENCE, () => {
  it('turns generators into constraints for the same set', () => {
    forAll(
      fc.oneof(...[2, 2, 3, 3, 1, 0].map(generatorSystems)),
      200,
      (generators, note) => {
        const dimension = generators[0].vector.length - 1;
        const oracle = new Oracle({ variables: VARIABLES.slice(0, dimension), domain: 'polyhedron' });
        const system = toSystem(
          constraintsOfGenerators(
            generators.map(({ kind, vector }) => ({ kind, vector: vector.map(fromBig) })),
            dimension,
          ),
          dimension,
        );
        expect(oracle.sameSet(system, spanOf(generators, dimension)), oracle.text(system)).toBe(true);
        if (generators.every(({ kind }) => kind !== 'closure_point'))
          expect(oracle.redundant(system), oracle.text(system)).toEqual([]);
        for (const { relation } of system) note(relation);
      },
      ['<=', '<', '='],
    );
  });

  it.each([false, true])('turns constraints into generators for the same set, and back; strict: %s', (strict) => {
    forAll(
      powersets({ domain: 'polyhedron', strict }, 2),
      100,
      (sample, note) => {
        const oracle = new Oracle(sample);
        const [system] = sample.systems;
        const dimension = sample.variables.length;
        if (oracle.isEmpty(system)) return;
        const found = generatorsOf(system.map(toConstraint), dimension);
        expect(
          oracle.sameSet(toSystem(constraintsOfGenerators(found, dimension), dimension), system),
          'there and back',
        ).toBe(true);
        // The oracle's span grows steeply with the number of generators.
        if (found.length > 7) return;
        const generators = found.map(({ kind, vector }) => ({ kind, vector: vector.map(BigInt) }));
        expect(oracle.sameSet(spanOf(generators, dimension), system), 'the span').toBe(true);
        generators.forEach(({ kind }, i) => {
          note(kind);
          if (!strict)
            expect(
              oracle.contains(spanOf(generators.toSpliced(i, 1), dimension), system),
              `generator ${i} is redundant`,
            ).toBe(false);
        });
      },
      ['point', 'ray', 'line', ...(strict ? ['closure_point'] : [])],
    );
  });
});
