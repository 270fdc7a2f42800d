import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate, Powerset } from '../../server/src/api/library';
import {
  DOMAINS,
  INTEGER_DOMAINS,
  mixing,
  pairs,
  programs,
  RATIONAL_DOMAINS,
  sets,
  shownAs,
  within,
} from '../support/arbitraries-algebra';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { gridPoints } from '../support/grid';
import { Oracle } from '../support/oracle';
import { FormulaOracle, isInteger, membership, partsOf, powersetText, without } from '../support/oracle-expressions';
import { dot, gcd, holds, unit } from '../support/oracle-rows';
import { readData, TEST_DATA } from '../support/test-data';
import { unless } from './unless';
import { expectMerged, expectValues, setsIn } from './values';

function noteParts({ lets }, note) {
  for (const { kind, set, args } of lets.flatMap(({ expression }) => partsOf(expression))) {
    note(args ? 'substitution' : kind);
    if (set?.expression) note('let in let');
    if (args?.some(({ divisor }) => divisor > 1n)) note('fraction');
  }
}

const OPERATORS = ['|', '&', '-', 'not', 'substitution', 'let in let'];

const RADIUS = 3n;

/** The join of a plane set within RADIUS, from its listed points. */
function joinOfPoints(domain, systems) {
  const grid = (radius) => gridPoints(2, Number(radius)).map((point) => point.map(BigInt));
  const points = grid(RADIUS).filter((point) => systems.some((system) => system.every((row) => holds(row, point, 1n))));
  if (points.length === 0) return [{ a: [0n, 0n], relation: '<', b: 0n }];
  const wall = (a) => ({
    a,
    relation: '<=',
    b: points.map((point) => dot(a, point)).reduce((p, q) => (p > q ? p : q)),
  });
  if (domain === 'int polyhedron')
    return grid(2n * RADIUS)
      .filter(([a, b]) => gcd(a, b) === 1n)
      .map(wall);
  return [0, 1].flatMap((v) => {
    const modulus = points.map((point) => point[v] - points[0][v]).reduce(gcd) || 1n;
    return [wall(unit(2, v)), wall(unit(2, v, -1n)), { a: unit(2, v), relation: '=', b: points[0][v], modulus }];
  });
}

describe.each(DOMAINS)('%s', (domain) => {
  const integer = isInteger(domain);

  test('a let has the value of its expression, merged', PATIENCE, () =>
    forAll(
      programs(within(domain), [domain, domain]),
      14,
      (program, note) => {
        expectValues(program, evaluate(program.text)).forEach(expectMerged);
        noteParts(program, note);
      },
      within(domain).projects ? [...OPERATORS, 'exists'] : OPERATORS,
    ),
  );

  test('merging fully keeps the value, and one set can be asked for alone', PATIENCE, () =>
    forAll(programs(within(domain), [domain]), 3, (program) => {
      const output = evaluate(program.text, { full: true, powerset: 'L0' });
      expect(setsIn(output)).toHaveLength(1);
      expectValues(program, output).forEach(expectMerged);
    }),
  );

  test('join takes the least shape of the domain, also around wider operands', PATIENCE, () => {
    const listed = /^int (polyhedron|strided)$/.test(domain);
    const frame = listed ? ` & { -${RADIUS} <= x <= ${RADIUS}, -${RADIUS} <= y <= ${RADIUS} }` : '';
    const wider = integer ? 'int polyhedron' : 'polyhedron';
    const cases = fc.tuple(sets('A', ['x', 'y'], [domain, wider]), sets('B', ['x', 'y'], [domain])).map(([a, b]) => {
      const lets = `let J(x, y): ${domain} = join(A${frame})\nlet Rest(x, y): ${domain} = B - join(A${frame})\n`;
      return shownAs(powersetText(a) + powersetText(b) + lets, { a, b });
    });
    forAll(cases, 6, ({ a, b, text }) => {
      const [join, rest] = setsIn(evaluate(text)).slice(2);
      const least = listed ? joinOfPoints(domain, a.systems) : new Oracle(join).join(a.systems);
      const expected = membership({ ...join, systems: [least] });
      const oracle = new FormulaOracle(integer, []);
      expect(join.systems).toHaveLength(1);
      expect(oracle.sameSet(membership(join), expected), join.disjuncts[0]).toBe(true);
      expect(oracle.sameSet(membership(rest), without(membership(b), expected))).toBe(true);
    });
  });

  test('the methods of Powerset compute the same sets', PATIENCE, () =>
    forAll(pairs(domain), 4, ({ first, second }) => {
      const [a, b] = [first, second].map((set) => Powerset.parse(powersetText(set)));
      const [p, q] = [membership(first), membership(second)];
      const results = [
        [a.union(b), `(or ${p} ${q})`],
        [a.intersect(b), `(and ${p} ${q})`],
        [a.subtract(b), without(p, q)],
        [a.complement(), `(not ${p})`],
      ];
      const shadow = within(domain).projects ? a.exists(['x']) : unless('outside-domain', () => a.exists(['x']));
      if (shadow) results.push([shadow, `(exists ((x ${integer ? 'Int' : 'Real'})) ${p})`]);
      for (const [result, expected] of results) {
        const [value] = setsIn(String(result));
        expect(new FormulaOracle(integer, []).sameSet(membership(value), expected), String(result)).toBe(true);
      }
    }),
  );

  test('a small budget gives the value or undecided', PATIENCE, () =>
    forAll(
      programs(within(domain), [domain]),
      3,
      (program, note) => {
        const outputs = new Set();
        for (let budget = 1; budget < 1e7; budget *= 3)
          outputs.add(unless('undecided', () => evaluate(program.text, { budget })));
        if (outputs.delete(undefined)) note('undecided');
        for (const output of outputs) expectValues(program, output);
        if (outputs.size > 0) note('decided');
      },
      ['undecided', 'decided'],
    ),
  );
});

