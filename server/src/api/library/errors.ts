// What the library throws, and the checks of arguments that all its functions share.

import type { Report } from '../../analysis/findings/reports';
import { undecidedBecause } from '../../analysis/findings/rules';
import { DEFAULT_BUDGET, UNDECIDED, type FixedLimit, type Undecided } from '../../numbers/budget';
import { placed, type Diagnostic } from '../places';

export interface Options {
  /** The work allowed for one question, in steps. The default is 200,000,000. */
  readonly budget?: number;
}

/** Bad input, or with the code `undecided`, a question that needed more than the budget. */
export class PolyjoinError extends Error {
  override readonly name = 'PolyjoinError';
  /** As `polyjoin check` gives it, or `bad-argument`. */
  readonly code: string;
  /** The place, if the input was a text. Lines and columns count from 1. */
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;

  constructor(code: string, message: string, place?: Pick<Diagnostic, 'line' | 'column' | 'endLine' | 'endColumn'>) {
    super(place ? `${place.line}:${place.column}: ${message}` : message);
    this.code = code;
    if (place) ({ line: this.line, column: this.column, endLine: this.endLine, endColumn: this.endColumn } = place);
  }
}

export function badArgument(message: string): never {
  throw new PolyjoinError('bad-argument', message);
}

export function outOfBudget(place?: Diagnostic): never {
  throw new PolyjoinError('undecided', 'The work budget ran out. Raise the option “budget”.', place);
}

/** `limit` is the fixed one that was met, if any. */
export function undecided(limit: FixedLimit | undefined): never {
  if (limit) throw new PolyjoinError('undecided', undecidedBecause(limit));
  return outOfBudget();
}

export function decided<T>(answer: T | Undecided): T {
  return answer === UNDECIDED ? outOfBudget() : answer;
}

export function throwReport(text: string, report: Report): never {
  const [place] = placed(text, [report]);
  if (report.code === 'undecided' && !report.limit) outOfBudget(place);
  throw new PolyjoinError(report.code, report.message, place);
}

export function throwFirst(text: string, reports: readonly Report[]): void {
  if (reports.length > 0) throwReport(text, reports.find(({ severity }) => severity === 'error') ?? reports[0]);
}

export function budgetOf({ budget = DEFAULT_BUDGET }: Options): number {
  return Number.isSafeInteger(budget) && budget >= 1
    ? budget
    : badArgument('The budget must be a positive whole number.');
}

export function checkedText(text: string): string {
  return typeof text === 'string' ? text : badArgument('Expected a text, as a string.');
}
