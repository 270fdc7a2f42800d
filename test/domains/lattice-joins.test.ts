import fc from 'fast-check';
import { expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { allHoldAt } from '../../server/src/domains/constraint';
import { AffineLattice } from '../../server/src/domains/integer/affine-lattice';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { gridPoints } from '../support/grid';
import { Oracle } from '../support/oracle';

const integer = (min, max) => fc.integer({ min, max });
const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
const choices = (items, count) =>
  count === 0
    ? [[]]
    : items.flatMap((item, i) => choices(items.slice(i + 1), count - 1).map((rest) => [item, ...rest]));
const determinant = ([top, ...rows]) =>
  top
    ? top.reduce((sum, entry, i) => sum + (-1) ** i * entry * determinant(rows.map((row) => row.toSpliced(i, 1))), 0)
    : 1;

/** The gcd of the minors of each size. A point leaves them as they are just if it lies on the lattice of the others. */
function divisorsOf([origin, ...others]) {
  const steps = others.map((point) => point.map((value, axis) => value - origin[axis]));
  return origin
    .map((_, size) =>
      choices(steps, size + 1)
        .flatMap((rows) =>
          choices([...origin.keys()], size + 1).map((axes) =>
            determinant(rows.map((row) => axes.map((axis) => row[axis]))),
          ),
        )
        .reduce(gcd, 0),
    )
    .join();
}

const isOnLattice = (points, point) => divisorsOf([...points, point]) === divisorsOf(points);

test('the lattice around some points holds just their whole affine combinations', PATIENCE, () => {
  const point = fc.array(integer(-4, 4), { minLength: 3, maxLength: 3 });
  forAll(fc.array(point, { minLength: 1, maxLength: 5 }), 40, (points) => {
    const lattice = points.reduce(
      (around, other) => around.with([1, ...other]),
      AffineLattice.around([1, ...points[0]]),
    );
    const system = [...lattice.equalities(), ...lattice.congruences()];
    const around = [
      ...gridPoints(3, 2),
      ...points.flatMap((a) => points.map((b) => a.map((value, i) => 2 * value - b[i]))),
    ];
    expect(around.filter((other) => allHoldAt(system, [1, ...other]) !== isOnLattice(points, other))).toEqual([]);
  });
});

/** No line through the point has all the others strictly on one side. */
function isInHull(points, [x, y]) {
  const normals = points.flatMap(([p, q]) => [[p - x, q - y], ...points.map(([r, s]) => [q - s, r - p])]);
  return !normals.some(([a, b]) => points.every(([p, q]) => a * (p - x) + b * (q - y) > 0));
}

test('a join is the part of the convex hull on the least lattice', PATIENCE, () => {
  const form = fc.tuple(integer(-2, 2), integer(0, 3)).map(([a, b]) => `${a}*x + ${b}*y`);
  const congruence = fc.tuple(integer(0, 3), integer(2, 4)).map(([residue, modulus]) => `= ${residue} mod ${modulus}`);
  const cut = fc.tuple(fc.constantFrom('<=', '>=', '<=', '>=', '='), integer(-2, 2)).map((words) => words.join(' '));
  const cases = fc
    .tuple(
      form,
      form,
      fc.array(fc.tuple(fc.option(congruence), fc.option(cut, { freq: 2 })), { minLength: 2, maxLength: 3 }),
    )
    .map(([periodic, cutting, parts]) =>
      parts.map(
        ([own, side]) =>
          `{ -3 <= x <= 3, -2 <= y <= 2${own ? `, ${periodic} ${own}` : ''}${side ? `, ${cutting} ${side}` : ''} }`,
      ),
    );
  const oracle = new Oracle({ variables: ['x', 'y'], domain: 'int lattice' });
  const listed = (bodies) => {
    const systems = bodies.map((body) => oracle.rows(body));
    return gridPoints(2, 4).filter(([x, y]) =>
      systems.some((system) => oracle.holds(system, { x: `${x}`, y: `${y}` })),
    );
  };
  forAll(
    cases,
    150,
    (bodies, note) => {
      const [{ exact, join, witness }] = computationsOn(`powerset P(x, y): int lattice = ${bodies.join(' | ')}`).joins()
        .joins;
      const points = listed(bodies);
      const spanning = points.reduce(
        (kept, point) => (isOnLattice(kept, point) ? kept : [...kept, point]),
        points.slice(0, 1),
      );
      const least = gridPoints(2, 4).filter(
        (point) => points.length > 0 && isOnLattice(spanning, point) && isInHull(points, point),
      );
      expect(listed([join])).toEqual(least);
      expect(exact).toBe(least.length === points.length);
      if (!exact) expect(oracle.validWitness(witness, join, bodies)).toBe(true);
      note(`${exact} ${join.includes('mod')}`);
    },
    ['true true', 'true false', 'false true', 'false false'],
  );
});

test.each([
  [['x + y = 0 mod 4', 'x + y = 2 mod 4'], true, '{ x + y = 0 mod 2 }'],
  [['x = 0, y = 0', 'x = 6, y = 3'], true, '{ 0 <= x <= 6, x - 2*y = 0, x = 0 mod 6 }'],
  [['x = y', 'x = y + 1e30'], true, undefined],
  [['x + y = 0 mod 1e30', 'x + y = 1 mod 1e30'], false, '{ }'],
  [['x >= 0, y = 0, x = 0 mod 2', 'x = 0, y = 2'], false, undefined],
])('%j, unbounded or far apart', (constraints, expected, least) => {
  const bodies = constraints.map((constraint) => `{ ${constraint} }`);
  const [{ exact, join }] = computationsOn(`powerset P(x, y): int lattice = ${bodies.join(' | ')}`).joins().joins;
  expect(exact).toBe(expected);
  if (least) expect(new Oracle({ variables: ['x', 'y'], domain: 'int lattice' }).sameSet(join, least), join).toBe(true);
});
