import { describe, expect, test } from 'vitest';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { compareTexts } from '../../server/src/api/compare';
import { computationsOn } from '../../server/src/api';
import { parseDocument } from '../../server/src/language/meaning/document';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { simplify } from '../../server/src/rewrites/simplify';
import { sceneOf } from '../../server/src/views/scene';
import { plant, PLANTED } from '../bench/planted';
import { DOMAINS } from '../support/arbitraries-algebra';
import { PATIENCE } from '../support/arbitraries-run';
import { polyjoin } from '../support/cli';
import { Oracle } from '../support/oracle';
import { commentsOf, merged } from '../support/poly';
import { randomFrom } from '../support/random';

const simplified = (text, { disjoint = false, budget = DEFAULT_BUDGET } = {}) =>
  simplify(text, { from: 'poly', disjoint }, budget);
const bodiesOf = (text) => text.match(/{.*?}/g);
const powerset = (domain, bodies) => `powerset P(x, y): ${domain} =\n${bodies.map((body) => `  | ${body}\n`).join('')}`;
const pairsOf = (list) => list.flatMap((a, i) => list.slice(0, i).map((b) => [a, b]));

describe('on grids of 5 by 5 points', () => {
  const SIDE = 5;
  const cells = Array.from({ length: SIDE * SIDE }, (_, i) => [i % SIDE, Math.floor(i / SIDE)]);
  const maskOf = (holds) => cells.reduce((mask, [x, y], i) => mask | (holds(x, y) << i), 0);
  const boxAround = ([a, b], [c, d]) => maskOf((x, y) => (x - a) * (x - c) <= 0 && (y - b) * (y - d) <= 0);
  const boxes = [...new Set(cells.flatMap((a) => cells.map((b) => boxAround(a, b))))];

  /** By trying, for the first point left, each largest box around it. */
  function trueMinimum(set) {
    const inside = boxes.filter((box) => (box & ~set) === 0);
    const largest = inside.filter((box) => !inside.some((other) => other !== box && (box & ~other) === 0));
    const suffices = (left, count) =>
      left === 0 || (count > 0 && largest.some((box) => box & left & -left && suffices(left & ~box, count - 1)));
    let count = 0;
    while (!suffices(set, count)) count++;
    return count;
  }

  const masksOf = (text) =>
    parseDocument(text).powersets[0].disjuncts.map(({ sound }) =>
      maskOf((...point) =>
        sound.constraints.every(({ variables: [variable], coefficients: [factor], relation, bound }) =>
          relation === '=' ? factor * point[variable] === bound : factor * point[variable] <= bound,
        ),
      ),
    );

  test('the bound, the true minimum and the count are in order, and mostly agree', PATIENCE, () => {
    const agreeing = { count: 0, all: 0 };
    for (let seed = 0; seed < 200; seed++) {
      const random = randomFrom(seed);
      const set = maskOf(() => random.fraction() < 0.75);
      const points = random.shuffled(cells.filter((_, i) => set & (1 << i)));
      const {
        text,
        sets: [{ after, atLeast, apart }],
      } = simplified(
        powerset(
          'int box',
          points.map(([x, y]) => `{ x = ${x}, y = ${y} }`),
        ),
      );
      expect(masksOf(text).reduce((a, b) => a | b)).toBe(set);
      const found = apart.map(({ x, y }) => [Number(x), Number(y)]);
      expect(found).toHaveLength(atLeast);
      for (const point of found) expect(points).toContainEqual(point);
      for (const [a, b] of pairsOf(found)) expect(boxAround(a, b) & ~set).not.toBe(0);
      const least = trueMinimum(set);
      expect([atLeast <= least, least <= after], `seed ${seed}`).toEqual([true, true]);
      agreeing.count += least === after;
      agreeing.all += atLeast === after;
    }
    // docs/algorithms.md gives these figures.
    expect(agreeing).toEqual({ count: 200, all: 198 });
  });
});

const SLANTS = { box: [], strided: [], bds: ['x - y'], octagon: ['x - y', 'x + y'], polyhedron: ['x - y', 'x + 2*y'] };

function randomBodies(domain, random) {
  const slants = SLANTS[domain.replace('int ', '')];
  const less = () => random.pick(['<=', '<=', '<']);
  const side = (name, low = random.below(4)) => `${low} ${less()} ${name} ${less()} ${low + 2 + random.below(2)}`;
  const extra = () => {
    if (domain === 'int strided' && random.below(3) === 0) return `, x = ${random.below(2)} mod 2`;
    return slants.length > 0 && random.below(2)
      ? `, ${random.pick(slants)} ${random.pick(['<', '<=', '>='])} ${random.below(4)}`
      : '';
  };
  return Array.from({ length: 5 }, () => `{ ${side('x')}, ${side('y')}${extra()} }`);
}

