import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { allHoldAt } from '../../server/src/domains/constraint';
import { parseDocument } from '../../server/src/language/meaning/document';
import { drawGap } from '../../server/src/views/pictures/gap';
import { visibleLattice } from '../../server/src/views/pictures/geometry';
import { drawRegion } from '../../server/src/views/pictures/region';
import { drawScene, frameOfScene, pictureOfScene } from '../../server/src/views/pictures/scene';
import { colourOf, PALETTES } from '../../server/src/views/pictures/svg';
import { figureOfSlice } from '../../server/src/views/slice';
import { sceneOf } from './scene-of';

const palette = PALETTES.light;
const PINWHEEL = `powerset Pin(x, y): box =
  | n1: { 0 <= x <= 2, 0 <= y <= 1 } | n2: { 2 <= x <= 3, 0 <= y <= 2 } | n3: { 1 <= x <= 3, 2 <= y <= 3 }
  | n4: { 0 <= x <= 1, 1 <= y <= 3 } | n5: { 1 <= x <= 2, 1 <= y <= 2 }`;

const drawn = (scene, staging = {}) =>
  drawRegion(
    { ...pictureOfScene(scene, staging, palette), width: 600, height: 500, frame: frameOfScene(scene), legendRows: 2 },
    palette,
  );
const verdictOn = (text, disjuncts) => computationsOn(text).verdict({ powerset: 0, disjuncts });
const axisNames = ({ axes, variables }) => axes.map((variable) => variables[variable]);
const cornersOf = ({ figure }) => figure?.anchors.toSorted();

describe('slices', () => {
  test('an integer slice has just the points of the shape in its plane', () => {
    const form = fc.constantFrom('x', 'y', 'z', 'x - y', 'z + y', '2*x - 3*z', 'x + 2*y - z');
    const constraint = fc
      .tuple(form, fc.constantFrom('<', '<=', '>=', '='), fc.integer({ min: -3, max: 3 }))
      .map((parts) => parts.join(' '));
    const congruence = fc.record({
      variables: fc.constant([0, 1, 2]),
      coefficients: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 3 }),
      relation: fc.constant('='),
      bound: fc.nat(3),
      modulus: fc.integer({ min: 2, max: 4 }),
    });
    const range = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
    fc.assert(
      fc.property(
        fc.array(constraint, { maxLength: 3 }),
        fc.array(congruence, { maxLength: 2 }),
        fc.constantFrom(...range),
        (texts, congruences, y) => {
          const { parsed } = parseDocument(`powerset P(x, y, z) = { ${texts.join()} }`).powersets[0].disjuncts[0];
          const system = [...parsed.constraints, ...congruences];
          const figure = figureOfSlice(system, [2, 0], [1, 0, y, 0], true);
          const shown = figure ? visibleLattice(figure, { left: -4, right: 4, bottom: -4, top: 4 }, [9, 9]) : [];
          const held = range.flatMap((z) => range.filter((x) => allHoldAt(system, [1, x, y, z])).map((x) => [z, x]));
          expect(shown.map(String)).toEqual(held.map(String));
        },
      ),
      { seed: 11, numRuns: 300 },
    );
  });

  const ROOF = `powerset P(x, y, z) = { x >= 0, y >= 0, z >= 0, x + y + 3*z <= 2 } | { 0 <= x <= 1, 0 <= y <= 1, 3*z = 7 }`;
  const cut = (options) => sceneOf(ROOF, { axes: ['x', 'y'], slice: true, ...options });

  test('a slider stops at exact bounds, and a slice is exact there', () => {
    expect(cut().sliders[0].stops).toEqual(expect.arrayContaining(['0', '2/3', '1', '7/3']));
    expect(cut({ at: { z: '1/3' } }).shapes.map(cornersOf)).toEqual([
      [
        [0, 0],
        [0, 1],
        [1, 0],
      ],
      undefined,
    ]);
    expect(cut({ at: { z: '7/3' } }).shapes[1].figure).toBeDefined();
    expect(cut({ at: { z: '2.3333333333333333333' } }).shapes[1].figure).toBeUndefined();
    expect(frameOfScene(cut({ at: { z: '0' } }))).toEqual(frameOfScene(cut({ at: { z: '7/3' } })));
  });

  test('a slice moves to a disjunct that it would miss, and ignores what is no number', () => {
    expect(cut({ at: { z: '0.25' }, through: 0 }).sliders[0].value).toBe('1/4');
    expect(cut({ at: { z: '0.25' }, through: 1 }).sliders[0].value).toBe('7/3');
    for (const z of ['1/0', '', 'z', 3]) expect(cut({ at: { z } }).sliders).toEqual(cut().sliders);
  });

  test('many shapes that would blur are sliced unless the projection is asked for, in few elements', () => {
    const cell = (i) =>
      `{ ${[...'xyz'].map((name, axis) => {
        const low = 2 * (Math.floor(i / 8 ** axis) % 8);
        return `${low} <= ${name} <= ${low + 1.5}`;
      })} }`;
    const text = `powerset P(x, y, z): box = ${Array.from({ length: 512 }, (_, i) => cell(i)).join(' | ')}`;
    const scene = sceneOf(text);
    expect([scene.view, scene.shapes.filter(({ figure }) => figure).length]).toEqual(['slice', 64]);
    const { svg } = drawn(sceneOf(text, { slice: false }));
    expect(svg).toContain('data-bulk="512"');
    expect(svg.match(/<path/g).length).toBeLessThan(60);
  });
});

