import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { joinDisjuncts } from '../../server/src/analysis/findings/join';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { allHoldAt, fromRow, roundInwards } from '../../server/src/domains/constraint';
import * as branching from '../../server/src/domains/integer/branching';
import { integerPoint } from '../../server/src/domains/integer/integer-point';
import { parseDocument } from '../../server/src/language/meaning/document';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { gridPoints } from '../support/grid';
import { Oracle } from '../support/oracle';

const NAMES = ['x', 'y', 'z'];
const integer = (min, max) => fc.integer({ min, max });
const named = (point) => Object.fromEntries(point.map((value, i) => [NAMES[i], String(value)]));

function setUp(domain, dimension, bodies) {
  const variables = NAMES.slice(0, dimension);
  const document = parseDocument(`powerset P(${variables}): ${domain} = ${bodies.join(' | ')}`);
  return { document, oracle: new Oracle({ variables, domain }) };
}

function joinOf(domain, dimension, bodies) {
  const { document, oracle } = setUp(domain, dimension, bodies);
  const { exact, text, witness } = joinDisjuncts(document, document.powersets[0], [...bodies.keys()], new ShapeStore());
  const listed = (shapes, radius) => {
    const systems = shapes.map((shape) => oracle.rows(shape));
    return gridPoints(dimension, radius).filter((point) =>
      systems.some((system) => oracle.holds(system, named(point))),
    );
  };
  return { exact, text, witness: witness?.slice(1), oracle, listed };
}

describe('int strided', () => {
  const side = (name) =>
    fc
      .tuple(integer(-6, 2), integer(0, 8), integer(1, 4), integer(0, 3), integer(1, 2))
      .map(
        ([low, width, modulus, residue, factor]) =>
          `${low} <= ${name} <= ${low + width}, ${factor}*${name} = ${residue} mod ${modulus}`,
      );
  const boxes = fc
    .tuple(fc.array(fc.tuple(side('x'), fc.option(side('y'), { freq: 2 })), { minLength: 2, maxLength: 4 }), side('y'))
    .map(([sides, shared]) => sides.map(([x, y]) => `{ ${x}, ${y ?? shared} }`));
  const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

  test('agrees with listing points', PATIENCE, () =>
    forAll(
      boxes,
      300,
      (bodies, note) => {
        const { exact, text, witness, listed } = joinOf('int strided', 2, bodies);
        const points = listed(bodies, 10);
        const spans = (axis, value) => {
          const values = points.map((point) => point[axis]);
          const low = Math.min(...values);
          const stride = values.reduce((divisor, other) => gcd(other - low, divisor), 0);
          return low <= value && value <= Math.max(...values) && (value - low) % (stride || 1) === 0;
        };
        const join = gridPoints(2, 10).filter((point) => point.every((value, axis) => spans(axis, value)));
        expect(listed([text], 10)).toEqual(join);
        expect(exact).toBe(join.length === points.length);
        if (!exact)
          expect([join, points].map((list) => list.some((point) => `${point}` === `${witness}`))).toEqual([
            true,
            false,
          ]);
        note(`${exact} ${bodies.length > 2}`);
      },
      ['true true', 'true false', 'false true', 'false false'],
    ),
  );

  test.each([
    [['x = 0 mod 2', 'x = 0 mod 3', 'x = 1 mod 4', 'x = 5 mod 6', 'x = 7 mod 12'], true, '{ }'],
    [['x = 0 mod 2', 'x = 0 mod 3', 'x = 1 mod 4', 'x = 5 mod 6', 'x = 7 mod 24'], false, '{ }'],
    [['x = 0 mod 2e30', 'x = 1e30 mod 2e30'], true, `{ x = 0 mod 1${'0'.repeat(30)} }`],
    [['x = 0 mod 1e30', 'x = 1 mod 1e30'], false, '{ }'],
    [['x = 0 mod 1e30', 'x <= 5', 'x >= 6'], true, '{ }'],
    [['x <= 0, x = 0 mod 7', 'x = 7'], true, '{ x = 0 mod 7, x <= 7 }'],
    [['x = 0', 'x = 1e20'], true, `{ 0 <= x <= 1${'0'.repeat(20)}, x = 0 mod 1${'0'.repeat(20)} }`],
    [['x/2 = 1 mod 3', '3x = 6 mod 9, x = 1 mod 2'], true, '{ 3x = 6 mod 9 }'],
  ])('decides %j by arithmetic', (constraints, expected, join) => {
    const bodies = constraints.map((constraint) => `{ ${constraint} }`);
    const { exact, text, witness, oracle } = joinOf('int strided', 1, bodies);
    expect([exact, text]).toEqual([expected, join]);
    if (!exact)
      expect(
        oracle.validWitness(
          named(witness),
          text,
          bodies.map((body) => body.replace('1e30', 10n ** 30n)),
        ),
      ).toBe(true);
  });
});

