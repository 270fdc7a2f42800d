import { mayInterrupt } from '../numbers/budget';

/** Told how far a long job is, from 0 to 1. It may throw to stop the job. */
export type Progress = (fraction: number) => void;

const MOST_REPORTS = 1_000;

/** A callback for each of `total` steps. */
export function stepsOf(total: number, progress: Progress | undefined): () => void {
  const stride = Math.ceil(total / MOST_REPORTS) || 1;
  let done = 0;
  return () => {
    if (++done % stride === 0 && progress) mayInterrupt(() => progress(Math.min(1, done / total)));
  };
}
