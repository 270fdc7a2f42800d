import { Computations, pollDuringWork } from '../../api';
import type { JobReply, ToWorker } from './jobs';
import { Hosts } from './revisions';

const PROGRESS_EVERY_MS = 200;

class Cancelled extends Error {}

/** A worker's handler of messages, which runs the computations. */
export function jobRunner(
  reply: (message: JobReply) => void,
  isCancelled?: (job: number) => boolean,
): (message: ToWorker) => void {
  const hosts = new Hosts();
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

  pollDuringWork(poll);

  return (message) => {
    if ('forget' in message) return hosts.forget(message.forget);
    const { id, subject, job, parameters } = message;
    Object.assign(running, { id, fraction: 0, due: Date.now() + PROGRESS_EVERY_MS });
    try {
      const host = hosts.hostFor(id, subject);
      if (!host) return reply({ type: 'needs text' });
      const computations = new Computations(host, onProgress);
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
