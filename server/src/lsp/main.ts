// The server under Node.

import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';
import type { JobReply, Thread, ThreadEvents } from './workers/jobs';

function startThread(events: ThreadEvents): Thread {
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(join(__dirname, 'worker.js'), { workerData: cancelled });
  let cause = 'it ended unexpectedly';
  worker.on('message', (reply: JobReply) => events.onReply(reply));
  worker.on('error', (error) => (cause = error.message));
  worker.on('exit', () => events.onDeath(cause));
  return {
    post: (message) => worker.postMessage(message),
    interrupt: (job) => Atomics.store(cancelled, 0, job),
    async terminate() {
      await worker.removeAllListeners('message').removeAllListeners('exit').terminate();
    },
  };
}

const namesTransport = process.argv.some((argument) => /^--(node-ipc|stdio|socket|pipe)\b/.test(argument));

serve(
  (options) => (namesTransport ? createConnection(options) : createConnection(process.stdin, process.stdout, options)),
  startThread,
);
