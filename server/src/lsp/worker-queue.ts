import { Worker } from 'node:worker_threads';
import type { CancellationToken } from 'vscode-languageserver';
import type { DocumentService, Progress } from '../api';
import type { Job, JobReply, JobRequest, Subject, ToWorker } from './jobs';

interface Ticket extends JobRequest {
  readonly token: CancellationToken | undefined;
  readonly onProgress: Progress | undefined;
  readonly resolve: (result: unknown) => void;
  /** Whether a worker has died on it already. */
  retried?: boolean;
}

/** Runs jobs in turn on one worker thread, which starts when first needed and is replaced if it dies. */
export class WorkerQueue {
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly waiting: Ticket[] = [];
  private running: Ticket | undefined;
  private worker: Worker | undefined;
  private nextId = 1;

  constructor(
    private readonly workerPath: string,
    private readonly onFault: (cause: string) => void,
  ) {}

  get idle(): boolean {
    return !this.running;
  }

  /** Undefined if the job was cancelled or failed. */
  run<Name extends Job>(
    subject: Subject,
    job: Name,
    parameters: Parameters<DocumentService[Name]>,
    token?: CancellationToken,
    onProgress?: Progress,
  ): Promise<ReturnType<DocumentService[Name]> | undefined> {
    const id = this.nextId++;
    const listener = token?.onCancellationRequested(() => {
      if (this.running?.id === id) Atomics.store(this.cancelled, 0, id);
    });
    return new Promise<unknown>((resolve) => {
      this.waiting.push({ id, subject, job, parameters, token, onProgress, resolve });
      this.advance();
    }).finally(() => listener?.dispose()) as Promise<ReturnType<DocumentService[Name]> | undefined>;
  }

  /** Lets the worker drop what it keeps of a closed document. */
  forget(uri: string): void {
    this.worker?.postMessage({ forget: uri } satisfies ToWorker);
  }

  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(this.workerPath, { workerData: this.cancelled });
    let cause = 'it ended unexpectedly';
    worker.on('message', (reply: JobReply) => this.receive(reply));
    worker.on('error', (error) => (cause = error.message));
    worker.on('exit', () => this.worker === worker && this.recover(cause));
    return (this.worker = worker);
  }

  async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    for (const ticket of this.waiting.splice(0)) ticket.resolve(undefined);
    this.finish(undefined);
    await worker?.terminate();
  }

  private advance(): void {
    while (!this.running && this.waiting.length > 0) {
      const ticket = this.waiting.shift() as Ticket;
      if (ticket.token?.isCancellationRequested) ticket.resolve(undefined);
      else {
        this.running = ticket;
        this.start().postMessage({
          id: ticket.id,
          subject: ticket.subject,
          job: ticket.job,
          parameters: ticket.parameters,
        } satisfies JobRequest);
      }
    }
  }

  private receive(reply: JobReply): void {
    if (reply.type === 'progress') return this.running?.onProgress?.(reply.fraction);
    if (reply.type === 'failed') this.onFault(reply.message);
    this.finish(reply.type === 'done' ? reply.result : undefined);
  }

  /** The job that a worker died on gets one more try, since its caches may have been the cause. */
  private recover(cause: string): void {
    this.worker = undefined;
    this.onFault(cause);
    if (this.running && !this.running.retried) {
      this.running.retried = true;
      this.waiting.unshift(this.running);
      this.running = undefined;
    }
    this.finish(undefined);
  }

  private finish(result: unknown): void {
    this.running?.resolve(result);
    this.running = undefined;
    this.advance();
  }
}
