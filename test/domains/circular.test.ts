import { describe, expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { circularConstraint } from '../../server/src/domains/circular/circular';
import { CircularDomain } from '../../server/src/domains/circular/circular-domain';
import { holdsAt } from '../../server/src/domains/constraint';
import { placeJoin } from '../../server/src/domains/joins';
import { PATIENCE } from '../support/arbitraries-run';
import { randomFrom } from '../support/random';
import { readData, TEST_DATA } from '../support/test-data';
import { pointsOfWords, randomRange } from '../support/words';

const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));
const textOf = (bits, variables, bodies) => `powerset P(${variables}): int circular(${bits}) = ${bodies.join(' | ')}`;
const joinOf = (...powerset) => computationsOn(textOf(...powerset)).joins().joins[0];

/** Tries each word as the start. */
function fewestWords(words, size) {
  return Math.min(
    ...words.map((start) => {
      const offsets = words.map((word) => (word - start + size) % size);
      return Math.max(...offsets) / (offsets.reduce(gcd) || 1) + 1;
    }),
  );
}

function fewestPoints(points, variables, size) {
  const along = (axis) => [...new Set(points.map((point) => Number(point.split(',')[axis])))];
  return variables.reduce((count, _, axis) => count * fewestWords(along(axis), size), 1);
}

const unionOf = (bodies, variables, size) => [
  ...new Set(bodies.flatMap((body) => pointsOfWords(body, variables, size))),
];

test('a join has the fewest points, and is exact just if they are the union', PATIENCE, () => {
  const random = randomFrom(1);
  const seen = new Set();
  for (let round = 0; round < 3000; round++) {
    const bits = random.pick([1, 2, 3, 4, 4, 5, 6]);
    const [size, variables] = [2 ** bits, round % 4 === 0 && bits < 5 ? ['x', 'y'] : ['x']];
    const shared = randomRange(random, 'y', size);
    const bodies = Array.from({ length: random.pick([2, 2, 3, 4]) }, () => {
      const ranges = [randomRange(random, 'x', size), random.below(3) ? shared : randomRange(random, 'y', size)];
      return `{ ${ranges.slice(0, variables.length).join(', ')} }`;
    });
    const { exact, join, witness } = joinOf(bits, variables, bodies);
    const [union, joined] = [bodies, [join]].map((parts) => unionOf(parts, variables, size));
    const message = `${textOf(bits, variables, bodies)} gave ${join}`;
    expect(joined.length, message).toBe(fewestPoints(union, variables, size));
    expect(new Set([...joined, ...union]).size, message).toBe(joined.length);
    expect(exact, message).toBe(joined.length === union.length);
    if (!exact)
      expect(
        [joined, union].map((points) => points.includes(`${Object.values(witness)}`)),
        message,
      ).toEqual([true, false]);
    seen.add(`${exact} ${bodies.length > 2} ${variables.length}`);
  }
  expect(seen.size).toBe(8);
});

test('words of 64 bits join as their top bits do', PATIENCE, () => {
  const random = randomFrom(2);
  const shifted = (text) => text.replace(/\d+/g, (number) => String(BigInt(number) << 59n));
  for (let round = 0; round < 300; round++) {
    const bodies = [0, 1].map(() => `{ ${randomRange(random, 'x', 32)} }`);
    const [narrow, wide] = [joinOf(5, ['x'], bodies), joinOf(64, ['x'], bodies.map(shifted))];
    const back = wide.join.replace(/\d+/g, (number) => String(BigInt(number) >> 59n));
    expect([wide.exact, pointsOfWords(back, ['x'], 32).length], `${bodies}`).toEqual([
      narrow.exact,
      pointsOfWords(narrow.join, ['x'], 32).length,
    ]);
  }
});

test('the longest gap between two long strides is found without listing them', () => {
  const top = 2n ** 64n - 1n;
  const { exact, join } = joinOf(64, ['x'], [`{ x in 0..${top} by 1000003 }`, `{ x in 7..${top} by 999983 }`]);
  const [first, last] = join.match(/\d+/g).map(BigInt);
  expect([exact, first - last]).toEqual([false, 999983n]);
});

