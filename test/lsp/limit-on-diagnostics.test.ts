import { expect, test } from 'vitest';
import { clientForTest, codesOf } from '../support/protocol';

/** Each line from the second on has a mergeable pair. */
const pairs = (count) =>
  `powerset P(x): box =\n${Array.from({ length: count }, (_, i) => `| { ${9 * i} <= x <= ${9 * i + 1} } | { ${9 * i + 1} <= x <= ${9 * i + 2} }\n`).join('')}`;
const linesOf = (diagnostics) => diagnostics.map(({ range }) => range.start.line);

test('a thousand diagnostics are sent, and one of them says how many there are', async () => {
  const bodies = Array.from({ length: 600 }, (_, i) => `{ x = ${2 * i}, x >= 0, x > -1 }`);
  const { first } = await (await clientForTest()).open(`powerset P(x): box = ${bodies.join(' | ')} | { false }`);
  expect(first).toHaveLength(1000);
  expect(first[0]).toMatchObject({ code: 'capped', message: expect.stringContaining('999 of 1,201') });
  expect(first.at(-1).code).toBe('empty');
});

test('errors come first, and then what is nearest the edit, as it is typed and when it is saved', async () => {
  const client = await clientForTest({ settings: { maxDiagnostics: 5 } });
  const file = client.show(`${pairs(40)}| { y = 0 }`);
  expect(linesOf(await file.diagnostics(({ length }) => length > 1))).toEqual([0, 1, 2, 3, 41]);
  expect(linesOf(await file.replace('| { 181 <=', ' | { 181 <='))).toEqual([0, 20, 21, 22, 41]);
  expect(linesOf(await file.save())).toEqual([0, 20, 21, 22, 41]);
  file.change([{ text: file.text.replace('| { 91 <=', ' | { 91 <=') }]);
  expect(linesOf(await file.save())).toEqual([0, 10, 11, 12, 41]);
});

test('a finding that is not sent has its quick-fix and its hint', async () => {
  const file = await (await clientForTest({ settings: { maxDiagnostics: 5 } })).open(pairs(40));
  expect((await file.actions('{ 270 <='))[0].title).toMatch(/^Merge/);
  expect(await file.ask('textDocument/inlayHint')).toHaveLength(40);
});

test('there is no note where all fit, and findings that are off take no room', async () => {
  const client = await clientForTest({ settings: { maxDiagnostics: 2, severity: { mergeable: 'off' } } });
  expect(codesOf((await client.open(`${pairs(9)}| { false } | { 1 <= x <= 0 }`)).first)).toEqual(['empty', 'empty']);
});

test('a long text gets its count and its groups from another worker', async () => {
  const cells = ['0 <= x <= 2, 0 <= y <= 1', '0 <= x <= 2, 1 <= y <= 2', '1 <= x <= 3, 0 <= y <= 2'];
  const cover = ['0 <= x <= 2, 5 <= y <= 7', '2 <= x <= 4, 5 <= y <= 8', '1 <= x <= 3, 5 <= y <= 6'];
  const text = `powerset P(x, y): box = { ${[...cells, ...cover].join(' } | { ')} }\n//${' '.repeat(600_000)}`;
  const file = (await clientForTest()).show(text);
  const found = await file.diagnostics((diagnostics) => codesOf(diagnostics).includes('covered'));
  expect(codesOf(found)).toContain('mergeable');
  expect((await file.ask('textDocument/codeLens'))[0].command.title).toBe('6 disjuncts, 4 after merging');
});
