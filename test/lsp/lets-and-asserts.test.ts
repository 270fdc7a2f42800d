import { expect, test } from 'vitest';
import { clientForTest, codesOf } from '../support/protocol';

const TEXT = `powerset Floor(x, y): box = { 0 <= x <= 4, 0 <= y <= 4 }
let Top(x, y): box = Floor - { y < 1 } // the upper part
assert Top <= Floor
`;

test('a true assertion has a tick, and on saving a false one has its counterexample', async () => {
  const client = await clientForTest({ initializationOptions: { theme: 'dark', preview: true } });
  const file = await client.open(TEXT);
  expect(file.first).toEqual([]);
  expect(await file.ask('textDocument/inlayHint')).toMatchObject([{ label: '✓', position: { line: 2 } }]);
  await file.replace('Top <= Floor', 'Top >= Floor');
  expect(await file.ask('textDocument/inlayHint')).toEqual([]);
  expect(await file.save()).toMatchObject([
    { code: 'assertion-failed', message: expect.stringMatching(/x = .*, y = .* lies in “.*”, but not in “/) },
  ]);
  const scene = await client.request('poly/scene', { uri: file.uri, ranges: [file.rangeOf('assert')], axes: [] });
  expect(scene.shapes.map(({ name }) => name)).toEqual(['Top', 'Floor', 'not in Top']);
  expect(scene.witness[1]).toBeLessThan(1);
});

test('a let shows its size and its value, and is written out', async () => {
  const file = await (await clientForTest()).open(TEXT);
  const lenses = await file.ask('textDocument/codeLens');
  expect(lenses.filter(({ range }) => range.start.line === 1).map(({ command }) => command.title)).toEqual([
    '1 disjunct',
    'Write out',
  ]);
  const value = '{ 0 <= x <= 4, 1 <= y <= 4 }';
  for (const place of ['Top(', 'Top <=']) expect(await file.hover(place)).toContain(value);
  const [action] = await file.actions('Top(', { only: ['refactor'] });
  if (action.edit) file.apply(action.edit);
  else await file.client.request('workspace/executeCommand', action.command);
  expect([action.title, file.text.split('\n')[1]]).toEqual([
    'Write out as powerset',
    `powerset Top(x, y): box = ${value} // the upper part`,
  ]);
});

test('a value outside the domain has the fix that widens it', async () => {
  const file = await (await clientForTest()).open(TEXT.replace('y < 1', 'y < x'));
  expect(codesOf(file.first)).toEqual(['outside-domain']);
  const [fix] = await file.actions('Top(x, y): box');
  file.apply(fix.edit);
  expect(file.text).toContain('Top(x, y): bds');
  expect(await file.save()).toEqual([]);
});
