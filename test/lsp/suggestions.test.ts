import { expect, test } from 'vitest';
import { merged } from '../support/poly';
import { clientForTest, codesOf } from '../support/protocol';

const STEPS = `powerset Steps(x, y): box =
  | a: { 0 <= x <= 1, 0 <= y <= 1, x <= 9 }
  | b: { 1 <= x <= 2, 0 <= y <= 1 } // b
  | c: { 2 <= x <= 3, 0 <= y <= 2, y <= 9 }
  | d: { x = 3, y = 2 }
powerset Line(t) = { t <= 0 } | { t >= 0 }
powerset Broken(t) = { t <= 0 } | { t >= 0 } | { t >= }
`;
const run = (client, { command, arguments: given }) =>
  client.request('workspace/executeCommand', { command, arguments: given });
const messages = (client) =>
  client.received.filter(({ method }) => method === 'window/showMessage').map(({ params }) => params.message);
const titlesOf = async (file) => (await file.ask('textDocument/codeLens')).map(({ command }) => command.title);
const COUNTS = ['4 disjuncts, 2 after merging', '2 disjuncts, 1 after merging', '3 disjuncts'];
const counted = (file) => expect.poll(() => titlesOf(file), { timeout: 60_000 }).toEqual(COUNTS);

/** On a busy machine the error is published before the findings. */
async function openSteps(client) {
  const file = client.show(STEPS);
  file.first = await file.diagnostics(({ length }) => length > 1);
  return file;
}

test('an inlay hint shows the join and applies it, but not to a newer text', async () => {
  const client = await clientForTest();
  const file = await openSteps(client);
  const [hint, line] = await file.ask('textDocument/inlayHint');
  expect(hint).toMatchObject({
    position: { line: 1, character: 43 },
    label: [{ value: '⊔ { 0 <= x <= 2, 0 <= y <= 1 }' }],
  });
  await run(client, hint.label[0].command);
  const after = file.text;
  expect(after).toContain('  | a: { 0 <= x <= 2, 0 <= y <= 1 }\n  // b\n  | c:');
  await run(client, line.label[0].command);
  expect([file.text, messages(client)]).toEqual([after, [expect.stringContaining('has changed')]]);
});

test('a code lens counts and merges its powerset, and keeps its count only while that is unchanged', async () => {
  const client = await clientForTest();
  const file = await openSteps(client);
  await counted(file);
  await run(client, (await file.ask('textDocument/codeLens'))[1].command);
  expect(file.text).toContain('powerset Line(t) = { }\n');
  expect(await titlesOf(file)).toEqual([COUNTS[0], '1 disjunct', COUNTS[2]]);
  await file.replace('powerset Steps', '// poly-ignore\npowerset Steps');
  expect((await titlesOf(file))[0]).toBe('4 disjuncts');
});

test('hints, lenses and severities follow the settings', async () => {
  const file = await openSteps(
    await clientForTest({
      settings: {
        inlayHints: false,
        codeLens: false,
        severity: { mergeable: 'error', 'redundant-constraint': 'off' },
        'severity.subsumed': 'hint',
      },
    }),
  );
  expect(file.first.slice(0, 2).map(({ code, severity }) => [code, severity])).toEqual([
    ['mergeable', 1],
    ['subsumed', 4],
  ]);
  expect([await file.ask('textDocument/inlayHint'), await file.ask('textDocument/codeLens')]).toEqual([[], []]);
});

test('fix-all gives the text of `merge` in one edit, also on unsaved text', async () => {
  const file = await openSteps(await clientForTest());
  await file.replace('x = 3, y = 2', 'x = 3, y = 1');
  const expected = merged(file.text);
  const actions = await file.actions(undefined, { only: ['source.fixAll'] });
  expect(actions.map(({ kind }) => kind)).toEqual(['source.fixAll.poly']);
  file.apply(actions[0].edit);
  expect(file.text).toBe(expected);
  expect(file.text).toContain('y <= 9');
  expect(file.text).toContain('Broken(t) = { t <= 0 } | { t >= 0 } | { t >= }');
});

test('fix-all in a powerset is offered beside a finding, unless the powerset has an error', async () => {
  const file = await openSteps(await clientForTest());
  await counted(file);
  expect((await file.actions('t <= 0 } | { t >= 0 } | ', { only: ['quickfix'] })).map(({ title }) => title)).toEqual([
    'Merge disjunct 1 and disjunct 2',
    'Ignore “mergeable” here',
  ]);
  file.apply((await file.actions('d:')).find(({ title }) => title === 'Fix all in “Steps”').edit);
  expect(file.text).toBe(merged(STEPS, { powersets: [0] }));
});

