import { expect, test } from 'vitest';
import { parseDocument } from '../../server/src/language/meaning/document';
import { graphOfDisjunct } from '../../server/src/views/disjunct-graph';
import { hoverAt } from '../../server/src/views/hover/hover';
import { inequalityLine } from '../../server/src/views/pictures/bounds-text';
import { drawGraph } from '../../server/src/views/pictures/graph';
import { PALETTES } from '../../server/src/views/pictures/svg';
import { randomFrom } from '../support/random';

const WHOLE = { name: 99, number: 99 };
const graphOf = (text) => graphOfDisjunct(parseDocument(text).powersets[0], 0, 1e9);
const spelled = (view, interval) =>
  inequalityLine(interval, view.variables, WHOLE)
    .map(({ text }) => text)
    .join('');
const linesOf = ({ view }) => [...view.ranges, ...view.relations].map((interval) => spelled(view, interval));

function firstPicture(text) {
  const hover = hoverAt(parseDocument(text), text.indexOf('{'), { markdown: true, theme: 'light' }).text;
  const [, name, data] = /^!\[(.*?)\]\(data:image\/svg\+xml;base64,(.*?)\)/.exec(hover);
  return { name, svg: atob(data) };
}

/** A disjunct around a point, so that it is not empty. */
function randomSet(seed, kinds = ['bds', 'octagon', 'int bds', 'int octagon'], plain = false) {
  const { below, pick, fraction } = randomFrom(seed);
  const [kind, density] = [pick(kinds), pick([0.15, 0.3, 0.6, 1])];
  const [stem, size] = plain ? ['x', 6] : [pick(['x', 'x', 'clock', 'WMW_temperature_']), pick([9, 9, 1000, 1e12])];
  const names = Array.from({ length: 1 + (seed % 6) }, (_, i) => stem + i);
  const point = names.map(() => below(size));
  const constraints = [];
  const bound = (term, value, chance) => {
    for (const [sign, relation] of [
      [1, '<'],
      [-1, '>'],
    ]) {
      const slack = below(size);
      const written = `${term} ${relation}${slack > 0 && below(4) === 0 ? '' : '='} ${value + sign * slack}`;
      if (fraction() < chance) constraints.push(written);
    }
  };
  names.forEach((name, i) => {
    bound(name, point[i], 0.7);
    for (let j = 0; j < i; j++) {
      bound(`${name} - ${names[j]}`, point[i] - point[j], density);
      if (kind.endsWith('octagon')) bound(`${name} + ${names[j]}`, point[i] + point[j], density);
    }
  });
  const header = `powerset P(${names}): ${kind} = `;
  return { header, text: `${header}{ ${constraints.join(', ')} }` };
}

/** Every text lies in a rectangle of its own, after that of the background. */
function expectReadable(svg, text) {
  const attributes = (tag) =>
    Object.fromEntries([...tag.matchAll(/(\w+)="([-\d.]+)"/g)].map(([, key, value]) => [key, +value]));
  const [whole, ...boxes] = svg.match(/<rect[^>]*>/g).map(attributes);
  const shared = (a, b, start, size) => Math.min(a[start] + a[size], b[start] + b[size]) - Math.max(a[start], b[start]);
  const overlapping = boxes.filter((a, i) =>
    boxes.slice(0, i).some((b) => shared(a, b, 'x', 'width') > 0.1 && shared(a, b, 'y', 'height') > 0.1),
  );
  const outside = boxes.filter(
    ({ x, y, width, height }) => x < 0 || y < 0 || x + width > whole.width + 0.1 || y + height > whole.height + 0.1,
  );
  expect(boxes.length).toBeGreaterThan(0);
  expect([...overlapping, ...outside], text).toEqual([]);
  return whole;
}

test('no two labels overlap, in the hover or the panel, for up to six variables', () => {
  const seen = new Set();
  for (let seed = 0; seed < 240; seed++) {
    const { text } = randomSet(seed);
    const { name, svg } = firstPicture(text);
    const { width, height } = expectReadable(svg, text);
    expect(width <= 460 && height <= 140, text).toBe(true);
    seen.add(`${name} ${1 + (seed % 6)}`);
    const large = drawGraph(graphOf(text).view, { width: 640, height: 340 }, { name: 24, number: 24 }, PALETTES.dark);
    if (large) expectReadable(large.svg, text);
  }
  for (const count of [1, 2, 3, 4, 5, 6]) expect(seen).toContain(`The closed graph ${count}`);
  expect(seen).toContain('The closed matrix 6');
  expect(seen).not.toContain('The closed matrix 2');
});

test('opposite arcs make an interval, and an octagon has one node for each variable', () => {
  expect(linesOf(graphOf('powerset P(x, y): bds = { x < 3, y - x <= 1, y >= 0 }'))).toEqual([
    '−1 ≤ x < 3',
    '0 ≤ y < 4',
    '−1 ≤ x − y < 3',
  ]);
  expect(linesOf(graphOf('powerset P(x, y): octagon = { x + y = 1, x - y < 0 }'))).toEqual([
    'x < 1/2',
    'y > 1/2',
    'x − y < 0',
    'x + y = 1',
  ]);
});

test('a derived arc names the constraints on its path, and a written one only itself', () => {
  const text = 'powerset P(x, y, z): bds = { 0 <= x <= 3, y - x <= 1, z - y < 2, z <= 9 }';
  const { view, spans } = graphOf(text);
  const sourcesOf = ({ arc }) => arc.sources.map((source) => text.slice(spans[source].start, spans[source].end));
  expect(sourcesOf(view.ranges[2].upper)).toEqual(['z - y < 2', 'y - x <= 1', 'x <= 3']);
  expect(sourcesOf(view.ranges[0].lower)).toEqual(['0 <= x']);
});

test('the sources of an arc give its bound by themselves', () => {
  for (let seed = 0; seed < 36; seed++) {
    const { header, text } = randomSet(seed, undefined, true);
    const { view, spans } = graphOf(text);
    for (const { from, to, bound, strict, sources } of view.arcs) {
      const body = sources.map((source) => text.slice(spans[source].start, spans[source].end));
      const alone = graphOf(`${header}{ ${body} }`).view.arcs.find((arc) => arc.from === from && arc.to === to);
      expect(alone, text).toMatchObject({ bound, strict });
    }
  }
});

test('a polyhedron has its minimal constraints, with their places, and its generators', () => {
  const text = 'powerset P(x, y) = { x > 0, y >= 0, x + 2y <= 2, x < 5 }';
  const { view, constraints, generators, spans } = graphOf(text);
  expect(view).toBeUndefined();
  expect(constraints).toHaveLength(3);
  const { start, end } = spans[constraints.indexOf('x + 2*y <= 2')];
  expect(text.slice(start, end)).toBe('x + 2y <= 2');
  expect(generators).toContain('closure_point(0, 1)');
});
