import { describe, expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { isNear } from '../../server/src/views/pictures/gap';
import { isWithin } from '../../server/src/views/pictures/geometry';
import { drawMatrixInBands } from '../../server/src/views/pictures/matrix';
import { drawScene, frameOfScene } from '../../server/src/views/pictures/scene';
import { PALETTES } from '../../server/src/views/pictures/svg';
import { BUDGET, sceneOf } from './scene-of';

const rangeOf = ({ anchors }) => anchors.map(([x]) => x).sort((a, b) => a - b);
const rangesIn = ({ shapes }, wanted) =>
  shapes.filter(({ tone }) => tone === wanted).map(({ figure }) => rangeOf(figure));
const A = 'powerset A(x) = { 0 <= x <= 4 }\n';

describe('a computed set', () => {
  const TEXT = 'let Z(x, y): bds = { 0 <= x <= 6, 0 <= y <= 4 } - { -1 <= x - y <= 2 }';

  test('has a graph for each disjunct, in the order of its picture', () => {
    const { shapes } = sceneOf(TEXT);
    for (const index of [0, 1]) {
      const { view, among } = computationsOn(TEXT).graphOfValue(0, index);
      expect(among).toEqual({ index, count: 2 });
      expect(Number(view.ranges[0].upper.value)).toBe(rangeOf(shapes[index].figure).at(-1));
    }
    expect(computationsOn(TEXT).graphOfValue(0, 7).among.index).toBe(1);
  });

  test('says why a graph is left out of its hover', () => {
    const text = `let W(${[...'abcdefghi']}): octagon = { a + b <= 1 }`;
    expect(computationsOn(text).hover(4, { markdown: true, theme: 'dark' }).text).toContain('18 nodes is too large');
  });

  test('shows them in its hover, each with a link', () => {
    const { text } = computationsOn(TEXT).hover(4, {
      markdown: true,
      theme: 'dark',
      linksTo: { uri: 'a', version: 1 },
    });
    expect(text.match(/The disjuncts|The closed graph|The region|Open graph of #\d/g)).toEqual([
      'The disjuncts',
      'The closed graph',
      'Open graph of #1',
      'The closed graph',
      'The region',
      'Open graph of #2',
    ]);
  });
});

describe('a false assertion', () => {
  test.each([
    ['A <= { x <= 3 }', /lies in “A”, but not in “\{ x <= 3 \}”\.$/, [[3, 4]]],
    ['{ x >= 1 } >= A // why', /lies in “A”, but not in “\{ x >= 1 \}”\.$/, [[0, 1]]],
    [
      'A = { 1 <= x <= 5 }',
      /lies in “A”/,
      [
        [0, 1],
        [4, 5],
      ],
    ],
    ['{false} = A & { x >= 2 }', /: “A & \{ x >= 2 \}” is not empty, since x = \d lies in it\.$/, [[2, 4]]],
    ['A - A != { false }', /: “A - A” is empty\.$/, []],
    ['A < A | A', /: “A” and “A \| A” are the same set\.$/, []],
    [
      `${'A & '.repeat(12)}A <= ${'A & '.repeat(12)}{ x <= 3 }`,
      /in the left side, but not in the right side/,
      [[3, 4]],
    ],
  ])('%s', (claim, words, offending) => {
    const scene = sceneOf(`${A}assert ${claim}`);
    expect(scene.verdict).toMatch(words);
    expect(rangesIn(scene, 'offending')).toEqual(offending);
  });

  test('is framed without an endless side', () => {
    expect(frameOfScene(sceneOf(`${A}assert A <= { x <= 3 }`))).toEqual(frameOfScene(sceneOf(A)));
  });

  test('keeps the text of its sides as text', () => {
    expect(
      drawScene(sceneOf('powerset P(x, y) = { x<1 }\nassert P <= { 0 <x, y>0 }'), 600, 200, PALETTES.dark),
    ).toContain('{ 0 &#60;x, y&#62;0 }');
  });
});

describe('recursion', () => {
  const WALK = `powerset Move(x, x') = up: { x <= 3, x' = x + 2 }\nlet rec R(x) = { 0 <= x <= 1 } | R after Move\n`;
  const DOUBLES = 'let rec D(x) = { 2 <= x <= 3 } | D(1/2*x)\n';

  test('a round is one application of the equation', () => {
    const { added, settled } = sceneOf(WALK).rounds;
    expect([added.map((figures) => figures.map(rangeOf)), settled]).toEqual([[[[0, 1]], [[2, 3]], [[4, 5]]], true]);
    expect(sceneOf(DOUBLES).rounds.settled).toBe(false);
  });

  test('a trace leads to the ×, and each step has the disjunct that made it', () => {
    const text = `${WALK}assert R <= { x < 4 }`;
    const { trace, witness } = sceneOf(text);
    expect(trace[0].at[0]).toBe(witness[0] - 4);
    expect(trace.at(-1).at).toEqual(witness);
    expect(text.slice(trace.at(-1).origin.start, trace.at(-1).origin.end)).toMatch(/^up: \{.*\}$/);
  });

  test('an arrow against its relation says so', () => {
    const text = `${WALK}let rec B(x) = { x = 5 } | B before Move\nassert B <= { x > 3 }`;
    const { trace } = sceneOf(text);
    expect(trace.map(({ at, label }) => [at[0], label])).toEqual([
      [5, undefined],
      [3, 'up backwards'],
    ]);
  });

  test.each(['assert R(x - 10) <= { x < 14 }', 'let S(x) = R(x - 10)\nassert S <= { x < 14 }'])(
    'a trace in other coordinates is listed, but not drawn: %s',
    (claim) => {
      const { trace } = sceneOf(WALK + claim);
      expect(trace.at(0).at).toBeUndefined();
    },
  );

  test('a bracketed set is its two bounds, and has no graph', () => {
    const scene = sceneOf(DOUBLES);
    expect(new Set(scene.shapes.map(({ name, tone }) => `${name} ${tone}`))).toEqual(
      new Set(['at most possible', 'at least sure']),
    );
    expect(computationsOn(DOUBLES, BUDGET).graphOfValue(0, 0).view).toBeUndefined();
  });

  test('with one variable, each bound has one lane', () => {
    const svg = drawScene(sceneOf(DOUBLES), 600, 300, PALETTES.dark);
    expect(svg.match(/(?<=>)at \w+(?=<\/text>)/g)).toEqual(['at most', 'at least']);
  });

  test.each(['', 'assert D >= { x = 7 }', 'assert D <= { x >= 0 }', 'assert D(x - 1) <= { x <= 3 }'])(
    'a lower bound that runs far out leaves the frame near the upper one: %s',
    (claim) => expect(frameOfScene(sceneOf(DOUBLES + claim)).right).toBeLessThan(1e6),
  );

  test('only points that are surely in a bracketed set offend', () => {
    const scene = sceneOf(`${DOUBLES}assert D <= { x >= 7 }`);
    expect(rangesIn(scene, 'offending').sort()).toEqual([
      [2, 3],
      [4, 6],
    ]);
    expect(rangesIn(scene, 'possible')).not.toEqual([]);
  });
});

describe('what the preview says unasked', () => {
  const gapOf = (text) =>
    computationsOn(`powerset P${text}`).verdict({ powerset: 0, disjuncts: [0, 1] }).explanation.gap;

  test.each([
    ['(x, y) = { 0 <= x <= 3, 0 <= y <= 2 } | { 3 <= x <= 5, 0 <= y <= 3 }', true],
    ['(x, y) = { y >= 2x, y >= -x } | { x > 3 }', false],
    ['(x, y) = { 0 <= x <= 1, 0 <= y <= 1 } | { 8 <= x <= 9, 0 <= y <= 1 }', false],
    ['(t) = { 2 <= t < 5 } | { 5 < t <= 9 }', true],
    ['(t) = { 0 <= t <= 1 } | { 8 <= t <= 9 }', false],
  ])('%s is near: %s', (text, near) => expect(isNear(gapOf(text))).toBe(near));

  test('the frame takes in the × of a gap', () => {
    const gap = { ...gapOf('(x, y) = { y >= 2x, y >= -x } | { x > 3 }'), witness: [2, 50] };
    expect(
      isWithin(frameOfScene(sceneOf('powerset P(x, y) = { y >= 2x, y >= -x } | { x > 3 }'), { gap }), [2, 51]),
    ).toBe(true);
  });
});

test('a wide matrix comes in bands that fit, with every bound', () => {
  const names = [...'abcdefghij'];
  const text = `powerset P(${names}): octagon = { ${names.map((name) => `0 <= ${name} <= 1000`)} }`;
  const { view } = computationsOn(text).graph({ powerset: 0, disjuncts: [0] });
  const bands = drawMatrixInBands(view, 400, { name: 24, number: 24 }, PALETTES.dark);
  expect(Math.max(...bands.map((svg) => Number(/width="(\d+)"/.exec(svg)[1])))).toBeLessThanOrEqual(400);
  expect(bands.join().match(/<g data-arcs/g)).toHaveLength(100);
});
