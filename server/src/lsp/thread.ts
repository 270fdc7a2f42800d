// What the server needs of its platform to run jobs beside the protocol's thread.

import type { JobReply, ToWorker } from './jobs';

export interface Thread {
  post(message: ToWorker): void;
  /** Makes a running job give up. Missing where no memory is shared, since a busy thread reads no messages. */
  readonly interrupt?: (job: number) => void;
  /** No event follows. */
  terminate(): Promise<void>;
}

export interface ThreadEvents {
  onReply(reply: JobReply): void;
  onDeath(cause: string): void;
}

export type StartThread = (events: ThreadEvents) => Thread;
