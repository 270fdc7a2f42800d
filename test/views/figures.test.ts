import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allHoldAt, boundOn } from '../../server/src/domains/constraint';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { parseDocument } from '../../server/src/language/meaning/document';
import { figureOf } from '../../server/src/views/pictures/figure';
import { frameAround, visibleLattice } from '../../server/src/views/pictures/geometry';
import { drawRegion } from '../../server/src/views/pictures/region';
import { PALETTES } from '../../server/src/views/pictures/svg';

const read = (text) => parseDocument(`powerset P(x, y, z): ${text}`).powersets[0];
const figure = (body, integer = false) =>
  figureOf(read(`polyhedron = ${body}`).disjuncts[0].parsed.constraints, 2, integer);

test('strict edges, excluded corners and open sides are told apart', () => {
  const { edges, corners, rays } = figure('{ x > 0, y >= 0, x <= 2 }');
  expect(edges.map(({ extent, strict }) => [extent, strict])).toEqual([
    ['ray', true],
    ['segment', false],
    ['ray', false],
  ]);
  expect(corners.toSorted((a, b) => a.at[0] - b.at[0])).toEqual([
    { at: [0, 0], included: false },
    { at: [2, 0], included: true },
  ]);
  expect(rays).toEqual([[0, 1]]);
  expect(figure('{ x = y }')).toMatchObject({ corners: [], edges: [{ extent: 'line' }] });
});

test('integer points are dots', () => {
  const triangle = figure('{ x >= 0, y >= 0, x + 2*y <= 2 }', true);
  expect(visibleLattice(triangle, frameAround([triangle]), [50, 50])).toEqual([
    [0, 0],
    [0, 1],
    [1, 0],
    [2, 0],
  ]);
});

test.each([
  '{ }',
  '{ x = 1, y = 1 }',
  '{ x >= 1e400, y <= -1e-400 }',
  '{ 0 <= x <= 1e-30, y > x }',
  '{ x = 9007199254740993, y < 0 }',
])('%s is drawn with finite numbers, and names stay text', (body) => {
  const layers = [{ figure: figure(body), colour: '#000000', name: '<b>&' }];
  const { svg } = drawRegion(
    { width: 200, height: 150, frame: frameAround([layers[0].figure]), axes: ['"><script>', 'y'], layers },
    PALETTES.light,
  );
  expect(svg).not.toMatch(/NaN|Infinity|<b>|<script/);
  expect(svg).toContain('<title>&#60;b&#62;&#38;</title>');
});

test.each(['bds', 'octagon', 'int octagon', 'polyhedron', 'simplex'])(
  '%s: a point is in the projection just if a point of the shape lies over it',
  (name) => {
    const forms = [
      'x',
      'y',
      'z',
      'x - y',
      'y - z',
      'z - x',
      ...(name === 'bds' ? [] : ['x + y', 'y + z']),
      ...(name.includes('octagon') || name === 'bds' ? [] : ['x + 2*y - z', '2*x + y + z']),
    ];
    const constraint = fc
      .tuple(
        fc.constantFrom(...forms),
        fc.constantFrom('<', '<=', '>=', '>', '<=', '>=', '='),
        fc.integer({ min: -2, max: 2 }),
      )
      .map((parts) => parts.join(' '));
    fc.assert(
      fc.property(fc.array(constraint, { maxLength: 6 }), (constraints) => {
        const { scope, disjuncts } = read(`${name.replace('simplex', 'polyhedron')} = { ${constraints.join()} }`);
        const domain = name === 'simplex' ? new PolyhedraDomain(3, 0) : scope.kind.create(3);
        const shape = domain.fromConstraints(disjuncts[0].parsed.constraints);
        fc.pre(shape !== undefined);
        const shadow = domain.project(shape, [2, 0]);
        const denominator = domain.integer ? 1 : 2;
        for (let z = -4; z <= 4; z++) {
          const column = domain.meet(shape, boundOn(2, 1, '=', { numerator: z, denominator }));
          for (let x = -4; x <= 4; x++) {
            expect(allHoldAt(shadow, [denominator, z, x])).toBe(
              Boolean(column && domain.meet(column, boundOn(0, 1, '=', { numerator: x, denominator }))),
            );
          }
        }
      }),
      { seed: 7, numRuns: 100 },
    );
  },
);
