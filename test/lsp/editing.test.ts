import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client } from '../support/client';

const TEXT = `// 🙂 one
// two
powerset Safe(x, y): int bds =
  | low: { /* 🙂 */ 2x <= 3, y - x <= 1 }
  | top: {
      y >= 1e3
    }
powerset Other(x) = hull { point(0) } | { x = 5 }
`;

let client;
beforeAll(async () => (client = await Client.start()));
afterAll(() => client.end());

test.each([
  ['y - x', ['x', 'y', 'true', 'false']],
  ['point', ['point', 'closure_point', 'ray', 'line']],
  ['bds', expect.arrayContaining(['box', 'zone', 'octagon'])],
  ['int', expect.arrayContaining(['polyhedron', 'int octagon'])],
  ['powerset Other', ['powerset', 'let', 'let rec', 'assert', '| { }']],
  ['two', []],
])('completion before %s', async (piece, labels) => {
  expect((await client.show(TEXT).ask('textDocument/completion', piece)).map(({ label }) => label)).toEqual(labels);
});

test('the outline, the folds and the semantic tokens', async () => {
  const file = client.show(TEXT);
  const outline = await file.ask('textDocument/documentSymbol');
  expect(outline.map(({ name, children }) => [name, ...children.map((child) => child.name)])).toEqual([
    ['Safe', 'x', 'y', 'low', 'top'],
    ['Other', 'x', '#1', '#2'],
  ]);
  expect(await file.ask('textDocument/foldingRange')).toEqual([
    { startLine: 2, endLine: 6 },
    { startLine: 4, endLine: 6 },
    { startLine: 0, endLine: 1, kind: 'comment' },
  ]);
  const { tokenTypes } = client.server.capabilities.semanticTokensProvider.legend;
  const { data } = await file.ask('textDocument/semanticTokens/full');
  const types = data.filter((_, i) => i % 5 === 3).map((type) => tokenTypes[type]);
  expect(types.join(' ')).toBe(
    'struct variable variable type type enumMember variable variable variable enumMember variable struct variable variable',
  );
  expect((await file.ask('textDocument/semanticTokens/range', 'x <= 3')).data).toEqual([
    3,
    21,
    1,
    tokenTypes.indexOf('variable'),
    0,
  ]);
});

test('definition and references stay within the powerset', async () => {
  const file = client.show(TEXT);
  expect((await file.ask('textDocument/definition', 'x = 5')).range.start).toEqual({ line: 7, character: 15 });
  const references = await file.ask('textDocument/references', 'x, y', { context: { includeDeclaration: true } });
  expect(references.map(({ range }) => [range.start.line, file.textAt(range)])).toEqual([
    [2, 'x'],
    [3, 'x'],
    [3, 'x'],
  ]);
});

test('renaming keeps the meaning, or is refused', async () => {
  const file = client.show(TEXT);
  const rename = (piece, newName) => file.ask('textDocument/rename', piece, { newName });
  await expect(rename('x, y', 'y')).rejects.toThrow('already a variable');
  await expect(rename('low', 'top')).rejects.toThrow('already a label');
  await expect(rename('Safe', 'Other')).rejects.toThrow('already a powerset');
  await expect(rename('x, y', 'MOD')).rejects.toThrow('not a name');
  await expect(rename('x, y', 'e3')).rejects.toThrow('in two ways');
  file.apply(await rename('x <= 3', 'e1'));
  expect(file.text).toBe(TEXT.replace('(x, y)', '(e1, y)').replace('2x', '2*e1').replace('y - x', 'y - e1'));
});

test('a set is found and renamed from where it is used', async () => {
  const text = `${TEXT}let Rest(x) = not Other\nassert Rest != Other\n`;
  const file = client.show(text);
  expect((await file.ask('textDocument/definition', 'Other\nassert')).range.start).toEqual({ line: 7, character: 9 });
  expect((await file.ask('textDocument/documentSymbol')).map(({ name }) => name)).toEqual([
    'Safe',
    'Other',
    'Rest',
    'assert Rest != Other',
  ]);
  file.apply(await file.ask('textDocument/rename', 'Other\nassert', { newName: 'Spots' }));
  expect(file.text).toBe(text.replaceAll('Other', 'Spots'));
});

test('formatting', async () => {
  const file = client.show('powerset P( x ):box={x<=1}//c');
  file.applyEdits(
    await file.ask('textDocument/formatting', undefined, { options: { tabSize: 2, insertSpaces: true } }),
  );
  expect(file.text).toBe('powerset P(x): box = { x <= 1 } //c\n');
});

test.each([
  ['P(level) = { levl < 1 }', 'levl', 'Change to “level”', 'P(level) = { level < 1 }'],
  ['P(x) = { flow < 1 }', 'flow', 'Declare the variable “flow”', 'P(x, flow) = { flow < 1 }'],
  ['P() = { flow < 1 }', 'flow', 'Declare the variable “flow”', 'P(flow) = { flow < 1 }'],
  ['P = { flow < 1 }', 'flow', 'Declare the variable “flow”', 'P(flow) = { flow < 1 }'],
  ['P(x): octogon = { }', 'octogon', 'Change to “octagon”', 'P(x): octagon = { }'],
  [
    'P(x, y): int box = { x < y, x + y < 1 }',
    'x < y',
    'Widen the domain to “int octagon”',
    'P(x, y): int octagon = { x < y, x + y < 1 }',
  ],
  ['P(x) = a: { x != 3, x > 0 };', '!=', 'Split into “<” and “>”', 'P(x) = a: { x < 3, x > 0 } | { x > 3, x > 0 };'],
  [
    'P(x) =\n  | { /* a */ x != 3 } // b\n',
    '!=',
    'Split into “<” and “>”',
    'P(x) =\n  | { /* a */ x < 3 } // b\n  | { x > 3 }\n',
  ],
])('the error in %s has a fix', async (before, piece, title, after) => {
  const file = client.show(`powerset ${before}`);
  const [action] = await file.actions(piece);
  file.apply(action.edit);
  expect([action.title, file.text]).toEqual([title, `powerset ${after}`]);
});
