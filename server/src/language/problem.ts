import type { Span } from './span';

export type ErrorCode =
  | 'syntax'
  | 'unknown-variable'
  | 'unknown-domain'
  | 'duplicate-name'
  | 'not-linear'
  | 'not-convex'
  | 'outside-domain'
  | 'division-by-zero'
  | 'ambiguous-number'
  | 'bad-modulus'
  | 'bad-generator'
  | 'limit'
  // Only of a conversion.
  | 'unsupported'
  | 'undecided';

/** An error in the input. */
export interface Problem extends Span {
  readonly code: ErrorCode;
  readonly message: string;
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

export function refuse(span: Span, code: ErrorCode, message: string): never {
  throw new InputError(problemAt(span, code, message));
}

export function attempt<T>(read: () => T): { value: T; problem?: undefined } | { value?: undefined; problem: Problem } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.problem };
    throw error;
  }
}

/** Users' text as a message shows it: short, on one line, with invisible characters named. */
export function quoted(text: string): string {
  const visible = [...text.slice(0, 80)]
    .slice(0, 40)
    .join('')
    .replace(/\s+/g, ' ')
    .replace(
      /\p{C}/gu,
      (character) => `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`,
    );
  return `“${visible}${text.length > 40 ? '…' : ''}”`;
}

/** `1,000`, without the start-up cost of Intl. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}