test('a group is found though its pairs would join the other way round', PATIENCE, () => {
  const random = randomFrom(3);
  let found = 0;
  for (let round = 0; round < 600; round++) {
    const bodies = Array.from(
      { length: 4 },
      () => `{ x in ${random.below(16)}..${random.below(16)} by ${random.pick([2, 3, 4, 5, 6])} }`,
    );
    const isExact = (parts) => fewestPoints(unionOf(parts, ['x'], 16), ['x'], 16) === unionOf(parts, ['x'], 16).length;
    if (bodies.some((a, i) => bodies.slice(0, i).some((b) => isExact([a, b])))) continue;
    const hasGroup = isExact(bodies) || bodies.some((_, i) => isExact(bodies.toSpliced(i, 1)));
    const codes = computationsOn(textOf(4, ['x'], bodies))
      .check()
      .map(({ code }) => code);
    expect(codes.includes('mergeable-group'), `${bodies}`).toBe(hasGroup);
    found += Number(hasGroup);
  }
  expect(found).toBeGreaterThan(3);
});

test('every pair among many is found, also across 0', PATIENCE, () => {
  const random = randomFrom(4);
  for (let round = 0; round < 40; round++) {
    const bodies = Array.from({ length: 14 }, () => {
      const [first, step] = [random.below(64), random.pick([1, 2, 3])];
      return `{ x in ${first}..${(first + step * (1 + random.below(3))) % 64} by ${step} }`;
    });
    const left = computationsOn(textOf(6, ['x'], bodies))
      .mergeText(false)
      .text.match(/\{.*?\}/g);
    const unions = left.flatMap((a, i) => left.slice(0, i).map((b) => unionOf([a, b], ['x'], 64)));
    expect(
      unions.filter((union) => fewestPoints(union, ['x'], 64) === union.length),
      `${left}`,
    ).toEqual([]);
  }
});

test.each([
  ['{ x in 100..110 by 10 }', '{ x in 233..233 }', '{ x in 110..100 by 123 }'],
  ['{ x in 250..254 by 2 }', '{ x in 0..4 by 2 }', '{ x in 250..4 by 2 }'],
])('%s merges with %s, far off', (first, second, join) => {
  expect(computationsOn(textOf(8, ['x'], [first, second])).mergeText(false).text).toBe(textOf(8, ['x'], [join]));
});

test('the fewest disjuncts keep the words, though ranges may meet in two places', PATIENCE, () => {
  const random = randomFrom(5);
  for (let round = 0; round < 150; round++) {
    const variables = round % 3 === 0 ? ['x', 'y'] : ['x'];
    const bodies = Array.from(
      { length: 5 },
      () => `{ ${variables.map((name) => randomRange(random, name, 32)).join(', ')} }`,
    );
    const { text } = computationsOn(textOf(5, variables, bodies)).simplify({ from: 'poly' });
    expect(unionOf(text.match(/\{.*?\}/g), variables, 32).sort(), text).toEqual(unionOf(bodies, variables, 32).sort());
  }
});

describe('the domain itself', () => {
  const domain = new CircularDomain(16, 1);
  const range = (first, last) => circularConstraint(0, 16, first, last, 1);
  const shapeOf = (first, last) => domain.fromConstraints([range(first, last)]);

  test('does not rule a pair out because its own join leaves the union', () => {
    const whole = shapeOf(8, 2);
    const union = { holds: (point) => domain.holds(whole, point), covers: (shape) => domain.contains(whole, shape) };
    const pair = [shapeOf(0, 2), shapeOf(8, 10)];
    expect([union.covers(domain.join(pair)), placeJoin(domain, pair, union).kind]).toEqual([false, 'has a gap']);
  });

  test('needs the range that says all', () => {
    expect(domain.irredundant(shapeOf(14, 1), [range(12, 1), range(14, 1)])).toEqual([1]);
  });

  test('has no point beyond the words', () => {
    expect([-1, 15, 16].map((word) => holdsAt(range(14, 1), [1, word]))).toEqual([false, true, false]);
  });
});

test.skipIf(!TEST_DATA)('the verdicts are those that listing points gave', () => {
  const { joins } = computationsOn(readData('further/int-circular.poly')).joins();
  expect(joins.map(({ name, exact }) => ({ name, exact }))).toEqual(JSON.parse(readData('further/int-circular.json')));
});
