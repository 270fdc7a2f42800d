// The thread that runs jobs under Node.

import { parentPort, workerData } from 'node:worker_threads';
import { jobRunner } from './job-runner';

/** Holds the id of the last cancelled job. Shared memory reaches a thread that is too busy for messages. */
const cancelled = workerData as Int32Array;

parentPort?.on(
  'message',
  jobRunner(
    (reply) => parentPort?.postMessage(reply),
    (job) => Atomics.load(cancelled, 0) === job,
  ),
);
