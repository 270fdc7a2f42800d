// Follows the tutorial as a reader would. Each step takes the next block of the page, and none may be left over.

import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../support/cli';
import { clientForTest, codesOf } from '../support/protocol';
import { exchangesOf, outputOf, read, TUTORIAL } from './pages';

const sections = read(TUTORIAL).split(/^## /m).slice(1);
const soon = (check) => vi.waitFor(check, { timeout: 20_000 });

/** A reader of some sections, with the example open that they name, or else with their first block typed in. */
async function readerOf(...titles) {
  const page = sections.filter((section) => titles.includes(section.split('\n')[0])).join('');
  const blocks = [...page.matchAll(/^```(\w+)\n([^]*?)^```/gm)];
  const next = (language) => {
    const [, found, body] = blocks.shift();
    expect(found).toBe(language);
    return body;
  };
  const [, example, own] = /^Open \[(.*?)\]|make a file `(.*?)`/m.exec(page);
  const client = await clientForTest({ initializationOptions: { theme: 'dark', preview: true } });
  const file = await client.open(own ? next('poly') : read(join('examples', example)));
  const latest = (method) => client.received.findLast((message) => message.method === method)?.params;
  const diagnostics = () => latest('textDocument/publishDiagnostics').diagnostics;
  return {
    file,
    blocks,
    next,
    latest,
    diagnostics,
    sees: () => expect(file.text).toContain(next('poly')),
    async reads(shown) {
      const said = next('text');
      await soon(() => expect(`${shown().join('\n')}\n`).toBe(said));
    },
    async edits() {
      const [before, after] = next('diff').split('\n');
      await file.replace(before.slice(1), after.slice(1));
      await file.save();
    },
    async takesFirstFix(piece) {
      const [fix] = await file.actions(piece, { diagnostics: diagnostics() });
      file.apply(fix.edit);
      await file.save();
    },
    hasOnlyTicks: () =>
      soon(async () => {
        const labels = (await file.ask('textDocument/inlayHint')).map(({ label }) => label);
        expect([labels, diagnostics()]).toEqual([file.text.match(/^assert/gm).map(() => '✓'), []]);
      }),
    runs() {
      const cwd = folderWith({ [join('examples', example ?? own)]: file.text });
      for (const [command, output] of exchangesOf(next('console'))) expect(outputOf(command, cwd)).toBe(output);
    },
  };
}

const messagesOf = (list) => list.map(({ message }) => message);

test('merging, and asking why not', async () => {
  const reader = await readerOf('Merge two shapes', 'Ask why not');
  const { file } = reader;
  await reader.reads(() => messagesOf(reader.diagnostics()));
  await reader.takesFirstFix('warm');
  expect(file.text).toBe(reader.next('poly'));
  file.change([{ text: file.text + reader.next('poly') }]);
  expect(codesOf(await file.save())).toEqual([]);
  const [, command, query] = await soon(async () => {
    const hover = await file.hover('grill');
    expect(hover).toContain('data:image/svg');
    expect(hover).toContain('[Why not');
    return /\[Why not.*?\]\(command:([\w.]+)\?([^ )]*)/.exec(hover);
  });
  await file.client.request('workspace/executeCommand', { command, arguments: JSON.parse(decodeURIComponent(query)) });
  await reader.reads(() =>
    messagesOf([reader.latest('window/showMessage') ?? reader.latest('window/showMessageRequest')]),
  );
  reader.runs();
  expect(reader.blocks).toEqual([]);
});

test('the control law', async () => {
  const reader = await readerOf('A control law');
  reader.sees();
  await reader.takesFirstFix('behind');
  reader.sees();
  expect(reader.file.text).not.toContain('ahead');
  reader.sees();
  await reader.reads(() => messagesOf(reader.diagnostics()));
  await reader.edits();
  await reader.hasOnlyTicks();
  reader.sees();
  expect(reader.blocks).toEqual([]);
});

test('the timed protocol', async () => {
  const reader = await readerOf('A timed protocol');
  while (reader.blocks[0][1] === 'poly') reader.sees();
  await reader.hasOnlyTicks();
  await reader.edits();
  await soon(() => expect(codesOf(reader.diagnostics())).toEqual(['assertion-failed', 'assertion-failed']));
  const [first] = reader.diagnostics();
  await reader.reads(() => messagesOf([first, ...first.relatedInformation]));
  expect(reader.blocks).toEqual([]);
});

test('the loop nest', async () => {
  const reader = await readerOf('A loop nest');
  while (reader.blocks[0][1] === 'poly') reader.sees();
  await reader.hasOnlyTicks();
  expect(await reader.file.hover('Written(')).toContain(/\{.*\}/.exec(reader.blocks[0][2])[0]);
  reader.runs();
  await reader.edits();
  await reader.reads(() => messagesOf(reader.diagnostics()));
  expect(reader.blocks).toEqual([]);
});

test('no other section has a block', () => {
  expect(sections.filter((section) => section.includes('```'))).toHaveLength(5);
});
