import { computationsOn, type Computations, type Progress } from '../api';
import type { Source } from './sources';

const FIRST_AFTER_MS = 500;
const THEN_EVERY_MS = 100;

export function computing<T>(
  { name, text }: Source,
  budget: number,
  job: (computations: Computations, clearProgress: () => void) => T,
): T {
  return showingProgress(name, (onProgress, clearProgress) =>
    job(computationsOn(text, budget, onProgress), clearProgress),
  );
}

/** Runs a job on a file; if it takes a while and standard error is a terminal, a line there says how far it is. */
export function showingProgress<T>(
  name: string,
  job: (onProgress: Progress | undefined, clearProgress: () => void) => T,
): T {
  if (!process.stderr.isTTY) return job(undefined, () => undefined);
  const clear = '\r\x1b[K';
  let due = Date.now() + FIRST_AFTER_MS;
  let shown = false;
  const onProgress: Progress = (fraction) => {
    if (Date.now() < due) return;
    due = Date.now() + THEN_EVERY_MS;
    shown = true;
    process.stderr.write(
      `${clear}${name.slice(-Math.max(10, process.stderr.columns - 8 || 70))}: ${Math.floor(100 * fraction)}%`,
    );
  };
  const clearProgress = (): void => {
    if (shown) process.stderr.write(clear);
    shown = false;
  };
  try {
    return job(onProgress, clearProgress);
  } finally {
    clearProgress();
  }
}
