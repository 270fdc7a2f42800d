import { analyse } from '../features/analysis';
import { capped } from '../features/cap';
import type { Finding, Progress } from '../features/finding';
import { reportAll, type Report } from '../features/reports';
import { ShapeStore } from '../features/shapes';
import type { PolyDocument } from '../language/document';
import { Reader } from '../language/reader';

/** The text that a job works on. */
export interface Subject {
  readonly uri: string;
  readonly text: string;
  readonly budget: number;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  readonly reports: readonly Report[];
}

/** What a worker remembers of each open document. */
const memories = new Map<string, { reader: Reader; store: ShapeStore }>();

function recall({ uri, text, budget }: Subject): { document: PolyDocument; store: ShapeStore } {
  const old = memories.get(uri);
  const memory = { reader: old?.reader ?? new Reader(), store: old?.store.budget === budget ? old.store : new ShapeStore(budget, true) };
  memories.set(uri, memory);
  return { document: memory.reader.read(text), store: memory.store };
}

/** The work that runs off the protocol's thread. Parameters and results are plain data. */
export const JOBS = {
  analyse(subject: Subject, progress: Progress): Analysis {
    const { document, store } = recall(subject);
    const findings = capped(analyse(document, store, progress));
    return { findings, reports: reportAll(document, findings) };
  },

  forget(uri: string): void {
    memories.delete(uri);
  },
};

export type Jobs = typeof JOBS;

export interface JobRequest {
  readonly id: number;
  readonly job: keyof Jobs;
  readonly parameters: unknown;
}

export type JobReply =
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'done'; readonly result: unknown }
  | { readonly type: 'cancelled' }
  | { readonly type: 'failed'; readonly message: string };
