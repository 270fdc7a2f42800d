import { describe, expect, it } from 'vitest';
import { Oracle } from '../support/oracle';
import { readPowersets } from '../support/oracle-reader';
import { answeredFiles, readData, TEST_DATA } from '../support/test-data';

describe('the oracle', () => {
  const plane = new Oracle({ variables: ['x', 'y'], domain: 'polyhedron' });

  it('reads chains, products and exact numbers', () => {
    expect(plane.sameSet('{ 0.5 <= 1/2x < 3*(y - 1e-1) }', '{ x >= 1, 30*y - 5*x > 3 }')).toBe(true);
    expect(plane.sameSet('{ x < 1 }', '{ x <= 1 }')).toBe(false);
  });

  it('spans generators', () => {
    expect(plane.sameSet('hull { point(0, 0), closure_point(1/2, 0), line(0, 1) }', '{ 0 <= x < 1/2 }')).toBe(true);
  });

  it('knows congruences and integer points of any linear system', () => {
    const grid = new Oracle({ variables: ['x', 'y'], domain: 'int polyhedron' });
    expect(grid.sameUnion(['{ x = 0 mod 4 }', '{ x = 2 mod 4 }'], ['{ x = 0 mod 2 }'])).toBe(true);
    expect(grid.isEmpty('{ 27 <= 11*x + 13*y <= 45, -10 <= 7*x - 9*y <= 4 }')).toBe(true);
    expect(grid.validWitness({ x: '-3', y: '0' }, '{ x = 1 mod 2 }', ['{ x = 3 mod 4 }'])).toBe(true);
    expect(grid.validWitness({ x: '1/2', y: '0' }, '{ }', [])).toBe(false);
  });
});

describe.skipIf(!TEST_DATA)('the oracle, against answers from other tools', () => {
  it.each(answeredFiles().filter((file) => !/strided|lattice|-many/.test(file)))(
    'agrees with the start of %s',
    (file) => {
      const expected = JSON.parse(readData(`${file}.json`));
      readPowersets(readData(`${file}.poly`))
        .slice(0, 8)
        .forEach((powerset, i) => {
          // Its hulls take minutes in more variables.
          if (/polyhedron|tvpi|octahedron/.test(powerset.domain) && powerset.variables.length > 3) return;
          const oracle = new Oracle(powerset);
          const join = oracle.join(powerset.disjuncts);
          if (expected[i].join) expect(oracle.sameSet(join, expected[i].join), powerset.name).toBe(true);
          expect(oracle.covers(powerset.disjuncts, join), powerset.name).toBe(expected[i].exact);
        });
    },
  );
});
