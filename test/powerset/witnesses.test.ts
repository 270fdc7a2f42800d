import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { check, Powerset } from '../../server/src/api/library';
import { simplestIn } from '../../server/src/numbers/rational';
import { randomFrom } from '../support/random';

const set = (header, body, options?) => Powerset.parse(`powerset P${header} = ${body}`, options);
const shown = (point) =>
  Object.values(point)
    .map((value) => value.toFraction())
    .join(', ');

test('the simplest value of a range is the first that a search by denominators finds', () => {
  const { below } = randomFrom(1);
  const end = () => ({ numerator: below(61) - 30, denominator: 1 + below(12), strict: below(2) === 0 });
  const fits = (room, { strict }) => room > 0 || (room === 0 && !strict);
  const numerators = Array.from({ length: 1601 }, (_, i) => (i % 2 ? (i + 1) / 2 : 0 - i / 2));
  for (let round = 0; round < 1000; round++) {
    const [lower, upper] = [end(), end()];
    const isInside = (n, d) =>
      fits(n * lower.denominator - lower.numerator * d, lower) &&
      fits(upper.numerator * d - n * upper.denominator, upper);
    for (let denominator = 1; denominator <= 24; denominator++) {
      const numerator = numerators.find((n) => isInside(n, denominator));
      if (numerator === undefined) continue;
      expect(simplestIn({ lower, upper })).toEqual({ numerator, denominator });
      break;
    }
  }
});

test.each([
  ['(x): box', '{ 0 <= x <= 0.1428571 } | { 0.14285715 <= x <= 1 }', '1/7'],
  ['(x): zone', '{ x <= -0.14285715 } | { x >= -0.1428571 }', '-1/7'],
  ['(x): box', '{ x <= 0.301 } | { 0.302 <= x <= 7.4 } | { x >= 7.6 }', '15/2'],
  ['(x): box', '{ x < 123/457 } | { x > 123/457 }', '123/457'],
  ['(x, y): octagon', '{ x - y <= 0.1428571 } | { x - y >= 0.14285715 }', '0, -1/7'],
  ['(x, y)', '{ 1 <= x <= 900, y <= 0.3183098x } | { 1 <= x <= 900, y >= 0.3183099x }', '355, 113'],
  ['(x, y, z)', '{ x + 2y + 3z <= 0.49999 } | { x + 2y + 3z >= 0.50001 }', '1/2, 0, 0'],
  ['(x, y)', '{ x + 2y <= -2.1 } | { x + 2y >= -2 }', '1/11, -12/11'],
  ['(i): int box', '{ i <= 3 } | { i >= 1000000 }', '4'],
  ['(i): int strided', '{ -900 <= i <= 900, i = 0 mod 6 } | { -900 <= i <= 900, i = 2 mod 6 }', '-2'],
  ['(i, j): int polyhedron', '{ 2i + 3j <= 4 } | { 2i + 3j >= 5000 }', '0, 2'],
  ['(w): int circular(8)', '{ w in 250..3 } | { w in 90..100 }', '4'],
])('the witness of %s = %s is %s', (header, body, expected) => {
  const union = set(header, body);
  const { join, witness } = union.join();
  expect([shown(witness), shown(join.compare(union).onlyFirst)]).toEqual([expected, expected]);
});

test('an assertion shows the simplest point, and a console shows that of a comparison', () => {
  const body = '{ x <= 0.1428571 } | { x >= 0.14285715 }';
  expect(check(`powerset P(x) = ${body}\nassert P = { true }`)[0].witness).toEqual({ x: '1/7' });
  expect(inspect(set('(x)', body).compare(set('(x)', '{ }')))).toContain('7n');
});

test('so does an assertion on a recursive set, and its trace', () => {
  const findings = check(`let rec R(x) = { 0.1428571 < x < 0.14285715 } | R after { x <= 2, x' = x + 1 }
    assert R = { false }
    assert R <= { x <= 1 }`);
  expect(findings.map(({ witness }) => witness.x)).toEqual(['1/7', '8/7']);
  expect(findings[1].trace[0].point).toEqual({ x: '1/7' });
});

test('a witness is true in every domain', () => {
  const { below, pick } = randomFrom(2);
  const domains = {
    box: ['x', 'y', 'z'],
    dbm: ['x', 'x - y', 'z - y'],
    octagon: ['x', 'x + y', 'z - y'],
    tvpi: ['x', '2x + 3y', '5z - y'],
    polyhedron: ['x', '2x + 3y - z', '7z - 5y'],
    'int octagon': ['x', 'x + y', 'z - y'],
    'int polyhedron': ['x', '2x + 3y', '3z - 2y'],
  };
  for (const [domain, forms] of Object.entries(domains)) {
    const strip = (form, from = below(200) - 100) =>
      `${from}/7 ${pick(['<', '<='])} ${form} < ${from + 8 + below(40)}/7`;
    const shape = () => `{ ${forms.map((form) => strip(form)).join(', ')} }`;
    for (let round = 0; round < 8; round++) {
      const union = set(`(x, y, z): ${domain}`, `${shape()} | ${shape()} | ${shape()}`);
      const { join, witness } = union.join();
      if (witness) expect([join.has(witness), union.has(witness)]).toEqual([true, false]);
    }
  }
});

test('a domain is called what its file calls it, and keeps its value in the library', () => {
  const [{ message }] = check('powerset P(x, y): zone = { x + y <= 1 }');
  expect(message).toContain('“zone”');
  const united = set('(x): int dbm', '{ x <= 1 }').union(set('(x): int dbm', '{ x >= 5 }'));
  expect([String(united).split(' =')[0], united.domain]).toEqual(['powerset P(x): int dbm', 'int bds']);
});
