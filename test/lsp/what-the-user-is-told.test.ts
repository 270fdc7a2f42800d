import { CancellationTokenSource } from 'vscode-languageserver';
import { expect, test } from 'vitest';
import { endless } from '../support/hard';
import { clientForTest, codesOf } from '../support/protocol';

const THREE = 'powerset M(a, b, c): bds =\n  | { a <= b, a <= c }\n  | { b <= a, b <= c }\n  | { c <= a, c <= b }\n';
const PAIR = 'powerset P(x) =\n  | { x <= 0 }\n  | { x >= 0 }\n// here\n';
const told = (client) =>
  client.received.filter(({ method }) => method === 'window/showMessage').map(({ params }) => params.message);
const execute = (client, command, target, ...token) =>
  client.connection.sendRequest('workspace/executeCommand', { command, arguments: [target] }, ...token);
const titles = async (file) => (await file.ask('textDocument/codeLens')).map(({ command }) => command.title);

test('the lens counts a group and merges it, and fix-all does not deny it', async () => {
  const client = await clientForTest();
  const file = client.show(THREE);
  await file.diagnostics((all) => codesOf(all).includes('mergeable-group'));
  await execute(client, 'poly.mergeFile', { uri: file.uri });
  await expect.poll(() => titles(file), { timeout: 20_000 }).toEqual(['3 disjuncts, 1 after merging fully']);
  const [{ command }] = await file.ask('textDocument/codeLens');
  await client.request('workspace/executeCommand', command);
  expect(told(client)).toEqual([expect.stringContaining('Use Merge Fully'), 'Merged 3 disjuncts into 1.']);
});

test('the lens says that an analysis is under way, and a cancelled Why Not says nothing', async () => {
  const client = await clientForTest();
  const file = client.show(endless());
  expect(await titles(file)).toEqual(['300 disjuncts', 'Analysing…']);
  const source = new CancellationTokenSource();
  const answer = execute(
    client,
    'poly.whyNot',
    { uri: file.uri, choice: { powerset: 0, disjuncts: [0] } },
    source.token,
  );
  await titles(file);
  source.cancel();
  await answer;
  expect(told(client)).toEqual([]);
});

test('fix-all says what it did, and where the cursor went', async () => {
  const client = await clientForTest();
  const file = await client.open(PAIR);
  const { cursor } = await execute(client, 'poly.mergeFile', { uri: file.uri, cursor: file.rangeOf('here').start });
  expect([file.text.slice(cursor), told(client)]).toEqual(['here\n', ['Merged 2 disjuncts into 1.']]);
});

test('a client that does not declare applyEdit is sent none', async () => {
  const client = await clientForTest({ capabilities: {} });
  const file = await client.open(PAIR);
  const { edit } = await execute(client, 'poly.mergeFile', { uri: file.uri });
  expect(file.text).toBe(PAIR);
  file.apply(edit);
  expect(file.text).toContain('| { }');
});

test('Copy As is offered only the formats that can take the set', async () => {
  const client = await clientForTest();
  const file = await client.open(`${PAIR}powerset Q(i): int strided = { i = 0 mod 2 }`);
  const formats = (piece) => client.request('poly/formats', { uri: file.uri, ranges: [file.rangeOf(piece)] });
  expect([await formats('x <= 0'), await formats('mod')]).toEqual([
    ['imitator', 'ppl', 'smtlib', 'formula'],
    ['isl', 'smtlib'],
  ]);
});

test('a long text gets its colours, and a longer one an error that leaves it to ranges', async () => {
  const client = await clientForTest();
  const colours = (length) => client.show(`${PAIR}// ${'-'.repeat(length)}`).ask('textDocument/semanticTokens/full');
  expect((await colours(300_000)).data).toHaveLength(4 * 5);
  await expect(colours(1_100_000)).rejects.toMatchObject({ code: -32802 });
});
