import { expect, test } from 'vitest';
import { AdoptedResults, Computations, DocumentHost } from '../../server/src/api';
import { clientForTest, codesOf } from '../support/protocol';

const PAIR = 'powerset Pair(t): box = { 0 <= t <= 1 } | { 1 <= t <= 2 }\n';
const LOOP = `powerset Step(x, x'): int bds = up: { x <= 9, x' = x + 1 }
let rec Reach(x): int box = { x = 0 } | Reach after Step
assert Reach <= { x <= 5 }
`;
const POWERS = "let rec P(x): int box = { x = 1 } | P after { x' = 2*x }\n";
/** Its rounds are as many as the budget allows. */
const ENDLESS = { text: "let rec P(x, y) = { x = 1, y = 0 } | P after { x' = 2*x, y' = y + 1 }\n", budget: 1e14 };

const failed = (diagnostics) => codesOf(diagnostics).includes('assertion-failed');
const published = (client) =>
  client.received.filter(({ method }) => method.endsWith('publishDiagnostics')).map(({ params }) => params.diagnostics);
const progress = (client, kind, token) =>
  client.next('$/progress', (params) =>
    token === undefined
      ? params.value.kind === kind && params.value.title === 'Iterating'
      : params.value.kind === kind && params.token === token,
  );
const titlesOf = async (file) => (await file.ask('textDocument/codeLens')).map(({ command }) => command.title);

test('merge findings come first, then the trace, which an edit elsewhere never takes away', async () => {
  const client = await clientForTest();
  const file = client.show(PAIR + LOOP);
  const [, { relatedInformation }] = await file.diagnostics(failed);
  expect(codesOf(published(client)[0])).toContain('mergeable');
  expect(relatedInformation.at(-1).message).toMatch(/^by up, .* to x = \d+ in Reach/);
  expect(file.textAt(relatedInformation.at(-1).location.range)).toContain("x' = x + 1");

  const before = published(client).length;
  await file.replace('1 <= t <= 2 }', '5 <= t <= 6 }\n\n');
  const [moved] = await file.save();
  expect(published(client).slice(before).every(failed)).toBe(true);
  expect(file.textAt(moved.relatedInformation.at(-1).location.range)).toContain("x' = x + 1");

  await file.replace('x <= 9', 'x <= 4');
  await file.save();
  await expect.poll(() => file.ask('textDocument/inlayHint'), { timeout: 60_000 }).toMatchObject([{ label: '✓' }]);
});

test('an iteration holds nothing up, outlasts edits elsewhere, and can be cancelled', async () => {
  const client = await clientForTest({ settings: { budget: ENDLESS.budget } });
  const begun = progress(client, 'begin');
  const file = await client.open(PAIR + ENDLESS.text + LOOP);
  const { token, value } = await begun;
  expect([codesOf(file.first), value.cancellable]).toEqual([['mergeable'], true]);
  expect((await progress(client, 'report', token)).value.message).toBe('“P”');
  expect(await file.hover('P(x, y)')).toBe('Not computed yet.');
  expect(await file.hover('Step\nassert')).toContain('1 disjunct');
  expect(await titlesOf(file)).toContain('Iterating…');

  file.apply((await file.actions('{ 0 <= t'))[0].edit);
  expect(await file.save()).toEqual([]);
  await progress(client, 'report', token);

  const ended = progress(client, 'end', token);
  client.notify('window/workDoneProgress/cancel', { token });
  await ended;
  expect(await titlesOf(file)).not.toContain('Iterating…');
  await file.replace("x' = 2*x, y' = y + 1", "x' = x, y' = 1");
  expect(codesOf(await file.save(failed))).toEqual(['assertion-failed']);
});

test('an edit of what is being iterated stops it', async () => {
  const client = await clientForTest({ settings: { budget: ENDLESS.budget } });
  const begun = progress(client, 'begin');
  const file = await client.open(ENDLESS.text + LOOP);
  await begun;
  await file.replace("x' = 2*x, y' = y + 1", "x' = x, y' = 1");
  expect(codesOf(await file.save(failed))).toEqual(['assertion-failed']);
});

test('a bracketed set has a lens and a hover that say so, and a long trace is cut', async () => {
  const client = await clientForTest({ settings: { budget: 20_000_000 } });
  const file = client.show(`${POWERS}assert P <= { x < ${2n ** 60n} }`);
  const [{ relatedInformation }] = await file.diagnostics(failed);
  expect([relatedInformation.length, relatedInformation[20].message]).toEqual([
    41,
    expect.stringContaining('21 more steps'),
  ]);
  expect(await titlesOf(file)).toEqual(['Bracketed: its value is not known']);
  expect(await file.hover('P(x)')).toContain('At most an invariant');
});

test('the same work keeps its identity across edits, and cancelled work leaves nothing behind', () => {
  const host = new DocumentHost(LOOP, { incremental: true });
  const results = new AdoptedResults(host);
  const idsIn = (text) => (host.update(text), results.iterationsDue(1).map(({ id }) => id));
  const [reach, assertion] = idsIn(LOOP);
  expect(idsIn(PAIR + LOOP)).toEqual([reach, assertion]);
  expect(idsIn(LOOP.replace('5', '6')).map((id) => [reach, assertion].indexOf(id))).toEqual([0, -1]);

  const whole = new Computations(new DocumentHost(LOOP)).check();
  for (let stop = 0; stop < 3; stop++) {
    const own = new DocumentHost(LOOP);
    let reports = 0;
    const cancelling = () => {
      if (reports++ === stop) throw new Error('cancelled');
    };
    expect(() => new Computations(own, cancelling).iterate(2)).toThrow('cancelled');
    expect(new Computations(own).check()).toEqual(whole);
  }
});
