// Values, verdicts and traces of small systems, held against a search point by point.

import { expect, test } from 'vitest';
import { check, Powerset } from '../../server/src/api/library/index';
import { PATIENCE } from '../support/arbitraries-run';
import { randomFrom } from '../support/random';

const RADIUS = 6;
const GRID = Array.from({ length: 17 ** 2 }, (_, i) => [(i % 17) - 8, Math.floor(i / 17) - 8]);
const INSIDE = `-${RADIUS} <= x <= ${RADIUS}, -${RADIUS} <= y <= ${RADIUS}`;
const isInside = (point) => point.every((value) => Math.abs(value) <= RADIUS);
const ROUNDS = 40 * Number(process.env.POLYJOIN_TEST_RUNS || 1);

/** Guarded steps that stay near the origin, each as text and as a function to its successors. */
function randomSteps({ below, pick }) {
  const small = () => below(5) - 2;
  const update = (own) => {
    const [name, other, step] = [['x', 'y'][own], ['y', 'x'][own], small()];
    return pick([
      ...Array(4).fill([`${name}' = ${name} + ${step}`, (p) => [p[own] + step]]),
      [`${name}' = ${step}`, () => [step]],
      [`${name}' = ${other} + ${step}`, (p) => [p[1 - own] + step]],
      [`${name}' = -${name}`, (p) => [0 - p[own]]],
      [`${name} <= ${name}' <= ${name} + 1`, (p) => [p[own], p[own] + 1]],
    ]);
  };
  return Array.from({ length: 1 + below(3) }, (_, at) => {
    const [a, b, c, modulus] = [small(), small(), below(9) - 2, pick([1, 1, 1, 2, 3])];
    const [first, second] = [update(0), update(1)];
    const isOpen = ([x, y]) => isInside([x, y]) && a * x + b * y <= c && (x + y) % modulus === 0;
    return {
      label: `s${at}`,
      text: `${INSIDE}, ${a}*x + ${b}*y ${pick([`<= ${c}`, `< ${c + 1}`])}, x + y = 0 mod ${modulus}, ${first[0]}, ${second[0]}`,
      next: (p) => (isOpen(p) ? first[1](p).flatMap((x) => second[1](p).map((y) => [x, y])) : []),
    };
  });
}

const relationOf = (steps) =>
  `powerset Step(x, y, x', y'): int lattice = ${steps.map(({ label, text }) => `${label}: { ${text} }`).join(' | ')}\n`;
const successors = (steps, point) => steps.flatMap(({ next }) => next(point));

function closure(start, grow) {
  const found = new Set(start.map(String));
  for (let before = -1; before < found.size;) {
    before = found.size;
    for (const point of grow((own) => found.has(String(own)))) found.add(String(point));
  }
  return (point) => found.has(String(point));
}

const pointOf = ({ x, y }) => [Number(x), Number(y)];

function expectToReplay(trace, steps, start, witness) {
  let at = pointOf(trace[0].point);
  expect(at).toEqual(start);
  for (const { point, by, times = '1', set } of trace.slice(1)) {
    const shift = pointOf(point).map((value, i) => (value - at[i]) / Number(times));
    for (let done = 0; done < Number(times); done++) {
      const next = at.map((value, i) => value + shift[i]);
      expect(
        steps
          .find(({ label }) => label === by)
          .next(at)
          .map(String),
      ).toContain(String(next));
      at = next;
    }
    expect(set).toBe('Reach');
  }
  expect(at).toEqual(witness);
}

function expectPoints(text, name, isIn, options = {}) {
  const set = Powerset.parse(text, { name, ...options });
  expect(
    GRID.filter((point) => set.has(point)),
    text,
  ).toEqual(GRID.filter(isIn));
}

test('reachable sets, assertions and traces are those of plain search, or undecided', PATIENCE, () => {
  const random = randomFrom(22);
  const seen = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    const steps = randomSteps(random);
    const start = [random.below(5) - 2, random.below(5) - 2];
    const isReached = closure([start], (has) => GRID.filter(has).flatMap((point) => successors(steps, point)));
    const target = random.pick(random.below(2) ? GRID : GRID.filter(isReached));
    const text = `${relationOf(steps)}let rec Reach(x, y): int lattice = { x = ${start[0]}, y = ${start[1]} } | Reach after Step
      let Rest(x, y): int lattice = not Reach
      assert Reach & { x = ${target[0]}, y = ${target[1]} } = { false }
      assert { x = ${target[0]}, y = ${target[1]} } <= Rest`;
    for (const budget of [undefined, random.pick([1e3, 3e4, 1e5, 3e5, 1e6])]) {
      const findings = check(text, { budget });
      expect(
        findings.filter(({ severity }) => severity === 'error'),
        text,
      ).toEqual([]);
      for (const line of [4, 5]) {
        const finding = findings.find((own) => own.line === line);
        const verdict = finding?.code ?? 'true';
        expect([isReached(target) ? 'assertion-failed' : 'true', ...(budget ? ['undecided'] : [])], text).toContain(
          verdict,
        );
        if (finding?.trace) expectToReplay(finding.trace, steps, start, target);
        else if (line === 4 && !budget && isReached(target)) expect(target, text).toEqual(start);
        seen.add(`${verdict}${budget ? ' on a small budget' : ''}`).add(finding?.trace?.some(({ times }) => times));
      }
      try {
        expectPoints(text, 'Reach', isReached, { budget });
      } catch (error) {
        if (!budget || error.code !== 'undecided') throw error;
      }
    }
  }
  const kinds = ['true', 'assertion-failed'];
  expect([...seen]).toEqual(
    expect.arrayContaining([true, ...kinds, ...[...kinds, 'undecided'].map((kind) => `${kind} on a small budget`)]),
  );
});

test('mutual recursion, steps backwards and games have the least solutions of plain search', PATIENCE, () => {
  const random = randomFrom(7);
  for (let round = 0; round < ROUNDS / 4; round++) {
    const steps = randomSteps(random);
    const limit = random.below(4) + 2;
    const isGoal = (point) => isInside(point) && point[0] >= limit;
    const text = `${relationOf(steps)}powerset Goal(x, y): int box = { ${INSIDE}, x >= ${limit} }
      let rec Even(x, y): int lattice = Goal | Odd before Step
      let rec Odd(x, y): int lattice = Even before Step
      let rec Must(x, y): int lattice = Goal | { } before Step - (not Must) before Step`;
    const twoSteps = (point) => successors(steps, point).flatMap((own) => successors(steps, own));
    const isEven = closure(GRID.filter(isGoal), (has) => GRID.filter((point) => twoSteps(point).some(has)));
    const isForced = (has) => (point) => successors(steps, point).length > 0 && successors(steps, point).every(has);
    // `|` and `-` go from left to right, so the goal too loses the points with a way out.
    const must = closure([], (has) =>
      GRID.filter((point) => (isGoal(point) && successors(steps, point).length === 0) || isForced(has)(point)),
    );
    expectPoints(text, 'Even', isEven);
    expectPoints(text, 'Odd', (point) => successors(steps, point).some(isEven));
    expectPoints(text, 'Must', must);
  }
});
