import { Computations, DocumentHost, pollDuringWork } from '../../api';
import type { JobReply, Subject, ToWorker } from './jobs';

const PROGRESS_EVERY_MS = 200;

class Cancelled extends Error {}

/** A worker's handler of messages, which runs the computations. */
export function jobRunner(
  reply: (message: JobReply) => void,
  isCancelled?: (job: number) => boolean,
): (message: ToWorker) => void {
  const hosts = new Map<string, DocumentHost>();
  const running = { id: 0, fraction: 0, due: 0 };

  function poll(): void {
    if (isCancelled?.(running.id)) throw new Cancelled();
    if (Date.now() < running.due) return;
    running.due = Date.now() + PROGRESS_EVERY_MS;
    reply({ type: 'progress', fraction: running.fraction });
  }

  function onProgress(fraction: number): void {
    running.fraction = fraction;
    poll();
  }

  function hostFor({ uri, text, budget }: Subject): DocumentHost {
    if (uri === undefined) return new DocumentHost(text, { budget });
    const host = hosts.get(uri) ?? new DocumentHost(text, { incremental: true });
    hosts.set(uri, host);
    host.update(text, budget);
    return host;
  }

  pollDuringWork(poll);

  return (message) => {
    if ('forget' in message) return void hosts.delete(message.forget);
    const { id, subject, job, parameters } = message;
    Object.assign(running, { id, fraction: 0, due: Date.now() + PROGRESS_EVERY_MS });
    try {
      const computations = new Computations(hostFor(subject), onProgress);
      reply({ type: 'done', result: Reflect.apply(computations[job], computations, parameters) });
    } catch (error) {
      reply(
        error instanceof Cancelled
          ? { type: 'cancelled' }
          : { type: 'failed', message: error instanceof Error ? (error.stack ?? error.message) : String(error) },
      );
    }
  };
}