describe.each(DOMAINS)('%s', (domain) => {
  const oracle = new Oracle({ variables: ['x', 'y'], domain });
  const samples = Array.from({ length: 4 }, (_, seed) => randomBodies(domain, randomFrom(seed + 7 * domain.length)));
  const single = ({ x, y }) => `{ x = ${x}, y = ${y} }`;

  test('the set stays, a second run changes nothing, and the points apart are', PATIENCE, () => {
    for (const bodies of samples) {
      const input = powerset(domain, bodies);
      const {
        text,
        sets: [{ after, apart }],
      } = simplified(input);
      expect(oracle.sameUnion(bodies, bodiesOf(text))).toBe(true);
      expect(after).toBeLessThanOrEqual(bodiesOf(merged(input)).length);
      expect(simplified(text).text).toBe(text);
      for (const point of apart) expect(oracle.covers(bodies, single(point))).toBe(true);
      for (const pair of pairsOf(apart)) {
        const [{ join }] = computationsOn(powerset(domain, pair.map(single))).joins().joins;
        expect(oracle.covers(bodies, join), join).toBe(false);
      }
    }
  });

  test('disjoint pieces make up the set and share no point', PATIENCE, () => {
    for (const bodies of samples) {
      const input = powerset(
        domain,
        bodies.map((body, i) => `${body} // ${i}`),
      );
      const { text } = simplified(input, { disjoint: true });
      expect(oracle.sameUnion(bodies, bodiesOf(text))).toBe(true);
      for (const [a, b] of pairsOf(bodiesOf(text)))
        expect(oracle.covers(['{ false }'], `${a.slice(0, -1)}, ${b.slice(1)}`)).toBe(true);
      expect(commentsOf(text)).toEqual(commentsOf(input));
      expect(simplified(text, { disjoint: true }).text).toBe(text);
    }
  });
});

test.each(['zones', 'polyhedra-nnc', 'int-octagons'])(
  'planted %s come back, within any budget no worse than pairs',
  PATIENCE,
  (name) => {
    const input = plant({ ...PLANTED[name], shapes: 8 }, 5);
    expect(simplified(input).sets[0].after).toBeLessThanOrEqual(8);
    const hurried = simplified(input, { budget: 100_000 });
    expect(hurried.sets[0].after).toBeLessThanOrEqual(bodiesOf(merged(input)).length);
    const sides = [input, hurried.text].map((text) => ({ name: '', text }));
    expect(compareTexts(sides, { budget: DEFAULT_BUDGET }).results).toMatchObject([{ relation: 'equal' }]);
  },
);

test('a disjunct grows to lose a constraint, unless a comment keeps it; the others keep their text', () => {
  const text = (comment) => powerset('box', ['{ 2x <= 0 }', `{ x > 0, y <= 0 }${comment}`]);
  expect(simplified(text('')).text).toBe(powerset('box', ['{ 2x <= 0 }', '{ y <= 0 }']));
  expect(simplified(text(' // poly-ignore')).text).toBe(text(' // poly-ignore'));
});

test('the command says how near the fewest it is, and gives the points', () => {
  const input =
    'powerset L(x, y): box = { 0 <= x <= 1, 0 <= y <= 1 } | { 1 <= x <= 2, 0 <= y <= 1 } | { 0 <= x <= 1, 1 <= y <= 2 }';
  const { stdout, stderr } = polyjoin(['simplify', '--json', '-'], { input });
  expect(JSON.parse(stdout)).toMatchObject([
    { before: 3, after: 2, atLeast: 2, apart: [expect.any(Object), expect.any(Object)] },
  ]);
  expect(stderr).toContain('L: 2 disjuncts, the fewest possible.');
  expect(
    polyjoin(['simplify', '--disjoint', '-'], { input: '0 <= x <= 2 || 1 <= y <= 3 && 1 <= x <= 3' }).stdout,
  ).toContain('x > 2');
});

test('the preview’s after is the minimiser’s, where that beats exact merges', () => {
  const text = powerset('box', [
    '{ 0 <= x <= 1, 1 <= y <= 2 }',
    '{ 1 <= x <= 2, 0 <= y <= 3 }',
    '{ 2 <= x <= 3, 1 <= y <= 2 }',
  ]);
  const document = parseDocument(text);
  expect(sceneOf(document, document.powersets[0], [], new ShapeStore())).toMatchObject({
    merges: [],
    fewest: { merges: [{ parts: [0, 2] }] },
  });
});
