import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isProper, sampleOf, small, type Sample } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { Oracle } from '../support/oracle';
import { directionsOf } from '../support/oracle-join';
import type { Row } from '../support/oracle-rows';
import { checkJoin } from './join-check';
import { createDomain } from './subjects';

/** One dense shape, cut by one constraint and by another: the verdict then hangs on a single pair of arcs. */
function twoCuts(domain: string, strict: boolean, dimension: number): fc.Arbitrary<Sample> {
  const rows = (bounds: fc.Arbitrary<bigint>): fc.Arbitrary<Row> =>
    fc.record({
      a: fc.constantFrom(...directionsOf('octagon', dimension)),
      relation: fc.constantFrom('<=', '<=', strict ? '<' : '<='),
      b: bounds,
    });
  return fc
    .tuple(fc.array(rows(small(0, 2)), { minLength: 2, maxLength: 7 }), rows(small(-1, 1)), rows(small(-1, 1)))
    .map(([shared, first, second]) =>
      sampleOf(domain, dimension, [
        [...shared, first],
        [...shared, second],
      ]),
    );
}

describe('the arc-pair test', PATIENCE, () => {
  it.each([
    ['closed', 'octagon', false],
    ['strict', 'octagon', true],
    ['closed', 'int octagon', false],
  ])('decides dense shapes: %s %s', (_, domain, strict) => {
    const pairs = fc.oneof(twoCuts(domain, strict, 3), twoCuts(domain, strict, 4)).filter(isProper);
    forAll(pairs, 60, (sample, note) => note(checkJoin(createDomain(domain, sample.variables.length), sample)), [
      'exact',
      'inexact',
    ]);
  });

  const verdictOf = (domain: string, disjuncts: readonly string[]): string => {
    const space = { domain, variables: ['x', 'y', 'z', 'u'] };
    const systems = disjuncts.map((disjunct) => new Oracle(space).rows(disjunct));
    return checkJoin(createDomain(domain, 4), { ...space, systems });
  };

  // Random pairs seldom hang on one of the longer cycles, so here is a pair for each.
  it.each([
    ['2b', '{ y <= 0, y - z <= 1 }', '{ y <= 0, y + z <= 1 }'],
    ['3a', '{ y >= -2, x + y >= -1 }', '{ y >= -2, x <= 1 }'],
    ['3b', '{ y <= 0, y - z <= 1 }', '{ y <= 0, z <= 1 }'],
    ['4a', '{ y <= x, y >= -1, z >= 0 }', '{ y <= x, y >= -1, z - y <= 1 }'],
    ['4b', '{ u - z <= 1, u >= 0, x >= 0 }', '{ u - z <= 1, u >= 0, x - u <= 1 }'],
  ])('needs condition %s', (_, ...disjuncts) => {
    expect(verdictOf('octagon', disjuncts)).toBe('exact');
  });

  it('merges integer octagons whose only gap is at half-integers', () => {
    const disjuncts = ['{ x + z <= 0, y - z <= 1, y + z <= -1 }', '{ x + z <= 0, y - z <= 1, x <= z }'];
    expect(verdictOf('int octagon', disjuncts)).toBe('exact');
  });
});
