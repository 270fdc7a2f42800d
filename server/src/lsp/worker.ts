import { parentPort, workerData } from 'node:worker_threads';
import type { Progress } from '../features/finding';
import { pollDuringWork } from '../numbers/budget';
import { JOBS, type JobReply, type JobRequest } from './jobs';

const PROGRESS_EVERY_MS = 200;

/** Holds the id of the last cancelled job. Shared memory reaches a thread that is too busy for messages. */
const cancelled = workerData as Int32Array;

class Cancelled extends Error {}

function reply(message: JobReply): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', ({ id, job, parameters }: JobRequest) => {
  const stopIfCancelled = (): void => {
    if (Atomics.load(cancelled, 0) === id) throw new Cancelled();
  };
  let due = Date.now() + PROGRESS_EVERY_MS;
  let fraction = 0;
  const poll = (): void => {
    stopIfCancelled();
    if (Date.now() < due) return;
    due = Date.now() + PROGRESS_EVERY_MS;
    reply({ type: 'progress', fraction });
  };
  const progress: Progress = (done) => {
    fraction = done;
    poll();
  };
  pollDuringWork(poll);
  try {
    reply({ type: 'done', result: JOBS[job](parameters as never, progress) });
  } catch (error) {
    reply(
      error instanceof Cancelled
        ? { type: 'cancelled' }
        : { type: 'failed', message: error instanceof Error ? (error.stack ?? error.message) : String(error) },
    );
  }
});
