import { expect, test } from 'vitest';
import { clientForTest } from '../support/protocol';

test('a client imports text and exports the powerset at its cursor', async () => {
  const client = await clientForTest();
  const file = await client.open('powerset Imported(x) = { x <= 1 }\npowerset Q(i): int box = { i >= 0 }');
  const imported = (text, more) => client.request('poly/import', { text, into: file.uri, ...more });
  expect(await imported('{ A >= 0 }')).toEqual({ text: 'powerset Imported_2(A): box =\n  | { A >= 0 }\n' });
  expect(await imported('three')).toBeNull();
  expect(await imported('(x<=3)')).toMatchObject({ ambiguous: true });
  expect(await imported('(x>=1)')).not.toHaveProperty('ambiguous');
  expect(await imported('x <= 3', { from: 'uppaal', path: '/a/gate.txt' })).toEqual({
    text: 'powerset gate(x): box =\n  | { 0 <= x <= 3 }\n',
  });
  expect(await imported('{\n rat: [i] : i = 0 }')).toEqual({
    error: expect.stringContaining('Line 2, column 2: “rat”'),
  });
  expect(await client.request('poly/export', { uri: file.uri, ranges: [file.rangeOf('i >= 0')], to: 'isl' })).toEqual({
    text: '{ [i] : i >= 0 }\n',
  });
});

test('an import has the budget of the settings', async () => {
  const client = await clientForTest({ settings: { budget: 100 } });
  const imported = () => client.request('poly/import', { text: '{ [i] : i mod 8 <= 2 }' });
  expect(await imported()).toHaveProperty('error');
  client.configure({});
  expect(await imported()).toHaveProperty('text');
});
