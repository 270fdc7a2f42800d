// What integer users write all day: row-major indices, tiles, alignment and large moduli.
import { expect, test } from 'vitest';
import { convert, Powerset } from '../../server/src/api/library';
import { PATIENCE } from '../support/arbitraries-run';
import { randomFrom } from '../support/random';

const valueOf = (domain, expression, variables = 'x') =>
  Powerset.parse(`let R(${variables}): int ${domain} = ${expression}`);
const upTo = (count) => [...Array(count).keys()];
const permutations = (items) =>
  items.length <= 1
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

/** Each axis is its pitch and its extent. */
function indexing(axes, order = upTo(axes.length)) {
  const sum = axes.map(([pitch], i) => `${pitch}*i${i}`).join(' + ');
  const ranges = axes.map(([, extent], i) => `0 <= i${i} < ${extent}`).join(', ');
  return `exists ${order.map((i) => `i${i}`).join(', ')}: { x = ${sum}, ${ranges} }`;
}

const axesOf = (text) => text.split(' ').map((axis) => axis.split('x').map(Number));

test.each([
  ['box', '65536x256 256x256 1x256', 1],
  ['strided', '56168000x100 8024000x7 8000x1003 8x1000', 1],
  ['lattice', '1000x10 1x500', 10],
  ['box', '1048576x30 1024x1000 1x1024', 30],
  ['box', '16777216x2 65536x2 256x3 1x250', 12],
  ['box', '1000x40 1x5', 40],
  ['strided', '4096x6 4x640 1x3', 12],
  ['lattice', '2400x1000 16x150 1x10', 8],
])('an index in int %s with the axes %s has %i disjuncts, in any order of its variables', (domain, text, size) => {
  const axes = axesOf(text);
  const last = axes.reduce((sum, [pitch, extent]) => sum + pitch * (extent - 1), 0);
  for (const order of permutations(upTo(axes.length))) {
    const value = valueOf(domain, indexing(axes, order));
    expect(value.size).toBe(size);
    expect([-1, 0, last, last + 1].map((x) => value.has([x]))).toEqual([false, true, true, false]);
  }
});

test('an index holds just the addresses of its elements', PATIENCE, () => {
  const random = randomFrom(1);
  for (let round = 0; round < 60; round++) {
    let pitch = random.pick([1, 1, 2, 3]);
    const axes = upTo(2 + random.below(3)).map(() => {
      const axis = [pitch, 1 + random.below(5)];
      pitch = Math.max(1, pitch * (axis[1] + random.pick([0, 0, 1, 3])) + random.pick([0, 0, 0, 1, -1]));
      return axis;
    });
    const addresses = axes.reduce(
      (all, [step, extent]) => all.flatMap((x) => upTo(extent).map((i) => x + step * i)),
      [0],
    );
    const expected = [...new Set(addresses)].sort((a, b) => a - b);
    const value = valueOf('lattice', indexing(axes));
    const found = upTo(expected.at(-1) + 20).map((x) => x - 10);
    expect(
      found.filter((x) => value.has([x])),
      indexing(axes),
    ).toEqual(expected);
  }
});

test.each([
  ['strided', '{ 0 <= x <= 200 } - { x = 0 mod 97 }', 3],
  ['strided', '{ 0 <= x <= 5000 } - { x = 0 mod 4096 }', 2],
  ['strided', '{ 0 <= x <= 10 } - { x = 0 mod 1000000007 }', 1],
  ['strided', '{ 0 <= x < 4294967296 } - { 0 <= x <= 4294963200, x = 0 mod 4096 }', 12],
  ['strided', '{ x = 0 mod 4096 } - { x = 0 mod 2097152 }', 9],
  ['strided', 'not { x = 5 mod 18446744073709551616 }', 64],
  ['strided', 'not { x = 0 mod 1000000 }', 30],
  ['box', '{ 0 <= x <= 30000 } - { x = 0 mod 1024 }', 30],
  ['lattice', 'exists q, r: { x = 4096q + r, 1 <= r < 4096 }', 12],
  ['lattice', 'exists t: { 4096t <= x < 4096t + 4096, t = 0 mod 2, 0 <= x < 100000 }', 13],
])('in int %s, %s has %i disjuncts', (domain, expression, size) => {
  expect(valueOf(domain, expression).size).toBe(size);
});

test('a congruence on several variables is cut along its shortest multiple', () => {
  const square = '{ 0 <= x <= 1000000, 0 <= y <= 1000000 }';
  const value = valueOf('lattice', `${square} - { 3x + 5y = 4000000 mod 1000000007 }`, 'x, y');
  expect(value.size).toBe(2);
  expect([799_999, 800_000, 800_001].map((y) => value.has([0, y]))).toEqual([true, false, true]);
});

test('a shape less a congruence holds just its other points', PATIENCE, () => {
  const random = randomFrom(2);
  for (let round = 0; round < 80; round++) {
    const [stride, modulus] = [random.pick([1, 1, 2, 3, 4]), random.pick([4, 6, 12, 13, 18, 31, 36, 64, 101])];
    const [a, b, rest] = [1 + random.below(modulus), random.pick([0, random.below(modulus)]), random.below(modulus)];
    const [width, top] = [1 + random.below(40), random.below(45)];
    const region = `{ 0 <= x <= ${width}, 0 <= y <= 4, x = 1 mod ${stride} }`;
    const expression = `${region} - { x <= ${top}, ${a}*x + ${b}*y = ${rest} mod ${modulus} }`;
    const value = valueOf('lattice', expression, 'x, y');
    const has = (x, y) =>
      x <= width && y <= 4 && (x - 1) % stride === 0 && !(x <= top && (a * x + b * y) % modulus === rest);
    const points = upTo(45).flatMap((x) => upTo(6).map((y) => [x, y]));
    expect(
      points.filter(([x, y]) => value.has([x, y]) !== has(x, y)),
      expression,
    ).toEqual([]);
  }
});

test('a run of remainders is imported as just those residues', () => {
  const random = randomFrom(3);
  for (let round = 0; round < 40; round++) {
    const modulus = random.pick([8, 12, 17, 30, 64]);
    const low = random.below(modulus);
    const high = low + random.below(modulus - low);
    const value = Powerset.parse(convert(`{ [x] : ${low} <= x mod ${modulus} <= ${high} }`));
    expect(upTo(2 * modulus).filter((x) => value.has([x]) !== (low <= x % modulus && x % modulus <= high))).toEqual([]);
  }
});

test('a long union of wide runs is refused for its divisors', () => {
  const runs = upTo(200).map((k) => `i mod ${1500 + k} < 1400`);
  expect(() => convert(`{ [i] : ${runs.join(' or ')} }`)).toThrow('with the divisor 1699 splits this set');
});
