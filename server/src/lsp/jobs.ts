// What passes between the protocol's thread and a worker: calls of the service, on a text.

/** The methods that may take long. */
export type Job =
  | 'check'
  | 'diagnose'
  | 'writeOut'
  | 'analyseGroups'
  | 'countFewest'
  | 'merge'
  | 'mergeText'
  | 'hover'
  | 'verdict'
  | 'scene'
  | 'graph'
  | 'convert'
  | 'writableFormats'
  | 'simplifyCondition'
  | 'differsAsClocks';

/** The text that a job works on. */
export interface Subject {
  /** Of an open document, for which the worker keeps a service. */
  readonly uri?: string;
  readonly text: string;
  readonly budget: number;
}

export interface JobRequest {
  readonly id: number;
  readonly subject: Subject;
  readonly job: Job;
  readonly parameters: readonly unknown[];
}

export type ToWorker = JobRequest | { readonly forget: string };

export type JobReply =
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'done'; readonly result: unknown }
  | { readonly type: 'cancelled' }
  | { readonly type: 'failed'; readonly message: string };
