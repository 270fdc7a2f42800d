// Errors in the input: their codes, and how they leave a recursive reading.

import type { FixedLimit } from '../../numbers/budget';
import type { Span } from './span';

export type ErrorCode =
  | 'syntax'
  | 'unknown-variable'
  | 'unknown-domain'
  | 'unknown-set'
  | 'duplicate-name'
  | 'cycle'
  | 'wrong-arguments'
  | 'mixed-domains'
  | 'not-linear'
  | 'not-convex'
  | 'outside-domain'
  | 'division-by-zero'
  | 'ambiguous-number'
  | 'bad-modulus'
  | 'bad-generator'
  | 'limit'
  // The one that is no fault of the input.
  | 'internal-error'
  // Only of a conversion.
  | 'unsupported'
  | 'undecided';

/** An error in the input. */
export interface Problem extends Span {
  readonly code: ErrorCode;
  readonly message: string;
  /** Of a text that programming languages read differently. */
  readonly dependsOnLanguage?: boolean;
  /** Of an undecided one that no budget would decide. */
  readonly limit?: FixedLimit;
}

/** Carries a problem out of a recursive reading, up to the piece that it spoils. */
export class InputError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function problemAt({ start, end }: Span, code: ErrorCode, message: string): Problem {
  return { start, end, code, message };
}

export function internalError(span: Span, cause: string): Problem {
  const message = `polyjoin failed on this statement, through a fault of its own. Please report it: ${cause}`;
  return problemAt(span, 'internal-error', message);
}

export function fail(problem: Problem): never {
  throw new InputError(problem);
}

export function refuse(span: Span, code: ErrorCode, message: string): never {
  return fail(problemAt(span, code, message));
}

export type Attempt<T> = { value: T; problem?: undefined } | { value?: undefined; problem: Problem };

export function attempt<T>(read: () => T): Attempt<T> {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.problem };
    throw error;
  }
}
