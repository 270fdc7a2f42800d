import { expect, test } from 'vitest';
import { clientForTest } from '../support/protocol';

const PAIR = 'powerset P(x) = { x <= 0 } | { x >= 0 }\n';

test('a malformed request gets InvalidParams, which names the field, and is no fault of the server', async () => {
  const client = await clientForTest();
  const { uri } = await client.open(PAIR);
  const command = (name, target) => ['workspace/executeCommand', { command: name, arguments: [target] }];
  for (const [method, parameters, field] of [
    ['poly/scene', { uri }, 'axes'],
    ['poly/scene', { uri, axes: [], at: 1 }, 'at'],
    ['poly/scene', undefined, 'uri'],
    ['poly/judge', { uri, choice: { powerset: 0 } }, 'choice'],
    ['poly/graph', { uri, ranges: [{}] }, 'ranges'],
    ['poly/import', { text: '{ [i] : i > 0 }', from: 'latex' }, 'from'],
    ['poly/check', { uri: 'file:///closed.poly', text: 7 }, 'text'],
    ['poly/simplify', { text: 'x < 1' }, 'before'],
    ['poly/formats', {}, 'uri'],
    ['poly/export', { uri }, 'to'],
    [...command('poly.mergeFile', uri), 'uri'],
    [...command('poly.applyFix', { uri, edits: [{ newText: '' }] }), 'edits'],
  ])
    await expect(client.request(method, parameters), method).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining(`“${field}”`),
    });
  expect(client.received.filter(({ method }) => /^window\/(log|show)Message$/.test(method))).toEqual([]);
});

test('null stands for a field that is left out', async () => {
  const client = await clientForTest();
  const { uri } = await client.open(PAIR);
  const scene = await client.request('poly/scene', { uri, axes: [], version: null, let: null, at: null });
  expect(scene.name).toBe('P');
});
