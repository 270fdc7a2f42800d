import { expect, test } from 'vitest';
import { constraintOf } from '../../server/src/domains/constraint';
import { closureOfArcs } from '../../server/src/domains/graph/closure';
import { GraphDomain } from '../../server/src/domains/graph/graph-domain';
import { parseDocument } from '../../server/src/language/meaning/document';
import { reportsOf } from '../support/poly';
import { randomFrom } from '../support/random';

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

test('plain inequalities give the graph that their arcs do', () => {
  const random = randomFrom(3);
  for (let round = 0; round < 2000; round++) {
    const [octagonal, integer] = [round % 2 === 0, round % 4 < 2];
    const domain = new GraphDomain(octagonal, integer, 3);
    const system = Array.from({ length: 1 + random.below(6) }, () => {
      const variables = random.pick([[0], [1], [2], [0, 1], [0, 2], [1, 2]]);
      const first = random.pick([1, -1]);
      const coefficients = [first, octagonal ? random.pick([1, -1]) : -first].slice(0, variables.length);
      return constraintOf(
        variables,
        coefficients,
        random.pick(['<', '<=']),
        random.pick([0, 0, 2 ** 32 - 5]) + random.below(9) - 3,
      );
    });
    const { arcs, scale } = domain.arcsOf(system, octagonal && !integer ? 2 : 1);
    expect(domain.fromConstraints(system)).toEqual(closureOfArcs(domain.layout, arcs, scale));
  }
});
