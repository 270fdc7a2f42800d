// Cancelling on threads that cannot be interrupted, as in a browser.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { WorkerQueue } from '../../server/src/lsp/workers/worker-queue';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A queue whose first job has just been cancelled, and whose second waits. */
function cancelledQueue() {
  const threads = [];
  const onFault = vi.fn();
  const queue = new WorkerQueue((events) => {
    threads.push({ ...events, post: vi.fn(), terminate: vi.fn() });
    return threads.at(-1);
  }, onFault);
  const source = new CancellationTokenSource();
  const first = queue.run({ text: 'first', budget: 1 }, 'merge', [], source.token);
  const second = queue.run({ text: 'second', budget: 1 }, 'merge', []);
  source.cancel();
  return { threads, onFault, first, second };
}

test('a cancelled job that ends soon keeps its worker', async () => {
  const { threads, second } = cancelledQueue();
  vi.advanceTimersByTime(100);
  threads[0].onReply({ type: 'done', result: 1 });
  vi.runAllTimers();
  threads[0].onReply({ type: 'done', result: 2 });
  expect(await second).toBe(2);
  expect(threads).toHaveLength(1);
  expect(threads[0].terminate).not.toHaveBeenCalled();
});

test('one that runs on loses it, and the next job goes to a new one', async () => {
  const { threads, onFault, first, second } = cancelledQueue();
  vi.runAllTimers();
  expect(await first).toBeUndefined();
  expect(threads[0].terminate).toHaveBeenCalledOnce();
  expect(threads[1].post.mock.calls).toMatchObject([[{ subject: { text: 'second' } }]]);
  threads[1].onReply({ type: 'done', result: 2 });
  expect(await second).toBe(2);
  expect(onFault).not.toHaveBeenCalled();
});
