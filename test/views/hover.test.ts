import { expect, test } from 'vitest';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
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

const ROW = `powerset P(x, y): box =
  | a: { 0 <= x <= 1, 0 <= y <= 1 }
  | b: { 1 <= x <= 2, 0 <= y <= 1 }
  | c: { 2 <= x <= 3, 0 <= y <= 2 }
powerset Q(x, y) = d: { x >= 0, y >= 0, x + 2*y <= 2 }`;
const linksTo = { uri: 'file:///a%20(1).poly', version: 7 };
const richHover = (place, more = {}) =>
  hoverAt(parseDocument(ROW), ROW.indexOf(place), { markdown: true, theme: 'dark', linksTo, ...more }, new ShapeStore())
    .text;
const linksIn = (text, decode = decodeURIComponent) =>
  [...text.matchAll(/\(command:([\w.]+)\?([^\s()]+) /g)].map(([, command, query]) => [
    command,
    ...JSON.parse(decode(query)),
  ]);

test('with the panel, a hover is its pictures and one line of the links that apply', () => {
  const target = (...disjuncts) => ({ ...linksTo, choice: { powerset: 0, disjuncts } });
  const [pictures, line, ...rest] = richHover('b:').split('\n\n');
  expect(pictures).toMatch(/^!\[The closed graph\]/);
  expect(rest).toEqual([]);
  const links = [
    ['poly.mergeDisjuncts', target(0, 1)],
    ['poly.whyNot', target(1, 2)],
    ['poly.showGraph', target(1)],
  ];
  expect(linksIn(line)).toEqual(links);
  expect(linksIn(line, (query) => decodeURIComponent(decodeURIComponent(query)))).toEqual(links);
  expect(linksIn(richHover('c:')).map(([command]) => command)).toEqual(['poly.whyNot', 'poly.showGraph']);
  expect(linksIn(richHover('d:')).map(([command]) => command)).toEqual(['poly.showGraph']);
});

test('without the panel, the matrix and the nearest miss follow the pictures as text', () => {
  expect(richHover('b:', { linksTo: undefined })).toMatch(/^!\[The closed graph\][^]*\| --: \|[^]*Nearest miss: “c”/);
});

test('pictures leave room for the diagnostics above them', () => {
  const heightUnder = (...notices) =>
    +/height="(\d+)"/.exec(atob(/base64,(.*?)\)/.exec(richHover('a:', { notices }))[1]))[1];
  const notice = { message: 'Merges with “b” into { 0 <= x <= 2, 0 <= y <= 1 }', code: 'mergeable', related: 1 };
  expect(heightUnder(notice)).toBeLessThan(heightUnder());
  expect(heightUnder({ ...notice, related: 4 })).toBeLessThan(heightUnder(notice));
});

test('a range is told from none and from all numbers', () => {
  const text = 'powerset P(x, y) = { 0 <= x <= 1 } | { 2 < x <= 3 } | { x < 0, x > 0 }';
  const hoverOn = (place) =>
    hoverAt(parseDocument(text), text.indexOf(place), { markdown: true }, new ShapeStore()).text;
  expect(hoverOn('P(')).toContain('`0 <= x <= 3`, `y` is unbounded');
  expect(hoverOn('x <= 3')).toContain('here `2 < x <= 3` · in the whole powerset `0 <= x <= 3`');
  expect(hoverOn('x < 0')).toContain('here has no value');
});
