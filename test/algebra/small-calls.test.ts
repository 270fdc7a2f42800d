// The fast paths of operations on one disjunct, each against the plain way.

import { describe, expect, test } from 'vitest';
import { Powerset } from '../../server/src/api/library';
import { linearFrom, wholeFormOf } from '../../server/src/api/library/rows';
import { constraintOf } from '../../server/src/domains/constraint';
import { graphOf, inScale } from '../../server/src/domains/graph/graph';
import { GraphDomain } from '../../server/src/domains/graph/graph-domain';
import { meetAll } from '../../server/src/domains/inclusion';
import { substituted } from '../../server/src/domains/linear';
import { randomFrom } from '../support/random';

const VARIABLES = ['x', 'y', 'z'];

function randomSystem(random, octagonal, factors = [1]) {
  return Array.from({ length: 1 + random.below(5) }, () => {
    const variables = random.pick([[0], [1], [2], [0, 1], [0, 2], [1, 2]]);
    const first = random.pick([1, -1]) * random.pick(factors);
    const coefficients = [first, octagonal ? random.pick([first, -first]) : -first].slice(0, variables.length);
    return constraintOf(variables, coefficients, random.pick(['<', '<=', '<=', '<=', '=']), random.below(13) - 4);
  });
}

test('two graphs meet at once in the shape that their constraints give one by one', () => {
  const random = randomFrom(1);
  const seen = new Set();
  for (let round = 0; round < 1500; round++) {
    const octagonal = round % 2 === 0;
    const domain = new GraphDomain(octagonal, round % 4 < 2, 3);
    const [a, b] = [0, 1].map(() => domain.fromConstraints(randomSystem(random, octagonal, [1, 1, 3, 2 ** 50])));
    if (!a || !b) continue;
    const [fast, plain] = [domain.intersection(a, b), meetAll(domain, a, domain.system(b))];
    seen.add(!plain ? 'empty' : plain === a ? 'inside' : 'cut');
    expect([!fast, fast === a]).toEqual([!plain, plain === a]);
    if (plain) expect([domain.contains(fast, plain), domain.contains(plain, fast)]).toEqual([true, true]);
  }
  expect(seen.size).toBe(3);
});

test('a zone has the same sample in whole numbers as in halves', () => {
  const random = randomFrom(2);
  const seen = new Set();
  for (let round = 0; round < 1500; round++) {
    const domain = new GraphDomain(false, round % 2 === 0, 3);
    const graph = domain.fromConstraints([...randomSystem(random, false), ...randomSystem(random, false)]);
    if (!graph) continue;
    const fast = domain.point(graph);
    expect(fast).toEqual(domain.point(graphOf(2, inScale(domain.layout, graph, 2))));
    seen.add(fast[0] === 1);
  }
  expect(seen.size).toBe(2);
});

test('a shift gives the constraint that the same forms give in halves', () => {
  const random = randomFrom(3);
  for (let round = 0; round < 300; round++) {
    const shifts = VARIABLES.map(() => random.pick([0, 1, -3, 2 ** 51]));
    const forms = (unit) =>
      shifts.map((shift, i) => ({ variables: [i], coefficients: [unit], constant: unit * shift, denominator: unit }));
    for (const constraint of randomSystem(random, true, [1, 6]))
      expect(substituted(constraint, forms(1))).toEqual(substituted(constraint, forms(2)));
  }
});

test('whole numbers give the form that their spelling does', () => {
  const form = { coefficients: [-0, 3, 1 - 2 ** 53], constant: -0 };
  expect(wholeFormOf(form, 3)).toEqual(linearFrom(form, 3, ''));
  for (const other of [0.5, 2 ** 53, '1', 1n, NaN]) {
    expect(wholeFormOf({ coefficients: [other] }, 1)).toBeUndefined();
    expect(wholeFormOf({ coefficients: [1], constant: other }, 1)).toBeUndefined();
  }
});

describe.each(['bds', 'octagon', 'polyhedron', 'int bds', 'int octagon', 'int polyhedron'])('%s', (domain) => {
  const rowsOf = (system) =>
    system.map(({ variables, coefficients, relation, bound }) => ({
      coefficients: VARIABLES.map((_, i) => coefficients[variables.indexOf(i)] ?? 0),
      relation,
      bound,
    }));
  const setOf = (disjuncts) => Powerset.fromRows({ variables: VARIABLES, domain }, disjuncts);

  test('a strict comparison without variables is true or false', () => {
    const sizeWith = (bound) => setOf([[{ coefficients: [0, 0, 0], relation: '<', bound }]]).merge().size;
    expect([0, 1].map(sizeWith)).toEqual([0, 1]);
  });

  test('a lone disjunct behaves as two copies of it do in an index', () => {
    const random = randomFrom(4);
    const relations = new Set();
    for (let round = 0; round < 40; round++) {
      const both = [0, 1].map(() => rowsOf(randomSystem(random, !domain.endsWith('bds'))));
      const [a, b] = both.map((rows) => setOf([rows]));
      const [twiceA, twiceB] = both.map((rows) => setOf([rows, rows]));
      const { relation, onlyFirst, onlySecond } = a.compare(b);
      relations.add(relation);
      expect(relation).toBe(twiceA.compare(twiceB).relation);
      if (onlyFirst) expect([a.has(onlyFirst), b.has(onlyFirst)]).toEqual([true, false]);
      if (onlySecond) expect([a.has(onlySecond), b.has(onlySecond)]).toEqual([false, true]);
      for (const operation of ['intersect', 'subtract', 'union']) {
        const result = a[operation](b);
        const written = setOf(result.rows());
        expect(written.size).toBe(result.size);
        expect(written.compare(twiceA[operation](twiceB)).relation).toBe('equal');
        expect(written.merge().rows().flat().length).toBe(result.rows().flat().length);
        // The next operation takes the shapes of a result, and not its constraints.
        expect(result.subtract(a).compare(written.subtract(twiceA)).relation).toBe('equal');
      }
    }
    expect(relations.size).toBeGreaterThan(3);
  });
});

test('a witness may have a variable that is named as the prototype is', () => {
  const [a, b] = [0, 1].map((value) => Powerset.parse(`powerset P(__proto__) = { __proto__ = ${value} }`));
  expect(Object.keys(a.compare(b).onlyFirst)).toEqual(['__proto__']);
});
