import { expect, test } from 'vitest';
import { clientForTest } from '../support/protocol';

const TEXT = `powerset Room(x, y, z): bds =
  | floor: { 0 <= x <= 4, 0 <= y < 2, z = 0 }
  | more:  { 4 <= x <= 6, 0 <= y < 2, z = 0 }
  | post:  { x = 1, y = 1, 0 <= z <= 3 }
powerset Flat(u, v): int octagon = one: { 0 <= u <= 2, 0 <= v <= 2 } | two: { 3 <= u <= 4, 0 <= v <= 3 }
`;

test('the preview gets projections, proposed merges and verdicts for the unsaved text', async () => {
  const client = await clientForTest();
  const file = await client.open(TEXT);
  const scene = () => client.request('poly/scene', { uri: file.uri, ranges: [file.rangeOf('post')], axes: ['z', 'x'] });
  const first = await scene();
  expect(first).toMatchObject({
    name: 'Room',
    axes: [2, 0],
    view: 'projection',
    merges: [{ parts: [0, 1] }],
    nearMiss: [0, 2],
    version: 1,
  });
  expect(first.shapes[2].figure.anchors.toSorted()).toEqual([
    [0, 1],
    [3, 1],
  ]);
  const judge = (disjuncts) =>
    client.request('poly/judge', { uri: file.uri, version: 1, choice: { powerset: 0, disjuncts } });
  expect(await judge([1, 0])).toMatchObject({ exact: true, join: '{ 0 <= x <= 6, 0 <= y < 2, z = 0 }' });
  expect(await judge([0, 2])).toMatchObject({ exact: false, explanation: { gap: { sliced: true } } });
  file.change([{ range: file.rangeOf('4 <= x <= 6'), text: '5 <= x <= 6' }]);
  expect(await scene()).toMatchObject({ merges: [], version: 2 });
  expect(await judge([0, 1])).toBeNull();
});

test('the preview gets an exact slice at the values that it names', async () => {
  const client = await clientForTest();
  const file = await client.open(TEXT);
  const scene = await client.request('poly/scene', { uri: file.uri, axes: ['x', 'y'], slice: true, at: { z: '1/2' } });
  expect(scene).toMatchObject({ view: 'slice', sliders: [{ name: 'z', value: '1/2' }] });
  expect(scene.shapes.map(({ figure }) => figure?.anchors)).toEqual([undefined, undefined, [[1, 1]]]);
});

test('the preview gets the graph of a computed disjunct, and what made each step of a trace', async () => {
  const client = await clientForTest();
  const file = await client.open(`powerset Move(x, x') = up: { x <= 2, x' = x + 2 }
let rec R(x): zone = { 0 <= x <= 1 } | R after Move
assert R <= { x < 4 }
`);
  const { uri } = file;
  const graph = (target) => client.request('poly/graph', { uri, ...target });
  expect(await graph({ ranges: [file.rangeOf('rec')] })).toMatchObject({ name: 'R #1', among: { index: 0, count: 3 } });
  expect(await graph({ version: 1, let: 0, disjunct: 2 })).toMatchObject({ name: 'R #3' });
  expect(await graph({ version: 1, let: 1 })).toBeNull();
  const { origins } = await client.request('poly/scene', { uri, ranges: [file.rangeOf('assert')], axes: [] });
  expect(origins.at(-1)).toEqual(file.rangeOf("up: { x <= 2, x' = x + 2 }"));
});
