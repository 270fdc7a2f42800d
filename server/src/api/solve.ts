// Whether Horn clauses are safe, in the words of an SMT solver.

import { reportError, type Report } from '../analysis/findings/reports';
import type { Progress } from '../analysis/progress';
import { readClauses } from '../formats/horn/reading';
import { attempt, type ErrorCode } from '../language/text/problem';
import { UNDECIDED } from '../numbers/budget';
import { QUESTIONS_PER_FORMULA } from '../powerset/algebra/evaluation';
import { safetyOf } from '../powerset/fixpoint/safety';
import { Schedule } from '../powerset/fixpoint/schedule';

export interface Solution {
  /** What z3 would print first. */
  readonly answer: 'sat' | 'unsat' | 'unknown';
  readonly safe: boolean | null;
  /** What in the text leaves it unknown. Without one, that is the budget. */
  readonly obstacle?: Report;
  readonly notes: readonly string[];
}

export interface Solving {
  readonly budget: number;
  readonly onProgress?: Progress;
}

/** Of a text that is well formed. */
const BEYOND_REACH: readonly ErrorCode[] = ['unsupported', 'not-linear', 'division-by-zero', 'limit', 'undecided'];

export function solveText(text: string, { budget, onProgress }: Solving): Solution | { error: Report } {
  const { value: clauses, problem } = attempt(() => readClauses(text, QUESTIONS_PER_FORMULA * budget));
  if (problem) {
    const report = reportError(problem);
    if (!BEYOND_REACH.includes(problem.code)) return { error: report };
    return { answer: 'unknown', safe: null, obstacle: { ...report, severity: 'information' }, notes: [] };
  }
  const { isQuery, notes } = clauses;
  const verdict = safetyOf(clauses, new Schedule(QUESTIONS_PER_FORMULA * budget, onProgress));
  if (verdict === UNDECIDED) return { answer: 'unknown', safe: null, notes };
  return { answer: verdict.isSafe === isQuery ? 'unsat' : 'sat', safe: verdict.isSafe, notes };
}
