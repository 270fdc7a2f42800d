/** Told how far a long job is, from 0 to 1. It may throw to stop the job. */
export type Progress = (fraction: number) => void;

/** A callback for each of `total` steps. */
export function stepsOf(total: number, progress: Progress | undefined): () => void {
  let done = 0;
  return () => progress?.(Math.min(1, ++done / total));
}
