// Thin, slanted and unbounded integer sets, which branching on the variables as written does not settle.

import { expect, test } from 'vitest';
import { joinDisjuncts } from '../../server/src/analysis/findings/join';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { allHoldAt, fromRow } from '../../server/src/domains/constraint';
import { integerPoint } from '../../server/src/domains/integer/integer-point';
import { probesByRounding } from '../../server/src/domains/integer/probes';
import { parseDocument } from '../../server/src/language/meaning/document';
import { DEFAULT_BUDGET, UNDECIDED, withBudget } from '../../server/src/numbers/budget';
import { PATIENCE } from '../support/arbitraries-run';
import { gridPoints } from '../support/grid';
import { reportsOf } from '../support/poly';
import { randomFrom } from '../support/random';

const SMALL_BUDGET = DEFAULT_BUDGET / 10;

const { below } = randomFrom(14);
const between = (low, high) => low + below(high - low + 1);
const listOf = (length, item) => Array.from({ length }, (_, i) => item(i));
const dot = (u, v) => u.reduce((sum, entry, i) => sum + entry * v[i], 0);
const randomForm = (dimension, size) => listOf(dimension, () => between(-size, size));
const written = (form) => form.map((entry, i) => `(${entry})*x${i}`).join(' + ');
const textOf = (dimension, disjuncts) =>
  `powerset P(${listOf(dimension, (i) => `x${i}`)}): int polyhedron = ${disjuncts.map((own) => `{ ${own} }`).join(' | ')}`;

/** A change of variables with large entries that maps the integer points onto themselves. */
function shear(dimension) {
  const rows = listOf(dimension, (i) => listOf(dimension, (j) => Number(i === j)));
  for (let step = 0; step < 2 * dimension; step++) {
    const [from, to, times] = [step % dimension, (step + 1) % dimension, between(2, 40 / dimension)];
    rows[to] = rows[to].map((entry, column) => entry + times * rows[from][column]);
  }
  return (form) => rows.map((_, column) => form.reduce((sum, entry, i) => sum + entry * rows[i][column], 0));
}

const axes = (dimension) => listOf(dimension, (i) => listOf(dimension, (j) => Number(i === j)));

test.each([2, 3, 4])(
  'a sheared polytope in %i variables has a point just if the plain one has',
  PATIENCE,
  (dimension) => {
    const outcomes = listOf(40, () => {
      const slabs = [
        ...axes(dimension).map((form) => [form, -3, 3]),
        ...listOf(dimension - 1, () => between(-9, 9)).map((low) => [randomForm(dimension, 12), low, low + 1]),
      ];
      const sheared = shear(dimension);
      const system = slabs.flatMap(([form, low, high]) => [
        fromRow([0 - low, ...sheared(form)], '<='),
        fromRow([high, ...sheared(form).map((entry) => 0 - entry)], '<='),
      ]);
      const point = withBudget(SMALL_BUDGET, () => integerPoint(system, dimension));
      expect(point).not.toBe(UNDECIDED);
      const holds = (plain) => slabs.every(([form, low, high]) => low <= dot(form, plain) && dot(form, plain) <= high);
      expect(point !== undefined && point[0] === 1 && allHoldAt(system, point)).toBe(
        gridPoints(dimension, 3).some(holds),
      );
      if (point) expect(allHoldAt(system, point)).toBe(true);
      return point !== undefined;
    });
    expect(new Set(outcomes).size).toBe(2);
  },
);

test.each([3, 4])('a thin beam in %i variables has a point, and needs only its tighter end', PATIENCE, (dimension) => {
  for (let run = 0; run < 8; run++) {
    const [planted, end] = [randomForm(dimension, 1000), randomForm(dimension, 100)];
    const slabs = listOf(dimension - 1, () => randomForm(dimension, 100)).map(
      (form) => `${dot(form, planted)} <= ${written(form)} <= ${dot(form, planted) + 1}`,
    );
    const ends = [0, 1e13].map((slack) => `${written(end)} <= ${dot(end, planted) + slack}`);
    expect(reportsOf(textOf(dimension, [[...slabs, ...ends]]), SMALL_BUDGET)).toMatchObject([
      { code: 'redundant-constraint', text: ends[1] },
    ]);
  }
});

test.each([2, 3])(
  'a sheared cube in %i variables is the join of its halves, unless a layer is missing',
  (dimension) => {
    for (const missing of [0, 1, 0, 1]) {
      const sheared = shear(dimension);
      const cube = axes(dimension).map((form) => `-3 <= ${written(sheared(form))} <= 3`);
      const height = written(sheared(listOf(dimension, (i) => (i === 0 ? 1 : between(1, 2)))));
      const document = parseDocument(
        textOf(dimension, [
          [...cube, `${height} <= 0`],
          [...cube, `${height} > ${missing}`],
        ]),
      );
      const { exact, text, witness } = joinDisjuncts(
        document,
        document.powersets[0],
        [0, 1],
        new ShapeStore(SMALL_BUDGET),
      );
      expect([exact, typeof text, witness !== undefined]).toEqual([missing === 0, 'string', missing === 1]);
    }
  },
);

test('random unbounded pairs in four variables are decided', PATIENCE, () => {
  const disjunct = () => listOf(between(4, 7), () => `${written(randomForm(4, 10))} <= ${10 * between(1, 9)}`);
  for (let run = 0; run < 20; run++)
    expect(reportsOf(textOf(4, [disjunct(), disjunct()]), SMALL_BUDGET).map(({ code }) => code)).not.toContain(
      'undecided',
    );
});

test('a rounded probe lies in neither set, on a segment between them', () => {
  let count = 0;
  for (let run = 0; run < 20; run++) {
    const systems = listOf(2, () => listOf(4, () => fromRow([10 * between(1, 9), ...randomForm(2, 10)], '<=')));
    for (const probe of [...probesByRounding(systems[0], systems[1], 2)].slice(0, 1)) {
      const along = (step, times) => [1, probe[1] + times * step[0], probe[2] + times * step[1]];
      const reaches = (system, step, sign) => [1, 8].some((times) => allHoldAt(system, along(step, sign * times)));
      expect(systems.some((system) => allHoldAt(system, probe))).toBe(false);
      if (Math.max(...probe.map(Math.abs)) > 20) continue;
      expect(gridPoints(2, 80).some((step) => reaches(systems[0], step, 1) && reaches(systems[1], step, -1))).toBe(
        true,
      );
      count++;
    }
  }
  expect(count).toBeGreaterThan(3);
});