test.each([
  [
    'P(t, u, x, y) = { t = 0, u >= 0, 0 <= x <= 1, 0 <= y <= 1 } | { t = 0, u >= 0, 2 <= x <= 3, 0 <= y <= 2 }',
    ['x', 'y'],
  ],
  ['P(n, i, j): int bds = { 0 <= j < i < n } | { 0 <= i < n, j = i }', ['i', 'j']],
  ['P(a, b, c) = { a = 1, b >= 0, c >= 0, b + c <= 1 }', ['b', 'c']],
  [
    'P(a, b, t) = { a = 0, b = 0, 0 <= t <= 2 } | { a = 0, b = 1, 0 <= t <= 2 } | { a = 1, b = 1, 0 <= t <= 2 }',
    ['a', 't'],
  ],
  ['P(a, b, c) = { }', ['a', 'b']],
])('the axes of %s are %s', (text, axes) => {
  expect(axisNames(sceneOf(`powerset ${text}`))).toEqual(axes);
});

describe('merges', () => {
  test('a group is proposed as one outline, and is one shape after', () => {
    const scene = sceneOf(PINWHEEL);
    expect(scene.fewest.merges.map(({ parts }) => parts)).toEqual([[0, 1, 2, 3, 4]]);
    expect(cornersOf(scene.fewest.merges[0])).toEqual([
      [0, 0],
      [0, 3],
      [3, 0],
      [3, 3],
    ]);
    expect(scene.nearMiss).toBeUndefined();
    expect(drawn(scene).svg).toMatch(/data-merges="1".*proposed merge/);
    expect(drawn(scene, { after: true }).svg.match(/data-(shape|merges)="\d"/g)).toEqual(['data-shape="0"']);
  });

  test('after merging, subsumed and empty disjuncts are gone and the others keep their colours', () => {
    const scene = sceneOf('powerset P(x) = { 0 <= x <= 1 } | { x = 1/2 } | { 1 < x < 0 } | { x >= 5 }');
    expect(scene.dropped).toEqual([1, 2]);
    const { layers } = pictureOfScene(scene, { after: true }, palette);
    expect(layers.map(({ colour }) => colour)).toEqual([colourOf(palette, 0), colourOf(palette, 3)]);
  });
});