describe('int polyhedron', () => {
  const inequality = (dimension, size, bounds) =>
    fc
      .tuple(fc.array(integer(-size, size), { minLength: dimension, maxLength: dimension }), bounds)
      .map(([coefficients, bound]) => [
        coefficients
          .map((value, i) => `${value}*${NAMES[i]}`)
          .join(' + ')
          .replaceAll('+ -', '- '),
        bound,
      ]);

  test.each(['with', 'without'])(
    'the search for a point agrees with the oracle %s branching, also on unbounded sets',
    PATIENCE,
    (mode) => {
      const spy =
        mode === 'without' ? vi.spyOn(branching, 'branchForPoint').mockReturnValue(branching.UNSETTLED) : undefined;
      // Thin slabs have rational points far more often than integer ones.
      const slab = fc
        .tuple(inequality(3, 7, integer(-9, 9)), integer(0, 5))
        .map(([[form, bound], width]) =>
          width === 0
            ? `${form} = ${bound}`
            : width === 5
              ? `${form} <= ${bound}`
              : `${bound} <= ${form} <= ${bound + width}`,
        );
      forAll(
        fc.array(slab, { minLength: 2, maxLength: 4 }),
        150,
        (constraints, note) => {
          const body = `{ ${constraints.join(', ')} }`;
          const { document, oracle } = setUp('int polyhedron', 3, [body]);
          const point = integerPoint(document.powersets[0].disjuncts[0].parsed.constraints.map(roundInwards), 3);
          expect(point ? point[0] === 1 && oracle.holds(body, named(point.slice(1))) : oracle.isEmpty(body)).toBe(true);
          note(String(Boolean(point)));
        },
        ['true', 'false'],
      );
      spy?.mockRestore();
    },
  );

  /** Pieces of one bounded shape, cut apart with some overlap or gap. */
  const pieces = fc
    .tuple(fc.constantFrom(2, 2, 3), fc.constantFrom(2, 2, 3))
    .chain(([dimension, count]) =>
      fc.tuple(
        fc.constant(dimension),
        fc.array(inequality(dimension, 3, integer(1, 5)), { maxLength: 2 }),
        fc.array(
          fc.tuple(inequality(dimension, 3, integer(-2, 2)), integer(-1, 3), inequality(dimension, 2, integer(2, 9))),
          { minLength: count - 1, maxLength: count - 1 },
        ),
      ),
    );

  test('an exact join is the union, and a witness is in the hull of its points', PATIENCE, () =>
    forAll(
      pieces,
      80,
      ([dimension, sides, cuts], note) => {
        const common = [
          ...NAMES.slice(0, dimension).map((name) => `${dimension - 4} <= ${name} <= 2`),
          ...sides.map((side) => side.join(' <= ')),
        ];
        const rest = cuts.map(([[form, bound], gap]) => `${form} >= ${bound + gap}`);
        const bodies = [
          ...cuts.map(([cut, , trim], i) => [...rest.slice(0, i), cut.join(' <= '), trim.join(' <= ')]),
          rest,
        ].map((own) => `{ ${[...common, ...own].join(', ')} }`);
        const { exact, text, witness, listed } = joinOf('int polyhedron', dimension, bodies);
        const points = listed(bodies, 3);
        const weights = points.map((_, i) => `w${i}`);
        const isInHull = (point) => {
          const balances = point.map(
            (value, axis) => `${points.map((other, i) => `${other[axis] + 9}*w${i}`).join(' + ')} = ${value + 9}`,
          );
          return !new Oracle({ variables: weights, domain: 'polyhedron' }).isEmpty(
            `{ ${[...weights.map((weight) => `${weight} >= 0`), `${weights.join(' + ')} = 1`, ...balances].join(', ')} }`,
          );
        };
        const [known, inJoin] = [new Set(points.map(String)), listed([text], 3)];
        const added = inJoin.filter((point) => !known.has(String(point)));
        expect(inJoin.length - added.length).toBe(points.length);
        expect(exact).toBe(added.length === 0);
        if (!exact) expect(added.map(String)).toContain(String(witness));
        expect(added.filter((point) => !isInHull(point))).toEqual([]);
        note(String(exact));
      },
      ['true', 'false'],
    ),
  );

  test.each([
    ['far apart', ['x = 0, y = 0', 'x = 100, y = 1'], true],
    ['whose rational hull is too large', ['3*x + 3*y >= -2, 5*x - y <= 3, 5*y - x <= 3', 'x = 3, y = 2'], true],
    ['unbounded', ['x >= 0, y = 0', 'x = 0, y = 1'], false],
    ['on parallel lines', ['2*x = 3*y', '2*x = 3*y + 1'], true],
  ])('two sets %s', (_, constraints, expected) => {
    const bodies = constraints.map((constraint) => `{ ${constraint} }`);
    const { exact, text, oracle } = joinOf('int polyhedron', 2, bodies);
    expect([exact, oracle.sameUnion([text], bodies)]).toEqual([expected, expected]);
  });
});

test('the layers of the reduced lattice miss no point of a small parallelogram', PATIENCE, () => {
  const spy = vi.spyOn(branching, 'branchForPoint').mockReturnValue(branching.UNSETTLED);
  const slab = fc.tuple(integer(2, 7), integer(-7, 7), integer(0, 3), integer(1, 4));
  // Each slab holds the origin, so there is always a point to find.
  forAll(fc.tuple(slab, slab), 1500, (slabs) => {
    const system = slabs.flatMap(([a, b, below, above]) => [
      fromRow([below, a, b], '<='),
      fromRow([above, -a, -b], '<='),
    ]);
    expect(allHoldAt(system, integerPoint(system, 2))).toBe(true);
  });
  spy.mockRestore();
});
