import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { Client } from '../support/client';
import { COMMAND } from '../support/paths';

const PAIR = 'powerset P(x) = { x <= 0 } | { x >= 0 }\n';
const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
const HOVER = { textDocument: { uri: 'file:///file0.poly' }, position: { line: 0, character: 18 } };

function uninitialized() {
  const child = spawn(process.execPath, [COMMAND, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  return new Client(child, {});
}

test('before initialize, requests get ServerNotInitialized and notifications are dropped', async () => {
  const client = uninitialized();
  client.show(PAIR);
  for (const method of ['textDocument/hover', 'shutdown', 'no/such'])
    await expect(client.request(method, HOVER)).rejects.toMatchObject({ code: -32002 });
  await client.request('initialize', INITIALIZE);
  expect(await client.request('textDocument/hover', HOVER)).toBeNull();
  await expect(client.request('initialize', INITIALIZE)).rejects.toMatchObject({ code: -32600 });
  await expect(client.request('no/such', {})).rejects.toMatchObject({ code: -32601 });
  expect(await client.end()).toBe(0);
});

test('after shutdown, requests get InvalidRequest and notifications are dropped', async () => {
  const client = uninitialized();
  await client.request('initialize', INITIALIZE);
  const { uri } = await client.open(PAIR);
  await client.connection.sendRequest('shutdown');
  client.received.length = 0;
  client.notify('textDocument/didClose', { textDocument: { uri } });
  for (const method of ['textDocument/hover', 'shutdown', 'initialize'])
    await expect(client.request(method, HOVER)).rejects.toMatchObject({ code: -32600 });
  expect(client.received).toEqual([]);
  client.notify('exit');
  expect(await client.exited).toBe(0);
});

test.each([[[]], [['shutdown']], [['initialize']]])('exit after %j has code 1', async (methods) => {
  const client = uninitialized();
  for (const method of methods) await client.request(method, INITIALIZE).catch(() => undefined);
  client.notify('exit');
  expect(await client.exited).toBe(1);
});