describe('gaps', () => {
  test('a gap that others cover names them, and is not painted', () => {
    const { message, explanation } = verdictOn(PINWHEEL, [0, 1]);
    expect(message).toMatch(/no gap there: all that the join adds lies in “n4” and “n5”\.$/);
    const svg = drawGap(explanation.gap, 220, 150, palette);
    expect(svg).toMatch(/× is in n[45]/);
    expect(svg).not.toContain(palette.gap);
  });

  test('a witness lies outside the whole union if any point of the join does', () => {
    const side = fc.tuple(fc.nat(4), fc.nat(3)).map(([low, size]) => [low, low + size]);
    fc.assert(
      fc.property(fc.array(fc.tuple(side, side), { minLength: 3, maxLength: 7 }), (boxes) => {
        const text = `powerset P(x, y): int box = ${boxes.map(([x, y]) => `{ ${x.join(' <= x <= ')}, ${y.join(' <= y <= ')} }`).join(' | ')}`;
        const { explanation } = verdictOn(text, [0, 1]);
        fc.pre(explanation !== undefined);
        const isHeld = (point) =>
          boxes.some((box) => box.every(([low, high], axis) => low <= point[axis] && point[axis] <= high));
        const [xs, ys] = [0, 1].map((axis) => {
          const ends = [...boxes[0][axis], ...boxes[1][axis]];
          return [...Array(Math.max(...ends) + 1).keys()].slice(Math.min(...ends));
        });
        const missing = xs.flatMap((x) => ys.filter((y) => !isHeld([x, y]))).length;
        expect(isHeld(explanation.gap.witness)).toBe(missing === 0);
        expect(explanation.covered !== undefined).toBe(missing === 0);
        expect(Number(/data-gap="(\d+)"/.exec(drawGap(explanation.gap, 400, 300, palette))?.[1] ?? 0)).toBe(missing);
      }),
      { seed: 5, numRuns: 150 },
    );
  });
});

describe('pictures', () => {
  test('integer points lie above every shape, and a shared one has both colours', () => {
    const scene = sceneOf(
      'powerset P(i, j): int strided = { 0 <= i <= 6, i = 0 mod 3, 0 <= j <= 1 } | { 0 <= i <= 6, i = 0 mod 2, 0 <= j <= 1 }',
    );
    const [, count, points] = /data-points="(\d+)">(.*?)<\/g>(?!.*data-shape)/.exec(drawn(scene).svg);
    expect(count).toBe('10');
    for (const [disjunct, own] of [
      [0, 2],
      [1, 4],
    ]) {
      const marks = points
        .split('<path')
        .filter((path) => path.includes(colourOf(palette, disjunct)))
        .join();
      expect([marks.match(/h0/g).length, marks.match(/A/g).length]).toEqual([own, 4]);
    }
  });

  test.each([
    ['0 <= x <= 1, 0 <= y <= 1', 0],
    ['x >= 0, y = 0', 1],
    ['x > 0, 0 <= y <= 1', 2],
    ['0 <= y <= 1', 4],
  ])('{ %s } has %i arrows', (body, count) => {
    const [, arrows = ''] =
      /d="([^"]*)"[^>]*data-arrows/.exec(drawn(sceneOf(`powerset P(x, y) = { ${body} }`)).svg) ?? [];
    expect(arrows.split('Z').length - 1).toBe(count);
  });

  test('with one variable each disjunct has a lane, and so has a merge', () => {
    const { svg, plot, layersAt } = drawn(sceneOf('powerset P(t) = a: { 0 <= t <= 6 } | b: { 4 <= t <= 10 }'));
    const column = Array.from({ length: Math.floor(plot.height) }, (_, y) =>
      layersAt([plot.x + plot.width / 2, plot.y + y])
        .map(({ name }) => name)
        .join(),
    );
    expect(column.filter((names, y) => names !== column[y - 1])).toEqual(['', 'a', '', 'b', '']);
    expect(svg).toContain('>a ⊔ b</text>');
  });

  test('the legend of a hover gives each disjunct its colour', () => {
    const svg = drawScene(sceneOf(PINWHEEL), 500, 160, palette);
    for (let id = 0; id < 5; id++)
      expect(svg).toMatch(
        new RegExp(`data-legend="${id}"><rect[^>]*${colourOf(palette, id)}[^>]*><text[^>]*>n${id + 1}<`),
      );
  });
});
