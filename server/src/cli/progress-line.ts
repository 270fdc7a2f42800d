import type { Progress } from '../features/finding';

const FIRST_AFTER_MS = 500;
const THEN_EVERY_MS = 100;

/** Runs a job; if it takes a while and standard error is a terminal, a line there says how far it is. */
export function withProgressLine<T>(label: string, job: (progress: Progress | undefined) => T): T {
  if (!process.stderr.isTTY) return job(undefined);
  const clear = '\r\x1b[K';
  let due = Date.now() + FIRST_AFTER_MS;
  let shown = false;
  try {
    return job((fraction) => {
      if (Date.now() < due) return;
      due = Date.now() + THEN_EVERY_MS;
      shown = true;
      process.stderr.write(
        `${clear}${label.slice(-Math.max(10, process.stderr.columns - 8 || 70))}: ${Math.floor(100 * fraction)}%`,
      );
    });
  } finally {
    if (shown) process.stderr.write(clear);
  }
}