test('a selection that does not merge says why, and can be joined all the same', async () => {
  const client = await clientForTest();
  const file = await openSteps(client);
  expect(await file.actions('c: {', { only: ['refactor'] })).toEqual([]);
  const [why, replace] = await file.actions('} // b\n  | c:', { only: ['refactor'] });
  await run(client, why.command);
  expect(messages(client)).toEqual([
    '“b” and “c” do not merge. The join would add the point x = 1, y = 2, which breaks y <= 1 of “b” and 2 <= x of “c”.',
  ]);
  expect(replace.title).toBe('Replace by join (adds points)');
  file.apply(replace.edit);
  expect(file.text).toContain('  | b: { 1 <= x <= 3, 0 <= y <= 2 } // b\n  | d:');
});

test('a join whose gap other disjuncts cover is not said to add points', async () => {
  const text = 'powerset P(x) = { 0 <= x <= 1 } | { 2 <= x <= 3 } | { 1 <= x <= 2 }';
  const file = await (await clientForTest()).open(text);
  const [, replace] = await file.actions('1 } | { 2', { only: ['refactor'] });
  expect(replace.title).toBe('Replace by join (stays inside the union)');
});

test('poly-ignore takes a finding away while typing', async () => {
  const file = await (await clientForTest()).open('powerset P(x) =\n  | { x <= 0 }\n  | { x >= 0 }\n  | { false }\n');
  expect(codesOf(await file.replace('>= 0 }', '>= 0 } // poly-ignore mergeable'))).toEqual(['empty']);
});

test('an untitled document is analysed as it is typed', async () => {
  const file = await (await clientForTest()).open('powerset P(x) = { x <= 0 } | { x >= 1 }', 'untitled:Untitled-1');
  expect(codesOf(await file.replace('1', '0'))).toEqual(['mergeable']);
});

test('a client with no capabilities gets plain text, plain edits and no pictures', async () => {
  const client = await clientForTest({ capabilities: {} });
  const file = await openSteps(client);
  expect(await file.ask('textDocument/hover', '{ 1 <= x')).toMatchObject({
    contents: { kind: 'plaintext', value: expect.not.stringMatching(/\*|base64/) },
  });
  expect(Object.keys((await file.actions('b:'))[0].edit)).toEqual(['changes']);
  expect((await file.ask('textDocument/documentSymbol'))[1]).toMatchObject({ name: 'x', containerName: 'Steps' });
  const keywords = await file.ask('textDocument/completion', 'powerset');
  expect(keywords.map(({ label, insertText }) => insertText ?? label).sort()).toEqual([
    'assert',
    'let',
    'let rec',
    'powerset',
  ]);
  expect([...new Set(client.received.map(({ method }) => method))]).toEqual(['textDocument/publishDiagnostics']);
});

test('a client that takes only commands gets its fixes as commands', async () => {
  const client = await clientForTest({
    capabilities: { textDocument: { codeAction: {} }, workspace: { applyEdit: true } },
  });
  const file = await openSteps(client);
  await run(client, (await file.actions('d:'))[0]);
  expect(file.text).toBe(STEPS.replace(/ {2}\| d:.*\n/, ''));
});

test.each(['poly.mergePowerset', 'poly.mergeFully'])(
  '%s of a powerset that is not there is no fault',
  async (command) => {
    const client = await clientForTest();
    const { uri } = client.show(STEPS);
    await run(client, { command, arguments: [{ uri, choice: { powerset: 9, disjuncts: [] } }] });
    expect(messages(client)).toEqual([expect.stringMatching(/^No\w* (pair )?merges\.$/)]);
  },
);

test('a merge is not applied to another text that was opened under the same name', async () => {
  const client = await clientForTest();
  const { uri } = client.show(STEPS);
  const merging = run(client, { command: 'poly.mergeFile', arguments: [{ uri }] });
  client.notify('textDocument/didClose', { textDocument: { uri } });
  const other = client.show('powerset Other = { }', uri);
  await merging;
  expect([other.text, messages(client)]).toEqual(['powerset Other = { }', [expect.stringContaining('has changed')]]);
});
