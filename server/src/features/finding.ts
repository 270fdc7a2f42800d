import type { JoinPlan } from './join-plan';
import type { FindingCode } from './rules';

/** Something proved about disjuncts. It names them by number and holds no text, so it can follow an edit. */
export interface Finding {
  readonly code: FindingCode;
  readonly powerset: number;
  readonly disjunct: number;
  /** The other disjuncts that it depends on. */
  readonly partners: readonly number[];
  /** Of a redundant constraint, its number in the disjunct. */
  readonly atom?: number;
  /** How to write the join of the disjunct and its partners. */
  readonly plan?: JoinPlan;
  /** How many more of its kind were left out after it. */
  readonly unlisted?: number;
}

/** Told how far a long job is, from 0 to 1. It may throw to stop the job. */
export type Progress = (fraction: number) => void;

/** A callback for each of `total` steps. */
export function stepsOf(total: number, progress: Progress | undefined): () => void {
  let done = 0;
  return () => progress?.(Math.min(1, ++done / total));
}
