import { expect, test } from 'vitest';
import { chain } from '../support/hard';
import { clientForTest } from '../support/protocol';

const TEXT = `powerset Room(x, y, z): bds =
  | floor: { 0 <= x <= 4, 0 <= y < 2, z = 0 }
  | more:  { 4 <= x <= 6, 0 <= y < 2, z = 0 }
  | post:  { x = 1, y = 1, 0 <= z <= 3 }
powerset Flat(u, v): int octagon = one: { 0 <= u <= 2, 0 <= v <= 2 } | two: { 3 <= u <= 4, 0 <= v <= 3 }
`;
const imagesIn = (markdown) =>
  [...markdown.matchAll(/!\[(.*?)\]\(data:image\/svg\+xml;base64,(.*?)\)/g)].map(([, name, data]) => ({
    name,
    svg: atob(data),
  }));

test('pictures go only to a client that asks, in the colours of its theme', async () => {
  expect(await (await (await clientForTest()).open(TEXT)).hover('one')).not.toContain('base64');
  const client = await clientForTest({ initializationOptions: { theme: 'light' } });
  const file = await client.open(TEXT);
  const light = imagesIn(await file.hover('one'));
  expect(light.map(({ name }) => name)).toEqual(['The closed graph', 'The region']);
  expect(light[0].svg).toContain('fill="#ffffff"');
  client.notify('poly/theme', { theme: 'high-contrast' });
  expect(imagesIn(await file.hover('one'))[0].svg).toContain('fill="#000000"');
});

test('hovers tell of the nearest miss, the powerset and a variable', async () => {
  const file = await (await clientForTest()).open(TEXT);
  expect(await file.hover('one')).toMatch(
    /Nearest miss: “two”. Their join adds `u = [0-2], v = 3`, which breaks `v <= 2` here and `3 <= u` there./,
  );
  expect(await file.hover('Room')).toBe(
    '**Room** · bds · 3 variables · 3 disjuncts, 2 after merging\n\n`0 <= x <= 6`, `0 <= y < 2`, `0 <= z <= 3`',
  );
  expect(await file.hover('x = 1')).toMatch(
    /^\*\*x\*\* · rational · here `x = 1` · in the whole powerset `0 <= x <= 6`\n[^]*closure/,
  );
});

test('a client with the panel gets links, and the graph behind them with its places in the text', async () => {
  const client = await clientForTest({ initializationOptions: { theme: 'light', preview: true } });
  const file = await client.open(TEXT);
  const [, query] = /command:poly\.showGraph\?(\S+)/.exec(await file.hover('more'));
  const [target] = JSON.parse(decodeURIComponent(query));
  const { name, view, ranges } = await client.request('poly/graph', target);
  expect(name).toBe('more');
  expect(view.ranges[0].upper.arc.sources.map((source) => ranges[source])).toEqual([file.rangeOf('x <= 6')]);
  expect(await client.request('poly/graph', { ...target, version: 9 })).toBeNull();
});

test('a graph too large to read gives way to its reduction', async () => {
  const { names, body } = chain(50);
  const file = await (
    await clientForTest({ initializationOptions: { theme: 'dark' } })
  ).open(`powerset P(${names}): octagon = ${body}`);
  const hover = await file.hover('{');
  expect(hover).toContain('100 nodes is too large to read, so this is the reduction');
  expect(hover).toContain('-1 <= x48 - x49 <= 0');
});
