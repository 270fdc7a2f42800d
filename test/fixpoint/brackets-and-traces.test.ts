import { expect, test } from 'vitest';
import { check, Powerset } from '../../server/src/api/library/index';

const BUDGET = 6e6;
const findingsOf = (text) => check(text, { budget: BUDGET }).filter(({ severity }) => severity !== 'hint');
const codesOf = (text) => findingsOf(text).map(({ code }) => code);
const valueOf = (text, name) => Powerset.parse(text, { name, budget: BUDGET });
const isSame = (set, text) => set.compare(Powerset.parse(text)).relation === 'equal';

/** The triangular numbers, which are no finite union. */
const SUMS = `let rec Sum(n, s): int polyhedron = { n = 0, s = 0 } | Sum after { n' = n + 1, s' = s + n + 1 }\n`;

test.each([
  ['Sum <= { s >= n }', []],
  ['Sum >= { n = 3, s = 6 }', []],
  ['Sum <= { s <= 50 }', ['assertion-failed']],
  ['Sum >= { n = -1, s = 0 }', ['assertion-failed']],
  ['Sum != { false }', []],
  ['Sum & { n = 300, s = 45150 } != { false }', []],
  ['Sum >= { n = 1000000, s = 500000500000 }', ['undecided']],
  ['Sum & { n = 1000000, s = 500000500000 } = { false }', ['undecided']],
  ['not Sum >= { n = 1000000, s = 500000500000 }', ['undecided']],
  ['{ s < 0 } <= not Sum', []],
  ['join(Sum) <= { s >= 0 }', []],
])('a bracketed set settles only what its bounds do: %s', (assertion, codes) => {
  expect(codesOf(`${SUMS}assert ${assertion}`)).toEqual(codes);
});

test('a let over a bracketed set has a value only if its bounds meet', () => {
  const text = `${SUMS}let Few(n, s): int polyhedron = Sum & { n <= 1 }\nlet Rest(n, s): int polyhedron = { n >= 0 } - Sum`;
  expect(isSame(valueOf(text, 'Few'), 'powerset P(n, s): int polyhedron = { 0 <= n <= 1, s = n }')).toBe(true);
  for (const name of ['Sum', 'Rest'])
    expect(() => valueOf(text, name)).toThrow(expect.objectContaining({ code: 'undecided' }));
});

test('recursion over a bracketed set uses each bound on its own side', () => {
  const text = `${SUMS}let rec Down(n, s): int polyhedron = { n = 3, s = 30 } | (Down - Sum) after { s' = s - 1 }\n`;
  expect(codesOf(`${text}assert Down >= { n = 3, s = 6 }\nassert Down <= { s >= 6 }`)).not.toContain(
    'assertion-failed',
  );
  expect(codesOf(`${text}assert Down <= { s >= 7 }`)).not.toEqual([]);
  expect(codesOf(`${text}assert Down >= { n = 3, s = 5 }`)).not.toEqual([]);
});

test('sets that negate each other have values where their equations have one solution', () => {
  const game = (move) => `let rec Stuck(n): int lattice = { 0 <= n <= 9 } - Lose before { ${move} }
    let rec Lose(n): int lattice = { 0 <= n <= 9 } - Stuck before { ${move} }\n`;
  const nim = game("0 <= n' <= 8, n <= 9, 1 <= n - n' <= 2");
  expect(isSame(valueOf(nim, 'Lose'), 'powerset P(n): int strided = { 0 <= n <= 9, n = 0 mod 3 }')).toBe(true);
  expect(codesOf(`${game("n' = n")}assert Lose = { false }`)).toEqual(['undecided']);
});

test('a domain without strides holds the points of a short loop one by one, and not those of a long one', () => {
  const evens = (last) => `let rec Even(x): int box = { x = 0 } | Even after { x < ${last}, x' = x + 2 }`;
  expect(valueOf(evens(10)).size).toBe(6);
  expect(codesOf(evens(1e6))).toEqual(['outside-domain']);
});

test('a million rounds stand once', () => {
  const text = `powerset Step(x, y, x', y'): int polyhedron =
      | wait: { x < 1000000, x' = x + 1, y' = y } | run: { x >= 1000000, x' = x + 1, y' = y + 1 }
    let rec Reach(x, y): int polyhedron = { x = 0, y = 5 } | Reach after Step
    assert Reach & { x = 1000001 } <= { y = 5 }`;
  expect(findingsOf(text)[0].trace).toEqual([
    { set: 'Reach', point: { x: '0', y: '5' } },
    { set: 'Reach', point: { x: '1000000', y: '5' }, by: 'wait', times: '1000000' },
    { set: 'Reach', point: { x: '1000001', y: '6' }, by: 'run' },
  ]);
});

const BLINK = `powerset Step(n, b, n', b'): int polyhedron = on: { b = 0, b' = 1, n' = n } | off: { b = 1, b' = 0, n' = n + 1 }
  let rec Reach(n, b): int polyhedron = { n = 0, b = 0 } | Reach after Step\n`;

test('the rounds of a cycle are listed while they are few, and folded after that', () => {
  const traceTo = (n) => findingsOf(`${BLINK}assert Reach & { n = ${n}, b = 0 } = { false }`)[0].trace;
  expect(traceTo(50).map(({ by }) => by)).toEqual([undefined, ...Array(50).fill(['on', 'off']).flat()]);
  const long = traceTo(1e9);
  const rounds = long.reduce(
    (sum, { by, times, repeats }) => sum + (repeats ? (Number(times) * repeats) / 2 : Number(by === 'off')),
    0,
  );
  expect([rounds, long.length < 30, long.at(-1).point]).toEqual([1e9, true, { n: '1000000000', b: '0' }]);
});

