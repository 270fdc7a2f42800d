import { expect, test } from 'vitest';
import { clientForTest } from '../support/protocol';

const TEXT = `// Two
// lines.
powerset P(x): box =
  | low: { 0 <= x <= 1 }
  | { 1 <= x <= 2 }
  | { false }
let Q(x) = P
let rec R(x): int box =
  { x = 0 } | R after { x' = x + 1 }
assert R <= { x <= 3 }
`;
/** Of symbols and of completions alike, in the protocol's first version. */
const LAST_KIND = 18;

const kindsOf = (items) => items.map(({ kind }) => kind);

async function opened(capabilities, text = TEXT) {
  const client = await clientForTest({ capabilities });
  return { client, buffer: await client.open(text) };
}

test('a client that announces nothing gets only what every client has', async () => {
  const { client, buffer } = await opened({});
  expect(client.server.capabilities).toMatchObject({ codeActionProvider: true, renameProvider: true });

  const symbols = await buffer.ask('textDocument/documentSymbol');
  expect(symbols[0]).toMatchObject({ name: 'P', kind: 5, location: { uri: buffer.uri } });
  const completions = await buffer.ask('textDocument/completion', 'P\nlet rec');
  expect(completions.map(({ label }) => label)).toContain('P');
  expect(Math.max(...kindsOf(symbols), ...kindsOf(completions))).toBeLessThanOrEqual(LAST_KIND);

  const actions = await buffer.actions('low');
  expect(actions.length).toBeGreaterThan(0);
  for (const { command } of actions)
    expect(client.server.capabilities.executeCommandProvider.commands).toContain(command);
  await client.request('workspace/executeCommand', actions[0]);

  const answers = [
    symbols,
    completions,
    actions,
    await buffer.ask('textDocument/hover', 'low'),
    await buffer.ask('textDocument/rename', 'P(x)', { newName: 'S' }),
    await buffer.ask('textDocument/inlayHint'),
    await buffer.ask('textDocument/codeLens'),
    await buffer.save((diagnostics) => diagnostics.some(({ code }) => code === 'assertion-failed')),
    client.received,
  ];
  expect(JSON.stringify(answers)).not.toMatch(
    /"(children|insertTextFormat|isPreferred|disabled|data|documentChanges|markdown|tags|relatedInformation)"/,
  );
  expect(new Set(client.received.map(({ method }) => method))).toEqual(
    new Set(['textDocument/publishDiagnostics', 'window/showMessage']),
  );
});

test('a set is a struct to a client that has that kind', async () => {
  const { buffer } = await opened(undefined);
  expect((await buffer.ask('textDocument/documentSymbol'))[0].kind).toBe(23);
  expect(await buffer.ask('textDocument/completion', 'P\nlet rec')).toContainEqual(
    expect.objectContaining({ label: 'P', kind: 22 }),
  );
});

test('a long text is coloured whole for a client that the server may not cancel on', async () => {
  const client = await clientForTest({ capabilities: {} });
  const buffer = client.show(`powerset P(x) = { x <= 0 }\n// ${'-'.repeat(1_100_000)}`);
  expect((await buffer.ask('textDocument/semanticTokens/full')).data).toHaveLength(3 * 5);
});

test('a limit on folds is kept, and the first format for hovers is taken', async () => {
  const { buffer } = await opened({
    textDocument: { foldingRange: { rangeLimit: 1 }, hover: { contentFormat: ['plaintext', 'markdown'] } },
  });
  expect(await buffer.ask('textDocument/foldingRange')).toHaveLength(1);
  expect((await buffer.ask('textDocument/hover', 'low')).contents.kind).toBe('plaintext');
});

test('in a broken text each symbol has a name, and its selection lies within it', async () => {
  const { buffer } = await opened(
    undefined,
    'powerset (x, ) = | : { } |\nlet = \nlet rec (\nassert\npowerset P(x) = {',
  );
  const all = (symbols) => symbols.flatMap((symbol) => [symbol, ...all(symbol.children)]);
  const symbols = all(await buffer.ask('textDocument/documentSymbol'));
  expect(symbols.length).toBeGreaterThan(0);
  for (const { name, range, selectionRange } of symbols) {
    expect(name.trim()).not.toBe('');
    const offsets = [range.start, selectionRange.start, selectionRange.end, range.end].map((position) =>
      buffer.model.offsetAt(position),
    );
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
  }
});
