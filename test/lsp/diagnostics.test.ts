import { expect, test } from 'vitest';
import { Client } from '../support/client';
import { clientForTest, codesOf } from '../support/protocol';

const VALVE = `powerset Safe(level, flow): octagon =
  | low:  { 0 <= level <= 3, 0 <= flow <= 2 } // first 🙂
  | high: { 3 <= level <= 6, 0 <= flow <= 2 } // second
  | none: { level < 0, level > 1 }
`;

test('opening reports the join, with the partner as a related location', async () => {
  const file = await (await clientForTest()).open(VALVE);
  const [mergeable, empty] = file.first;
  expect(mergeable).toMatchObject({ code: 'mergeable', severity: 2, source: 'polyjoin' });
  expect(mergeable.message).toBe('Merges with “high” into { 0 <= level <= 6, 0 <= flow <= 2 }');
  expect(file.textAt(mergeable.relatedInformation[0].location.range)).toMatch(/^high: .*}$/);
  expect(empty).toMatchObject({ code: 'empty', tags: [1] });
});

test('the quick-fix is offered on either partner, for the current version only', async () => {
  const file = await (await clientForTest()).open(VALVE);
  const [fix] = await file.actions('high');
  expect((await file.actions('low:'))[0].edit).toEqual(fix.edit);
  file.apply(fix.edit);
  expect(file.text).toContain('  | low:  { 0 <= level <= 6, 0 <= flow <= 2 } // first 🙂\n  // second\n  | none');
  expect(() => file.apply(fix.edit)).toThrow('another version');
});

test('after an unsaved edit, findings follow their text or go', async () => {
  const file = await (await clientForTest()).open(VALVE);
  const moved = await file.replace('  | low', '  | { level = 20 }\n  | { level = 20 }\n  | low');
  expect(moved.map(({ code, range }) => [code, range.start.line])).toEqual([
    ['mergeable', 3],
    ['empty', 5],
  ]);
  expect(codesOf(await file.replace('<= 6,', '<=   6, /* still */'))).toEqual(['mergeable', 'empty']);
  expect(codesOf(await file.replace('3 <= level <= ', '4 <= level <= '))).toEqual(['empty']);
  expect((await file.actions('low:')).filter(({ kind }) => kind === 'quickfix')).toEqual([]);
  expect(codesOf(await file.replace('octagon', 'int octagon'))).toEqual([]);
  expect(codesOf(await file.save())).toEqual(['subsumed', 'mergeable', 'empty']);
});

test('a fix after an unsaved edit changes the text where it now stands', async () => {
  const file = await (await clientForTest()).open(VALVE);
  file.change([{ range: file.rangeOf('powerset'), text: '// above\npowerset' }]);
  file.apply((await file.actions('none'))[0].edit);
  expect(file.text).toBe(`// above\n${VALVE.replace(/ {2}\| none.*\n/, '')}`);
});

test('a syntax error shows while typing, and costs only its disjunct', async () => {
  const file = await (await clientForTest()).open(VALVE);
  const diagnostics = await file.replace('level > 1 }', 'level > ');
  expect(codesOf(diagnostics)).toEqual(['mergeable', 'syntax']);
  expect(codesOf(await file.save())).toEqual(['mergeable', 'syntax']);
});

test('onType analyses without a save, from the moment it is set', async () => {
  const client = await clientForTest();
  const file = await client.open('powerset P(x) = { x <= 0 } | { x >= 1 }');
  expect(await file.replace('1', '0')).toEqual([]);
  client.configure({ run: 'onType' });
  expect(codesOf(await file.diagnostics())).toEqual(['mergeable']);
  expect(codesOf(await file.replace('>=', '<'))).toEqual(['subsumed']);
});

test('closing clears the diagnostics, and the server exits cleanly', async () => {
  const client = await Client.start();
  const { uri } = await client.open(VALVE);
  client.notify('textDocument/didClose', { textDocument: { uri } });
  expect(await client.next('textDocument/publishDiagnostics')).toEqual({ uri, diagnostics: [] });
  expect(await client.end()).toBe(0);
});

test.each([{}, { textDocument: { publishDiagnostics: { tagSupport: { valueSet: [2] } } } }])(
  'a client that declares %j gets neither tags nor related information',
  async (capabilities) => {
    const { first } = await (await clientForTest({ capabilities })).open(VALVE);
    expect(codesOf(first)).toEqual(['mergeable', 'empty']);
    expect(first.filter((diagnostic) => 'tags' in diagnostic || 'relatedInformation' in diagnostic)).toEqual([]);
  },
);
