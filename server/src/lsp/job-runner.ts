import { DocumentService, pollDuringWork } from '../api';
import type { JobReply, Subject, ToWorker } from './jobs';

const PROGRESS_EVERY_MS = 200;

class Cancelled extends Error {}

/** A worker's handler of messages, which runs the service’s long calls. */
export function jobRunner(
  reply: (message: JobReply) => void,
  isCancelled?: (job: number) => boolean,
): (message: ToWorker) => void {
  const services = new Map<string, DocumentService>();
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

  function serviceFor({ uri, text, budget }: Subject): DocumentService {
    if (uri === undefined) return new DocumentService(text, { budget, onProgress });
    const service = services.get(uri) ?? new DocumentService(text, { incremental: true, onProgress });
    services.set(uri, service);
    service.update(text, budget);
    return service;
  }

  pollDuringWork(poll);

  return (message) => {
    if ('forget' in message) return void services.delete(message.forget);
    const { id, subject, job, parameters } = message;
    Object.assign(running, { id, fraction: 0, due: Date.now() + PROGRESS_EVERY_MS });
    try {
      const service = serviceFor(subject);
      reply({ type: 'done', result: Reflect.apply(service[job], service, parameters) });
    } catch (error) {
      reply(
        error instanceof Cancelled
          ? { type: 'cancelled' }
          : { type: 'failed', message: error instanceof Error ? (error.stack ?? error.message) : String(error) },
      );
    }
  };
}
