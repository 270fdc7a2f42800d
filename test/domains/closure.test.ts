import { expect, test } from 'vitest';
import { parseDocument } from '../../server/src/language/meaning/document';
import { reportsOf } from '../support/poly';

// Steps of closure and reduction that random shapes seldom depend on.

function shapesOf(domain, ...bodies) {
  const { scope, disjuncts } = parseDocument(`powerset P(x, y, z): ${domain} = ${bodies.join(' | ')}`).powersets[0];
  const created = scope.kind.create(3);
  return { domain: created, shapes: disjuncts.map(({ parsed }) => created.fromConstraints(parsed.constraints)) };
}

test('tightening finds that only half-integers are left', () => {
  expect(shapesOf('int octagon', '{ x + y = 1, x = y }').shapes).toEqual([undefined]);
});

test('a path may outgrow doubles though its arcs do not', () => {
  const { domain, shapes } = shapesOf('int bds', '{ x - y <= 9007199254740991, y <= 9007199254740990 }');
  expect(domain.range(shapes[0], 0).upper.numerator).toBe(18014398509481981n);
});

test.each(['1', '1e20'])('a path of two strict arcs of %s is no stricter than one strict arc', (bound) => {
  const { domain, shapes } = shapesOf(
    'bds',
    ...['y', 'z'].map((via) => `{ x - ${via} < ${bound}, ${via} < ${bound} }`),
    `{ x < 2*${bound} }`,
  );
  expect(domain.contains(domain.join(shapes.slice(0, 2)), shapes[2])).toBe(true);
});

test.each([
  ['bds', '{ x = y, y <= 1, x <= 1 }'],
  ['octagon', '{ y = 0, x + y <= 1, x <= 1 }'],
])('of two constraints that an equality makes alike, the later is redundant: %s %s', (domain, body) => {
  expect(reportsOf(`powerset P(x, y): ${domain} = ${body}`).map(({ text }) => text)).toEqual(['x <= 1']);
});
