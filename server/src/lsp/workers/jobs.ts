// What passes between the protocol's thread and a worker: computations, on a text.

import type { Computations, Edit } from '../../api';

export type Job = keyof Computations;

/** The text that a job works on. */
export interface Subject {
  /** Of an open document, for which the worker keeps a host. */
  readonly uri?: string;
  readonly text: string;
  readonly budget: number;
}

/** An open document, as an edit of the text that an earlier job took to the same worker. */
export interface Revision {
  readonly uri: string;
  /** The id of that job. */
  readonly after: number;
  readonly edit: Edit;
  readonly budget: number;
}

export interface JobRequest<Text = Subject> {
  readonly id: number;
  readonly subject: Text;
  readonly job: Job;
  readonly parameters: readonly unknown[];
}

export type ToWorker = JobRequest<Subject | Revision> | { readonly forget: string };

export type JobReply =
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'done'; readonly result: unknown }
  | { readonly type: 'cancelled' }
  /** The worker lacks the text that a revision is of, and has done nothing. */
  | { readonly type: 'needs text' }
  | { readonly type: 'failed'; readonly message: string };

/** What the server needs of its platform to run jobs beside the protocol's thread. */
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
