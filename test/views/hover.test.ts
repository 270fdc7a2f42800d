import { expect, test } from 'vitest';
import { parseDocument } from '../../server/src/language/meaning/document';
import { hoverAt } from '../../server/src/views/hover/hover';

const hover = (text) => hoverAt(parseDocument(text), text.indexOf('{'), { markdown: true })?.text;

test('a BD shape shows its closed matrix, with the reduction and what closure changed', () => {
  const text = hover('powerset P(x, y): bds = { x < 3, y - x <= 1, y <= 9, y >= 0 }');
  expect(text).toContain('shortest-path closure');
  expect(text).toContain(
    [
      '|  | `0` | `x` | `y` |',
      '| --: | --: | --: | --: |',
      '| `0` | 0 | *≤1†* | **≤0** |',
      '| `x` | **\\<3** | 0 | *\\<3†* |',
      '| `y` | *\\<4‡* | **≤1** | 0 |',
    ].join('\n'),
  );
});

test.each([
  ['octagon = { x + y <= 1, x - y <= 0 }', ['strong closure', '| `+x` | 0 | *≤1†* |']],
  ['int octagon = { x + y <= 1, x - y <= 0 }', ['tight closure', '| `+x` | 0 | *≤0†* |']],
  ['box = { x <= 1/3 }', ['shortest-path closure', '**≤1/3**']],
  ['polyhedron = { 0 <= x <= 1, 0 <= y <= 1, x + 2*y <= 9 }', ['shortest-path closure']],
  [
    'polyhedron = { x > 0, y >= 0, x + 2*y <= 2, x < 5 }',
    ['3 minimal constraints', 'x + 2*y <= 2', 'closure_point(0, 1)', '\npoint(2, 0)'],
  ],
  ['int box = { 0 < x < 1 }', ['no integer points']],
])('%s', (declaration, pieces) => {
  for (const piece of pieces) expect(hover(`powerset P(x, y): ${declaration}`)).toContain(piece);
});

test('names stay text, and a broken disjunct has no hover', () => {
  expect(hover('powerset P(x) = __a__: { x < 1 }')).toContain('**\\_\\_a\\_\\_**');
  expect(hover('powerset P(x) = { x < }')).toBeUndefined();
});
