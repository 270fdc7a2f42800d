// Whether Horn clauses are safe, in the words of an SMT solver.

import { reportError, type Report } from '../analysis/findings/reports';
import type { Progress } from '../analysis/progress';
import { argumentNames } from '../formats/horn/arguments';
import { printModel } from '../formats/horn/model';
import { readClauses, type HornClauses } from '../formats/horn/reading';
import type { Predicate, Statement } from '../formats/horn/script';
import { nameOf } from '../formats/smtlib/syntax';
import { LineIndex } from '../language/text/lines';
import { attempt, type ErrorCode } from '../language/text/problem';
import { UNDECIDED } from '../numbers/budget';
import { formatCoordinates, type Point } from '../numbers/rational';
import { QUESTIONS_PER_FORMULA } from '../powerset/algebra/evaluation';
import { FALSEHOOD, type Unknown } from '../powerset/fixpoint/rules';
import { safetyOf, type Verdict } from '../powerset/fixpoint/safety';
import { Schedule } from '../powerset/fixpoint/schedule';
import { placed } from './places';

/** A predicate at a point. A value is an exact number, `true`, `false`, or `_` where no query depends on it. */
export interface HornFact {
  readonly predicate: string;
  readonly point: Readonly<Record<string, string>>;
}

/** One use of a clause, or several in a row. */
export interface HornStep {
  /** Where the clause begins. */
  readonly line: number;
  /** Its name, if it has one. */
  readonly by?: string;
  readonly from: readonly HornFact[];
  /** `null` for the query, which comes last. */
  readonly to: HornFact | null;
  /** How often it is taken, if more than once. It moves by the same amount each time. */
  readonly times?: string;
  /** Present if it stands for `times` further rounds of the steps before it: how many steps make a round. */
  readonly repeats?: number;
}

export interface Solution {
  /** What z3 would print first. To a `query`, `unsat` means safe. */
  readonly answer: 'sat' | 'unsat' | 'unknown';
  readonly safe: boolean | null;
  /** A `define-fun` for each predicate. */
  readonly model?: string;
  readonly trace?: readonly HornStep[];
  /** Why the answer is unknown, or the model that was asked for is missing. */
  readonly reason?: {
    readonly code: string;
    readonly message: string;
    readonly line?: number;
    readonly column?: number;
  };
}

export interface Solving {
  readonly budget: number;
  readonly model?: boolean;
  readonly onProgress?: Progress;
}

export interface Solved {
  readonly solution: Solution;
  /** The reason, if it has a place. */
  readonly obstacle?: Report;
  readonly notes: readonly string[];
}

/** Of a text that is well formed. */
const BEYOND_REACH: readonly ErrorCode[] = ['unsupported', 'not-linear', 'division-by-zero', 'limit', 'undecided'];

const UNKNOWN = { answer: 'unknown', safe: null } as const;

export function solveText(text: string, { budget, model, onProgress }: Solving): Solved | { error: Report } {
  const { value: clauses, problem } = attempt(() => readClauses(text, QUESTIONS_PER_FORMULA * budget));
  if (problem) {
    const report = reportError(problem);
    if (!BEYOND_REACH.includes(problem.code)) return { error: report };
    const [{ code, message, line, column }] = placed(text, [report]);
    return {
      solution: { ...UNKNOWN, reason: { code, message, line, column } },
      obstacle: { ...report, severity: 'information' },
      notes: [],
    };
  }
  const { isQuery, notes } = clauses;
  const verdict = safetyOf(clauses, new Schedule(QUESTIONS_PER_FORMULA * budget, onProgress));
  if (verdict === UNDECIDED)
    return { solution: { ...UNKNOWN, reason: { code: 'undecided', message: 'The work budget ran out.' } }, notes };
  const answer = verdict.isSafe === isQuery ? 'unsat' : 'sat';
  return { solution: { answer, safe: verdict.isSafe, ...(model && evidenceFor(verdict, clauses, text)) }, notes };
}

function evidenceFor(verdict: Verdict, clauses: HornClauses, text: string): Partial<Solution> {
  if (!verdict.isSafe) return { trace: traceOf(verdict, clauses, text) };
  const model = verdict.model();
  const message = 'The clauses are safe, but the work budget ran out before every predicate had its definition.';
  return model === UNDECIDED ? { reason: { code: 'undecided', message } } : { model: printModel(clauses, model) };
}

function traceOf({ moves, unread }: Verdict & { isSafe: false }, clauses: HornClauses, text: string): HornStep[] {
  const { origins } = clauses;
  const names = argumentNames(clauses);
  const lines = new LineIndex(text);
  const factOf = (unknown: Unknown, point: Point): HornFact => {
    const { symbol, sorts } = unknown as Predicate;
    const values = formatCoordinates(point).map((value, at) =>
      unread?.get(unknown)?.has(at) ? '_' : sorts[at] === 'Bool' ? String(value === '1') : value,
    );
    return {
      predicate: nameOf(symbol),
      point: Object.fromEntries((names.get(unknown) ?? []).map((name, at) => [name, values[at]])),
    };
  };
  return moves.map(({ rule, from, to, times, repeats }) => {
    const statement = origins.get(rule) as Statement;
    return {
      line: lines.positionAt(statement.start).line + 1,
      ...(statement.name !== undefined && { by: statement.name }),
      // A round starts where it ends.
      from: (repeats ? [rule.head] : rule.body).map((unknown, at) => factOf(unknown, from[at])),
      to: rule.head === FALSEHOOD ? null : factOf(rule.head, to),
      ...((times !== 1 || repeats !== undefined) && { times: String(times) }),
      ...(repeats !== undefined && { repeats }),
    };
  });
}
