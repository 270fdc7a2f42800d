import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { endless } from '../support/hard';
import { clientForTest, codesOf } from '../support/protocol';

const uri = 'vscode-vfs://host/project/closed.poly';
const PAIR = 'powerset P(x) = { x <= 0 } | { x >= 0 }\n';
const PINWHEEL = `powerset W(x, y): box =
  | { 0 <= x <= 2, 0 <= y <= 1 } | { 2 <= x <= 3, 0 <= y <= 2 } | { 1 <= x <= 3, 2 <= y <= 3 }
  | { 0 <= x <= 1, 1 <= y <= 3 } | { 1 <= x <= 2, 1 <= y <= 2 }
`;

const published = (client) =>
  client.received
    .filter(({ method, params }) => method === 'textDocument/publishDiagnostics' && params.uri === uri)
    .map(({ params }) => params.diagnostics);

test('a closed file gets the diagnostics that it would get if open, and loses them with its text', async () => {
  const client = await clientForTest({ settings: { severity: { mergeable: 'error' } } });
  const text = `${PAIR}${PINWHEEL}powerset Broken(x) = { x < }\n`;
  expect(await client.request('poly/check', { uri, text })).toBe(true);
  await client.request('poly/check', { uri });
  const [closed, cleared] = published(client);
  expect(codesOf(closed)).toEqual(['mergeable', 'mergeable-group', 'syntax']);
  expect(closed[0].severity).toBe(1);
  expect(cleared).toEqual([]);
  expect(await client.show(text, uri).diagnostics(({ length }) => length === 3)).toEqual(closed);
});

test('an open document keeps its own diagnostics', async () => {
  const client = await clientForTest();
  await client.open(PAIR, uri);
  await client.request('poly/check', { uri, text: '' });
  await client.request('poly/check', { uri });
  expect(published(client).map(codesOf)).toEqual([['mergeable']]);
});

test('a slow check does not undo a later one', async () => {
  const client = await clientForTest();
  await Promise.all([client.request('poly/check', { uri, text: PAIR }), client.request('poly/check', { uri })]);
  expect(published(client)).toEqual([[]]);
});

test('a long check holds up no open document, and publishes nothing once cancelled', async () => {
  const client = await clientForTest();
  const source = new CancellationTokenSource();
  const checking = client.connection.sendRequest('poly/check', { uri, text: endless() }, source.token);
  expect(codesOf((await client.open(PAIR)).first)).toEqual(['mergeable']);
  source.cancel();
  expect(await checking).toBe(false);
  expect(published(client)).toEqual([]);
});
