// The web worker that runs jobs. Its first message brings the port to the server.

import { jobRunner } from '../workers/job-runner';
import type { ToWorker } from '../workers/jobs';

declare const self: DedicatedWorkerGlobalScope;

self.onmessage = ({ ports: [server] }) => {
  const run = jobRunner((reply) => server.postMessage(reply));
  server.onmessage = ({ data }: MessageEvent<ToWorker>) => run(data);
};
