// A worker is sent edits, and must still work on the very text of each job.
import { afterEach, expect, test, vi } from 'vitest';
import { Computations, pollDuringWork } from '../../server/src/api';
import { jobRunner } from '../../server/src/lsp/workers/job-runner';
import { WorkerQueue } from '../../server/src/lsp/workers/worker-queue';
import { randomFrom } from '../support/random';

afterEach(() => {
  vi.restoreAllMocks();
  pollDuringWork(undefined);
});

/** Its threads are real runners whose `merge` answers with the text that it worked on. */
function echoingQueue() {
  vi.spyOn(Computations.prototype, 'merge').mockImplementation(function () {
    return this.host.text;
  });
  const [threads, sent] = [[], []];
  const queue = new WorkerQueue(
    (events) => {
      const thread = {
        ...events,
        run: jobRunner((reply) => reply.type !== 'progress' && events.onReply(reply)),
        post(message) {
          sent.push(message.subject);
          const { dies } = thread;
          queueMicrotask(() => (dies && message.id ? events.onDeath('test') : thread.run(structuredClone(message))));
        },
        terminate: async () => {},
      };
      threads.push(thread);
      return thread;
    },
    () => {},
  );
  return { queue, threads, sent, echo: (uri, text) => queue.run({ uri, text, budget: 1 }, 'merge', []) };
}

test('after the first job only the change is sent', async () => {
  const { sent, echo } = echoingQueue();
  for (const text of ['one two three', 'one 2 three', 'one 2 three']) expect(await echo('a', text)).toBe(text);
  expect(sent).toEqual([
    { uri: 'a', budget: 1, text: 'one two three' },
    { uri: 'a', budget: 1, after: 1, edit: { start: 4, end: 7, text: '2' } },
    { uri: 'a', budget: 1, after: 2, edit: { start: 11, end: 11, text: '' } },
  ]);
});

test('a worker that has another text than the edit is for asks for the whole', async () => {
  const { threads, sent, echo } = echoingQueue();
  await echo('a', 'old text');
  threads[0].run({ id: 99, subject: { uri: 'a', text: 'new text', budget: 1 }, job: 'merge', parameters: [] });
  expect(await echo('a', 'old test')).toBe('old test');
  expect(sent.map((subject) => 'edit' in subject)).toEqual([false, true, false]);
});

test('each job gets its text, whatever is closed, lost or replaced', async () => {
  const random = randomFrom(1);
  const { queue, threads, sent, echo } = echoingQueue();
  const texts = { a: '', b: '' };
  for (let round = 0; round < 300; round++) {
    const jobs = Array.from({ length: 1 + random.below(3) }, () => {
      const uri = random.pick(['a', 'b']);
      const at = random.below(texts[uri].length + 1);
      texts[uri] =
        texts[uri].slice(0, at) + random.pick(['', 'x', 'xx', '😀', '😁']) + texts[uri].slice(at + random.below(3));
      return { text: texts[uri], echoed: echo(uri, texts[uri]) };
    });
    const mishap = random.below(10);
    if (mishap === 0) queue.forget('a');
    if (mishap === 1) threads.at(-1).run({ forget: 'b' });
    if (mishap === 2) threads.at(-1).dies = true;
    for (const { text, echoed } of jobs) expect(await echoed).toBe(text);
  }
  expect(threads.length).toBeGreaterThan(10);
  expect(sent.filter((subject) => subject?.edit).length).toBeGreaterThan(300);
});