describe('operands of other domains', () => {
  test('a polyhedron holds whatever is made of rational sets', PATIENCE, () =>
    forAll(
      programs(mixing(RATIONAL_DOMAINS, 'polyhedron'), ['polyhedron', 'polyhedron']),
      15,
      (program, note) => {
        expectValues(program, evaluate(program.text)).forEach(expectMerged);
        noteParts(program, note);
      },
      [...OPERATORS, 'exists', 'fraction'],
    ),
  );

  test.each(INTEGER_DOMAINS.slice(0, 4))(
    'a let in %s takes the integer points of rational sets',
    PATIENCE,
    (domain) => {
      const rational = domain.replace('int ', '');
      forAll(
        programs({ ...within(domain), domains: [rational] }, [rational, domain]),
        8,
        (program, note) => {
          expectValues(program, evaluate(program.text)).forEach(expectMerged);
          noteParts(program, note);
        },
        ['let in let'],
      );
    },
  );

  const [strided, octagonal] = [within('int strided').args, within('int octagon').args];
  test.each([
    ['box', 'wider sets', mixing(RATIONAL_DOMAINS, 'box')],
    ['octagon', 'wider sets', mixing(RATIONAL_DOMAINS, 'bds')],
    ['int box', 'integer sets', mixing(INTEGER_DOMAINS, 'int box', octagonal)],
    ['int polyhedron', 'its own, with projections', mixing(['int polyhedron'], 'int polyhedron', octagonal)],
    ['int polyhedron', 'rational sets', mixing(RATIONAL_DOMAINS, 'int polyhedron')],
    ['int octagon', 'strided sets and octagons', mixing(['int strided', 'int octagon'], 'int box', octagonal)],
    ['int strided', 'strided sets and octagons', mixing(['int strided', 'int octagon'], 'int strided', strided)],
  ])('a let in %s over %s is exact or refused', PATIENCE, (domain, _, palette) =>
    forAll(
      programs(palette, [domain]),
      15,
      (program, note) => {
        const output = unless('outside-domain', () => evaluate(program.text));
        if (output === undefined) return;
        expectValues(program, output).forEach(expectMerged);
        note('value');
      },
      ['value'],
    ),
  );

  test.each([
    ['int octagon', '{ 0 <= x <= 4, x = 0 mod 2, y = -2 }'],
    ['int bds', '{ 0 <= x <= 4, x = 0 mod 2, y = 2 }'],
    ['int octagon', '{ x = 0 mod 2 } | { y <= 0 }'],
  ])('a let in %s keeps the gaps of %s, or is refused', (domain, body) => {
    const text = `powerset A(x, y): int strided = ${body}\nlet L(x, y): ${domain} = A\n`;
    const output = unless('outside-domain', () => evaluate(text));
    if (output === undefined) return;
    const [given, value] = setsIn(output);
    expect(new Oracle(given).sameUnion(value.systems, given.systems), output).toBe(true);
  });

  test.each([
    ['box', 'polyhedron'],
    ['bds', 'octagon'],
    ['int box', 'int octagon'],
    ['int octagon', 'int strided'],
    ['int strided', 'int octagon'],
  ])('a value in %s may come by way of %s', PATIENCE, (domain, detour) => {
    const cases = fc
      .tuple(sets('A', ['x', 'y'], [domain]), sets('B', ['x', 'y'], [detour]))
      .map(([a, b]) => shownAs(`${powersetText(a)}${powersetText(b)}let L(x, y): ${domain} = A - B | A & B\n`, { a }));
    forAll(cases, 6, ({ a, text }) => {
      const [value] = setsIn(evaluate(text, { powerset: 'L' }));
      expect(new Oracle(a).sameUnion(value.systems, a.systems)).toBe(true);
      expectMerged(value);
    });
  });
});

test.skipIf(!TEST_DATA)('the outside lets have their known values', () => {
  const computed = new Map(setsIn(evaluate(readData('algebra/lets.poly'))).map((set) => [set.name, set]));
  const values = setsIn(readData('algebra/lets-values.poly'));
  expect(values.length).toBeGreaterThan(0);
  for (const value of values) {
    const { name, variables, domain } = value;
    expect(computed.get(name), name).toMatchObject({ variables, domain });
    const oracle = new FormulaOracle(isInteger(domain), []);
    expect(oracle.sameSet(membership(computed.get(name)), membership(value)), name).toBe(true);
  }
});
