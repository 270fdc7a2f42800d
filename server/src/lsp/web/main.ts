// The server in a web worker. Its first message brings the port on which to ask for further workers.

import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { serve } from '../server';
import type { JobReply, StartThread, ThreadEvents } from '../workers/jobs';
import type { WorkerDeath, WorkerRequest } from './messages';

declare const self: DedicatedWorkerGlobalScope;

function threadsFrom(extension: MessagePort): StartThread {
  const living = new Map<number, ThreadEvents>();
  let nextId = 1;

  function terminate(id: number): void {
    living.delete(id);
    extension.postMessage({ terminate: id } satisfies WorkerRequest);
  }

  extension.onmessage = ({ data: { worker, cause } }: MessageEvent<WorkerDeath>) => {
    const events = living.get(worker);
    terminate(worker);
    events?.onDeath(cause);
  };

  return (events) => {
    const id = nextId++;
    const { port1: ours, port2: theirs } = new MessageChannel();
    living.set(id, events);
    ours.onmessage = ({ data }: MessageEvent<JobReply>) => living.get(id)?.onReply(data);
    extension.postMessage({ start: id } satisfies WorkerRequest, [theirs]);
    return { post: (message) => ours.postMessage(message), terminate: () => Promise.resolve(terminate(id)) };
  };
}

self.onmessage = ({ ports: [extension] }) =>
  serve(
    (options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
    threadsFrom(extension),
  );
