import { expect, test } from 'vitest';
import { compare } from '../../server/src/api/library/index';
import { SAMPLES } from '../support/samples';
import { convert, guessed, sets } from './converting';

const graph = (...nodes) => `digraph g {\n${nodes.join('\n')}\n}\n`;

test('each discrete state is a powerset over all the clocks, which are not negative', () => {
  expect(guessed(SAMPLES.tchecker)).toBe('tchecker');
  expect(convert(SAMPLES.tchecker).match(/^\/\/.*/gm)).toEqual(['// State <Up,Far> n=0', '// State <Up,Near> n=1']);
  expect(sets(SAMPLES.tchecker)).toBe(
    'Up_Far(x, y): box = | { 0 <= x <= 2, y >= 0 } | { 2 < x < 5, y >= 0 } Up_Near(x, y): bds = | { x > 1, y >= 0, x - y = 1 }',
  );
});

test('states differ by their integers too, and Graphviz’s own layout is read', () => {
  const text = graph(
    'node [shape=box];',
    '0\t[intval="n=0",\n vloc="<A>",\n zone="(x[0]<1 && \\\nx[1]<1)"];',
    '1 [intval="n=1", vloc="<A>", zone="()"];',
  );
  expect(sets(text)).toBe(
    'A(x_0, x_1): box = | { 0 <= x_0 < 1, 0 <= x_1 < 1 } A_2(x_0, x_1): box = | { x_0 >= 0, x_1 >= 0 }',
  );
});

test.each([
  [graph('a -> b'), 'no node with a “zone”'],
  [graph('0 [vloc="<A>", clockval="x=1"]'), 'both “vloc” and “zone”'],
  [graph('0 [vloc="<A>", zone="(x<1 || x>2)"]'), 'Expected “)”'],
  [graph('0 [vloc="<A>", zone="($0-x<1)"]'), '“$”'],
  [graph('node [vloc="<A>", zone="(x<1)"]', '0'), 'one statement for each node'],
  [graph('0 -> 1 [vloc="<A>", zone="(x<1)"]'), 'one statement for each node'],
  [graph('0 [vloc="<A>", zone="(x<1)"]', '"0" [vloc="<A>", zone="(x>2)"]'), 'one statement for each node'],
  [graph('0 [intval="n=1"]', '0 [vloc="<A>", zone="(x<1)"]'), 'both “vloc” and “zone”'],
  [SAMPLES.tchecker.slice(0, -2), 'the text ends'],
  [SAMPLES.tchecker.repeat(2), 'one zone graph'],
])('refuses case %#', (text, message) => {
  expect(() => convert(text)).toThrow(message);
});

test('two graphs are compared state by state, whatever their order', () => {
  const nodes = [0, 1].map((n) => `${n} [intval="n=${n}", vloc="<A>", zone="(x<=${n})"]`);
  expect(compare(graph(...nodes), graph(...nodes.toReversed()))).toMatchObject([
    { relation: 'equal' },
    { relation: 'equal' },
  ]);
});

test('it is only read, and its clocks are rational', () => {
  expect(() => convert('powerset P(x) = { x >= 0 }', { to: 'tchecker' })).toThrow('only read');
  expect(() => convert(SAMPLES.tchecker, { int: true })).toThrow('--int');
});

test('the zones of older versions are read', () => {
  expect(sets(graph('0 [vloc="<A>", zone="(1<=x & 0<=y & x=y+1)"]'))).toBe(
    'A(x, y): bds = | { x >= 1, y >= 0, x - y = 1 }',
  );
});