test('an inner loop is accelerated within an outer one', () => {
  const text = `let rec R(i, j): int polyhedron = { i = 0, j = 0 }
    | R after { j < 100000, j' = j + 1 } | R after { j = 100000, i < 100000, j' = 0, i' = i + 1 }`;
  expect(isSame(valueOf(text), 'powerset P(i, j): int box = { 0 <= i <= 100000, 0 <= j <= 100000 }')).toBe(true);
});

test('each step of a chain has its own entry, also without recursion and over the rationals', () => {
  const text = `powerset Start(x): box = { x = 1 }
    powerset Half(x, x') = { 2x' = x }
    let Next(x) = Start after Half after { x' = x + 1 }
    assert Next <= { x <= 1 }`;
  expect(findingsOf(text)[0].trace).toEqual([
    { set: 'Next', point: { x: '1' }, intermediate: true },
    { set: 'Next', point: { x: '1/2' }, intermediate: true, by: 'Half' },
    { set: 'Next', point: { x: '3/2' } },
  ]);
});

test('a fault that only the search backwards reaches has its trace the right way round', () => {
  const text = `let rec R(x, y): int polyhedron = { x = 1, y = 0 }
      | R after { x' = 3x, y' = y + 1 } | R after { x' = 3x + 1, y' = y + 1 }
    assert R & { x = ${3n ** 30n + 1n} } = { false }`;
  const [{ trace }] = check(text, { budget: 3 * BUDGET });
  expect(trace.map(({ point }) => point.x)).toEqual(
    [...Array(31).keys()].map((y) => String(3n ** BigInt(y) + BigInt(y === 30))),
  );
});

test('a strict guard stops a loop where it says', () => {
  const text = "let rec A(x): int box = { x = 0 } | A after { x < 3, x' = x + 1 }";
  expect(isSame(valueOf(text), 'powerset P(x): int box = { 0 <= x <= 3 }')).toBe(true);
});

test('the join of a bound on some words is no bound on their join', () => {
  const text = 'let rec W(x): int circular(4) = join({ x = 0 } | { x = 1 } | { x = 9 } | W)\nassert W <= { x <= 14 }';
  expect(codesOf(text)).toEqual(['undecided']);
});

test('a word goes round', () => {
  const text = `let rec W(x): int circular(4) = { x = 1 } | W after { x' = x + 6 mod 16 }`;
  expect([...Array(20).keys()].filter((x) => valueOf(text).has([x]))).toEqual([1, 3, 5, 7, 9, 11, 13, 15]);
});

test('a set that keeps growing by its first rule still takes the others', () => {
  const text = `let rec R(x, y) = { 0 <= x <= 2, y = 0 } | R after { x' = x - 1 } | R after { y = 0, y' = 1 }
    assert R <= { y = 0 }`;
  expect(codesOf(text)).toEqual(['assertion-failed']);
});

test('a fault after a million rational steps is found', () => {
  const text = `let rec R(x) = { x = 0 } | R after { x' = x + 1/3 }\nassert R <= { x < 1000000 }`;
  expect(findingsOf(text)[0].trace.at(-1)).toMatchObject({ set: 'R', times: expect.stringMatching(/^\d{7}$/) });
});

const traceIn = (text, options) =>
  check(text, options)
    .find(({ trace }) => trace)
    .trace.map(({ set, point, by, times }) => [set, point.x, by, times && `× ${times}`].filter(Boolean).join(' '));

test('a repeated step is not said to make the moves that arguments make', () => {
  const text = `powerset Up(x, x'): int bds = { x' = x + 1 }
    let rec R(x): int lattice = { x = 0 } | R(x - 1) after Up
    assert R <= { x < 6 }`;
  expect(traceIn(text)).toEqual(['R 0', 'R 1', 'R 2 Up', 'R 3', 'R 4 Up', 'R 5', 'R 6 Up']);
});

test('the trace into an intersection of recursive sets goes back through a folded cycle to its start', () => {
  const text = `let rec A(x): int lattice = { x = 0 } | B after { x' = x + 1 }
    let rec B(x): int lattice = A after { x' = x + 2 }
    let rec C(x): int lattice = { x = 0 } | C after { x' = x + 1 }
    assert A & C & { x = 300000 } = { false }`;
  expect(traceIn(text)).toEqual(['A 0', 'B 2', 'A 3', 'A 300000 × 99999']);
});

test('a variable that is halved for ever is no location, so a larger budget keeps its invariant', () => {
  const text = `let rec Half(x): box = { x = 1 } | Half after { x' = x/2 }\nassert { x = 0 } <= Half`;
  expect(check(text, { budget: 3e7 }).map(({ code }) => code)).toEqual(['assertion-failed']);
});

test('a step by before is marked as backwards in a trace', () => {
  const text = `powerset Up(x, x'): int bds = { 0 <= x < 9, x' = x + 1 }
    let rec Doomed(x): int box = { x = 9 } | Doomed before Up
    assert Doomed <= { x > 0 }`;
  expect(findingsOf(text)[0].trace).toEqual([
    { set: 'Doomed', point: { x: '9' } },
    { set: 'Doomed', point: { x: '0' }, by: 'Up', backwards: true, times: '9' },
  ]);
});
