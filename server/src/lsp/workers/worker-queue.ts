import type { CancellationToken } from 'vscode-languageserver';
import type { Computations, Progress } from '../../api';
import type { Job, JobReply, JobRequest, StartThread, Subject, Thread } from './jobs';
import { SentTexts } from './revisions';

/** How long a cancelled job may run on where only replacing its worker stops it. A new worker has no caches. */
const GRACE_MS = 500;

interface Ticket {
  readonly request: JobRequest;
  readonly token: CancellationToken | undefined;
  readonly onProgress: Progress | undefined;
  readonly resolve: (result: unknown) => void;
  /** Whether a worker has died on it already. */
  retried?: boolean;
}

/** Runs jobs in turn on one worker thread, which starts when first needed and is replaced if it dies. */
export class WorkerQueue {
  private readonly waiting: Ticket[] = [];
  private running: Ticket | undefined;
  private worker: Thread | undefined;
  private readonly sent = new SentTexts();
  private grace: ReturnType<typeof setTimeout> | undefined;
  private nextId = 1;

  constructor(
    private readonly startThread: StartThread,
    private readonly onFault: (cause: string) => void,
  ) {}

  get idle(): boolean {
    return !this.running;
  }

  /** Undefined if the job was cancelled or failed. */
  run<Name extends Job>(
    subject: Subject,
    job: Name,
    parameters: Parameters<Computations[Name]>,
    token?: CancellationToken,
    onProgress?: Progress,
  ): Promise<ReturnType<Computations[Name]> | undefined> {
    const id = this.nextId++;
    const listener = token?.onCancellationRequested(() => {
      if (this.running?.request.id !== id) return;
      if (this.worker?.interrupt) this.worker.interrupt(id);
      else this.grace = setTimeout(() => this.replaceWorker(), GRACE_MS);
    });
    return new Promise<unknown>((resolve) => {
      this.waiting.push({ request: { id, subject, job, parameters }, token, onProgress, resolve });
      this.advance();
    }).finally(() => listener?.dispose()) as Promise<ReturnType<Computations[Name]> | undefined>;
  }

  /** Lets the worker drop what it keeps of a closed document. */
  forget(uri: string): void {
    this.sent.forget(uri);
    this.worker?.post({ forget: uri });
  }

  start(): Thread {
    if (!this.worker) this.sent.clear();
    return (this.worker ??= this.startThread({
      onReply: (reply) => this.receive(reply),
      onDeath: (cause) => this.recover(cause),
    }));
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
        this.post(ticket.request);
      }
    }
  }

  private post(request: JobRequest): void {
    const worker = this.start();
    worker.post({ ...request, subject: this.sent.abridged(request.id, request.subject) });
  }

  private replaceWorker(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.start();
    this.finish(undefined);
  }

  private receive(reply: JobReply): void {
    if (reply.type === 'progress') return this.running?.onProgress?.(reply.fraction);
    if (reply.type === 'needs text') return this.running && this.worker?.post(this.running.request);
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
    clearTimeout(this.grace);
    this.running?.resolve(result);
    this.running = undefined;
    this.advance();
  }
}
