// Defects are planted, since none is known.
import { afterEach, expect, test, vi } from 'vitest';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { ValueStore } from '../../server/src/analysis/values/value-store';
import { AdoptedResults, Computations, computationsOn, DocumentHost, pollDuringWork } from '../../server/src/api';
import { check, evaluate, join, merge } from '../../server/src/api/library';
import { Lowering } from '../../server/src/language/meaning/lowering';
import { TermBuilder } from '../../server/src/language/meaning/set-terms';
import { jobRunner } from '../../server/src/lsp/workers/job-runner';
import { spend, UNDECIDED, withBudget } from '../../server/src/numbers/budget';
import { contained } from '../../server/src/numbers/fault';

afterEach(() => {
  vi.restoreAllMocks();
  pollDuringWork(undefined);
});

const FILE = `powerset A(x): box = { x <= 0 } | { x = 2 } | { x >= 4 }
powerset B(x): box = { 0 <= x <= 1 } | { 1 <= x <= 2 }
let L(x): box = not A
assert L = { false }
assert B <= { x < 2 }
`;

/** Makes a method do something else where `applies` to its arguments. */
function plant(owner, method, applies, act = () => [][0].length) {
  const original = owner.prototype[method];
  vi.spyOn(owner.prototype, method).mockImplementation(function (...parameters) {
    return applies(...parameters) ? act() : original.apply(this, parameters);
  });
}

const isA = (_, { name }) => name === 'A';
const listed = (reports) => reports.map(({ line, code }) => `${line} ${code}`);
const [MERGES, FIRST_FALSE, SECOND_FALSE] = ['2 mergeable', '4 assertion-failed', '5 assertion-failed'];

test.each([
  ['the shapes of a powerset', ShapeStore, 'shapesOf', isA, ['1 internal-error', MERGES, FIRST_FALSE, SECOND_FALSE]],
  [
    'the value of a powerset',
    ValueStore,
    'read',
    ({ name }) => name === 'A',
    ['1 internal-error', MERGES, SECOND_FALSE],
  ],
  ['a let', ValueStore, 'decide', (_, { name }) => name === 'L', [MERGES, '3 internal-error', SECOND_FALSE]],
  ['an assert', ValueStore, 'verify', (_, { index }) => index === 0, [MERGES, '4 internal-error', SECOND_FALSE]],
  [
    'the reading of a let',
    TermBuilder,
    'term',
    ({ type }) => type === 'not',
    [MERGES, '3 internal-error', SECOND_FALSE],
  ],
])('an internal error in %s is that statement’s alone', (_, owner, method, applies, expected) => {
  plant(owner, method, applies);
  const reports = check(FILE);
  expect(listed(reports)).toEqual(expected);
  expect(reports.find(({ code }) => code === 'internal-error')).toMatchObject({
    severity: 'error',
    message: expect.stringContaining('length'),
  });

  // The editor's way: a worker's diagnosis, then its merges and groups.
  const host = new DocumentHost(FILE, { incremental: true });
  const [worker, shown] = [new Computations(host), new AdoptedResults(host)];
  const { findings, results } = worker.analyse();
  expect(worker.merge().map(({ left }) => left)).toEqual([3, 1]);
  shown.adopt(FILE, { findings, results: [...results, ...worker.analyseGroups(findings).results] });
  expect(shown.reports().map(({ code }) => code)).toEqual(reports.map(({ code }) => code));
});

test('an internal error in reading a constraint takes only its disjunct', () => {
  plant(Lowering, 'atoms', ({ type }) => type === 'congruence');
  const text = 'powerset A(x): int strided = { x = 0 mod 2 }\n| { x <= 0 } | { x >= 1 }';
  expect(listed(check(text))).toEqual(['1 internal-error', '2 mergeable']);
});

test('no command passes over an internal error', () => {
  plant(ShapeStore, 'shapesOf', isA);
  plant(ValueStore, 'read', ({ name }) => name === 'A');
  for (const command of [merge, join, evaluate])
    expect(() => command(FILE)).toThrow(expect.objectContaining({ code: 'internal-error' }));
  const { text, errors } = computationsOn(FILE).mergeText(false);
  expect([text.split('\n')[1], errors.length]).toEqual(['powerset B(x): box = { 0 <= x <= 2 }', 1]);
  for (const powerset of ['A', 'L'])
    expect(computationsOn(FILE).evaluate({ powerset }).reports).toMatchObject([{ code: 'internal-error' }]);
});

test('the end of the budget is no internal error', () => {
  expect(withBudget(10, () => contained(() => spend(11)))).toBe(UNDECIDED);
});

test('nor is what a report of progress throws', () => {
  const stop = () => {
    throw new TypeError('Stop.');
  };
  expect(() => computationsOn(FILE, undefined, stop).check()).toThrow('Stop.');
});

test('a job that is cancelled within a let leaves no trace', () => {
  const [replies, job] = [[], { subject: { uri: 'a', text: FILE }, job: 'check', parameters: [] }];
  let isCancelled = false;
  const run = jobRunner(
    (reply) => reply.type !== 'progress' && replies.push(reply),
    (id) => id === 1 && isCancelled,
  );
  plant(
    ValueStore,
    'decide',
    () => !isCancelled && (isCancelled = true),
    () => spend(1_000_000),
  );
  for (const id of [1, 2]) run({ id, ...job });
  expect(replies).toEqual([{ type: 'cancelled' }, { type: 'done', result: computationsOn(FILE).check() }]);
});
