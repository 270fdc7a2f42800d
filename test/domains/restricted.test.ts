import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { exactJoinOf } from '../../server/src/domains/joins';
import { admits, cheapestKind } from '../../server/src/domains/kinds';
import { kindSpelled } from '../../server/src/language/meaning/header';
import { isProper, powersets, sampleOf, small, VARIABLES } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { TEMPLATE } from '../support/oracle-join';
import { unit } from '../support/oracle-rows';
import { checkJoin } from './join-check';
import { shapeOf, toConstraint } from './subjects';

function check(sample) {
  const kind = kindSpelled(sample.domain, VARIABLES).value;
  const domain = kind.create(sample.variables.length);
  const outcome = checkJoin(domain, sample);
  const shapes = sample.systems.map((system) => shapeOf(domain, system)).filter(Boolean);
  const join = shapes.length > 0 ? (exactJoinOf(domain, shapes) ?? domain.join(shapes)) : undefined;
  expect(join ? domain.constraints(join).filter((constraint) => !admits(kind, constraint)) : []).toEqual([]);
  return outcome;
}

describe.each(['tvpi', 'octahedron', TEMPLATE])('%s', PATIENCE, (domain) => {
  const family = { domain, strict: true };
  it('finds the least join of two shapes, whether it is exact, and a witness if not', () =>
    forAll(powersets(family, 2, [2, 3, 3]).filter(isProper), 40, (sample, note) => note(check(sample)), [
      'exact',
      'inexact',
    ]));

  it('does the same for four, which may be empty or nested', () =>
    forAll(powersets(family, 4, [2, 2, 3]), 12, (sample, note) => note(check(sample)), ['inexact']));
});

it('int pentagon agrees with the oracle', PATIENCE, () => {
  const variable = fc.nat(2);
  const row = fc.oneof(
    fc
      .tuple(variable, fc.constantFrom(1n, -1n), small(0, 2))
      .map(([v, sign, b]) => ({ a: unit(3, v, sign), relation: '<=', b })),
    fc
      .tuple(variable, fc.constantFrom(1, 2))
      .map(([v, on]) => ({ a: unit(3, v).with((v + on) % 3, -1n), relation: '<', b: 0n })),
    fc.tuple(variable, small(-1, 1)).map(([v, b]) => ({ a: unit(3, v), relation: '=', b })),
  );
  const own = fc.array(row, { minLength: 1, maxLength: 2 });
  const samples = fc
    .tuple(fc.array(row, { maxLength: 6 }), fc.array(own, { minLength: 2, maxLength: 4 }))
    .map(([shared, parts]) =>
      sampleOf(
        'int pentagon',
        3,
        parts.map((part) => [...shared, ...part]),
      ),
    );
  forAll(samples, 300, (sample, note) => note(check(sample)), ['exact', 'inexact']);
});

it.each([
  // Each union is a shape of the wider domain, and none of this one.
  ['template(x + 2*y)', 'polyhedron', ['{ x < 0, y <= 0, z = 0 }', '{ x <= 0, y < 0, z = 0 }'], 'template(x - y)'],
  [
    'polyhedron',
    'octahedron',
    ['{ x < 0, y <= 0, z <= 0 }', '{ x <= 0, y < 0, z <= 0 }', '{ x <= 0, y <= 0, z < 0 }'],
    'tvpi',
  ],
  [
    'int bds',
    'int octagon',
    ['{ x < y, 0 <= x, y <= 1, z = 0 }', '{ x = 0, y = 0, z = 0 }', '{ x = 1, y = 1, z = 0 }'],
    'int pentagon',
  ],
])('a union that is exact in %s and %s may not be in a narrower domain', (wide, other, bodies, narrow) => {
  const isExact = (domain) =>
    computationsOn(`powerset P(x, y, z): ${domain} = ${bodies.join(' | ')}`).joins().joins[0].exact;
  expect([wide, other, narrow].map(isExact)).toEqual([true, true, false]);
  const findings = computationsOn(`powerset P(x, y, z): ${narrow} = ${bodies.join(' | ')}`).check();
  expect(findings.filter(({ code }) => code === 'mergeable-group')).toEqual([]);
});

it('an octahedron joins only the variables that differ', () => {
  const names = Array.from({ length: 30 }, (_, i) => `v${i}`);
  const shared = names
    .slice(2)
    .map((name) => `0 <= ${name} <= 1`)
    .join(', ');
  const text = `powerset P(${names}): octahedron = { v0 = 0, v1 = 0, ${shared} } | { v0 = 2, v1 = 1, ${shared} }`;
  expect(computationsOn(text).joins().joins).toMatchObject([
    { exact: false, join: expect.stringContaining('0 <= v0 - v1 <= 1') },
  ]);
});

it('closed shapes move to a cheaper domain only if all its shapes are their own', () => {
  const system = [toConstraint({ a: [1n, 1n], relation: '<=', b: 0n })];
  const names = ['tvpi', 'template(x + y)'].map(
    (name) => cheapestKind(kindSpelled(name, VARIABLES).value, [system]).name,
  );
  expect(names).toEqual(['octagon', 'template(x + y)']);
});

it('a new order of a pentagon is written as a strict one', () => {
  const text = 'powerset P(x, y): int pentagon = { x = 0, 1 <= y <= 2 } | { x = 1, y = 2 }';
  expect(computationsOn(text).joins().joins).toMatchObject([
    { exact: true, join: expect.stringContaining('x - y < 0') },
  ]);
});
