// `after` and `before`, held against points that are listed one by one.
import { expect, test } from 'vitest';
import { check, evaluate } from '../../server/src/api/library';
import { randomFrom } from '../support/random';

const SIDE = [0, 1, 2, 3];
const GRID = SIDE.flatMap((x) => SIDE.map((y) => ({ x, y })));
const WITHIN = '0 <= x <= 3, 0 <= y <= 3';

/** Each keeps to the grid at both ends. */
const RELATIONS = [
  { header: "x, y, x'", text: "x' = x + 1, 0 <= x' <= 3", holds: (p, q) => q.x === p.x + 1 && q.y === p.y },
  { header: "y', x', y, x", text: "x' = y, y' = x", holds: (p, q) => q.x === p.y && q.y === p.x },
  { header: "x, y, y'", text: "x <= y' <= 3, y < 2", holds: (p, q) => q.x === p.x && q.y >= p.x && p.y < 2 },
  { header: 'x, y', text: 'x < y', holds: (p, q) => q.x === p.x && q.y === p.y && p.x < p.y },
  { header: "x, y, x'", text: "x + x' = y, 0 <= x' <= 3", holds: (p, q) => p.x + q.x === p.y && q.y === p.y },
];
const SETS = RELATIONS.map(
  ({ header, text }, at) => `powerset R${at}(${header}): int polyhedron = { ${WITHIN}, ${text} }`,
).join('\n');

const listed = (points) => `(${['{ false }', ...points.map(({ x, y }) => `{ x = ${x}, y = ${y} }`)].join(' | ')})`;

function expressionOf(random, depth) {
  if (depth === 0) {
    const points = GRID.filter(() => random.below(4) === 0);
    return { text: listed(points), points };
  }
  const { text, points } = expressionOf(random, depth - 1);
  const [at, isForward, negates] = [random.below(RELATIONS.length), random.below(2) === 0, random.below(3) === 0];
  const { holds, text: written } = RELATIONS[at];
  const from = negates ? GRID.filter((point) => !points.includes(point)) : points;
  return {
    text: `${negates ? `(not ${text})` : text} ${isForward ? 'after' : 'before'} ${random.pick([`R${at}`, `{ ${WITHIN}, ${written} }`])}`,
    points: GRID.filter((own) => from.some((other) => (isForward ? holds(other, own) : holds(own, other)))),
  };
}

const failuresOf = (text) =>
  check(text).filter(
    ({ severity, code }) => severity === 'error' || code === 'assertion-failed' || code === 'undecided',
  );

test('chains of steps lead to the listed points, in a let and in an assert', () => {
  const random = randomFrom(22);
  const sizes = new Set();
  for (let run = 0; run < 40; run++) {
    const { text, points } = expressionOf(random, 1 + random.below(3));
    sizes.add(points.length);
    const file = `${SETS}
      let Listed(x, y): int box = ${listed(points)}
      let L(y, x): int lattice = ${text}
      assert L = Listed
      assert ${text} = Listed
      assert L != Listed`;
    expect(
      failuresOf(file).map(({ line }) => line),
      file,
    ).toEqual([file.split('\n').length]);
  }
  expect(sizes.size).toBeGreaterThan(6);
});

test.each([
  ["(x, y): box = { 0 <= x < 1, y = 2 } after { x' = x/2 }", '{ 0 <= x < 1/2, y = 2 }'],
  ["(x, y): box = { x = 1, y = 2 } after { x' = 0 }", '{ x = 0, y = 2 }'],
  ["(x, y): box = { x = 0, y = 2 } before { x' = 0 }", '{ y = 2 }'],
  ["(x): box = exists y: { x = 1, y = 2 } after { x' = y, y' = 0 }", '{ x = 2 }'],
  ["(x): box = exists x: { x = 1 } after { x' = 2 } & { x = 2 }", '{ }'],
  ["(x): box = join({ x = 0 } | { x = 2 }) after { x' = x + 1 }", '{ 1 <= x <= 3 }'],
  ["(x): int strided = { x >= 0 } after { x' = 2x }", '{ x >= 0, x = 0 mod 2 }'],
  ["(x): int circular(4) = { x <= 3 } after { x' = x + 5 }", '{ 5 <= x <= 8 }'],
  ["(x): int circular(4) = (not { x in 0..13 }) before { x' = x + 5 }", '{ 9 <= x <= 10 }'],
  ["(x): int circular(4) = { x in 14..15 } after { x' = x + 1 mod 16 }", '{ x = 0 } | { x = 15 }'],
  ["(x): int circular(4) = join(not { x in 3..15 }) after { x' = x + 1 }", '{ 1 <= x <= 3 }'],
])('let L%s', (definition, value) => {
  expect(failuresOf(`let L${definition} assert L = ${value}`)).toEqual([]);
});

test('a chain may be long', () => {
  expect(failuresOf(`let L(x): box = { x = 0 }${" after { x' = x + 1 }".repeat(100)} assert L = { x = 100 }`)).toEqual(
    [],
  );
});

test('a let rec is written out as a powerset', () => {
  const text = evaluate("let rec rec(x): int box = { x = 0 } | rec after { x <= 2, x' = x + 1 }");
  expect(text.replace(/\s+/g, ' ')).toMatch(/^powerset rec\(x\): int box = (\| )?\{ 0 <= x <= 3 \}$/);
});

test('the only named set of an assert may be a relation', () => {
  const sets = "powerset R(x, x'): int bds = { x' = x + 1 }";
  expect(failuresOf(`${sets} assert { 0 < x < 2 } after R = { x = 2 }`)).toEqual([]);
  expect(failuresOf(`${sets} assert { x = 1 } before R <= { x > 0 }`)).toMatchObject([{ witness: { x: '0' } }]);
});
