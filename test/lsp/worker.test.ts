import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli';
import { chain, endless } from '../support/hard';
import { COMMAND } from '../support/paths';
import { clientForTest, codesOf } from '../support/protocol';

const PAIR = 'powerset P(x) = { x <= 0 } | { x >= 0 }\n';

test('a long analysis shows progress, lets hovers through, and yields to a newer save', async () => {
  const client = await clientForTest();
  const file = client.show(PAIR + endless());
  const { token } = await client.next('$/progress', ({ value }) => value.kind === 'report');
  expect(client.received.find(({ params }) => params?.value?.kind === 'begin').params.value.title).toBe('Analysing…');
  expect(await file.hover('{ x <= 0')).toContain('closure');
  const ended = client.next('$/progress', (progress) => progress.token === token && progress.value.kind === 'end');
  file.change([{ text: PAIR }]);
  expect(codesOf(await file.save())).toEqual(['mergeable']);
  await ended;
  expect(
    client.received.filter(
      ({ method, params }) => method === 'textDocument/publishDiagnostics' && params.version === 1,
    ),
  ).toEqual([]);
});

test('what exceeds the budget is undecided, and the rest is answered', async () => {
  const { names, body } = chain(40);
  const client = await clientForTest({ settings: { budget: 20_000 } });
  const file = await client.open(`powerset Hard(${names}): bds = ${body}\n${PAIR}`);
  expect(file.first).toMatchObject([
    { code: 'undecided', severity: 3, message: expect.stringContaining('poly.budget') },
    { code: 'mergeable' },
  ]);
  client.configure({});
  expect(codesOf(await file.diagnostics())).toEqual(['mergeable']);
});

test('a budget beyond all counting still decides', async () => {
  const client = await clientForTest({ settings: { budget: 1e308 } });
  const file = await client.open(`powerset S(x, y): int box = { x = 0, y = 0 } | { x = 3, y = 0 }
    let M(x): int box = exists y: S assert M <= { x <= 1 }`);
  expect(codesOf(file.first)).toEqual(['assertion-failed']);
});

test('a worker that dies is replaced, and the user is told once', async () => {
  const folder = folderWith({});
  for (const name of ['polyjoin.js', 'command.cjs', 'server.js'])
    cpSync(join(dirname(COMMAND), name), join(folder, name));
  const fragile =
    "require('node:worker_threads').parentPort.on('message', ({ subject }) => subject?.text?.includes('fatal') && process.exit(1));\n";
  writeFileSync(join(folder, 'worker.js'), fragile + readFileSync(join(dirname(COMMAND), 'worker.js'), 'utf8'));
  const client = await clientForTest({ command: join(folder, 'polyjoin.js') });
  const file = await client.open(`// fatal\n${PAIR}`);
  await file.save();
  await file.replace('fatal', 'fine');
  expect(codesOf(await file.save())).toEqual(['mergeable']);
  expect(client.received.filter(({ method }) => method === 'window/showMessage')).toHaveLength(1);
});
