import type { JoinPlan } from '../powerset/join-plan';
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
