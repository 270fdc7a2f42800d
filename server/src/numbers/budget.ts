// Work is counted, never timed, so that every machine gives the same answer.
// One unit is about one arithmetic step on a machine word.

export const DEFAULT_BUDGET = 200_000_000;

export const UNDECIDED = Symbol('undecided');
export type Undecided = typeof UNDECIDED;

export function ifDecided<T>(answer: T | Undecided): T | undefined {
  return answer === UNDECIDED ? undefined : answer;
}

/**
 * What a larger budget is no remedy for: a number that no file may hold, a cut into endless pieces, an endless iteration,
 * and a formula that is too deep to be unfolded.
 */
export const FIXED_LIMITS = ['digits', 'diagonal', 'bracketed', 'depth'] as const;
export type FixedLimit = (typeof FIXED_LIMITS)[number];

class BudgetExceeded extends Error {}

const POLL_INTERVAL = 100_000;

// Fields hold doubles in place, where a variable would allocate at each step.
const meter = { remaining: Infinity, untilPoll: POLL_INTERVAL };
let poll: (() => void) | undefined;

/** Charges the running question, and abandons it once its budget is gone. */
export function spend(units: number): void {
  meter.remaining -= units;
  meter.untilPoll -= units;
  if (meter.untilPoll < 0) {
    meter.untilPoll = POLL_INTERVAL;
    if (poll) mayInterrupt(poll);
  }
  if (meter.remaining < 0) giveUp();
}

let latestLimit: FixedLimit | undefined;

/** Abandons the running question, at a fixed limit or else for want of budget. */
export function giveUp(limit?: FixedLimit): never {
  latestLimit = limit;
  throw new BudgetExceeded();
}

/** Does some work, and tells the limit if the last question that it abandoned met a fixed one. */
export function withLimitMet<T>(work: () => T): [T, FixedLimit | undefined] {
  latestLimit = undefined;
  return [work(), latestLimit];
}

/** Answers one question within a budget of its own. The question around it, if there is one, is charged too. */
export function withBudget<T>(budget: number, question: () => T): T | Undecided {
  return withBudgetOn(budget, question, undefined, undefined, undefined);
}

/** The same with arguments, which spares a closure to a question that is asked a million times. */
export function withBudgetOn<T, A, B, C>(
  budget: number,
  question: (a: A, b: B, c: C) => T,
  a: A,
  b: B,
  c: C,
): T | Undecided {
  const outer = meter.remaining;
  if (outer < 0 && budget < Infinity) throw new BudgetExceeded();
  meter.remaining = budget;
  try {
    return question(a, b, c);
  } catch (error) {
    if (error instanceof BudgetExceeded) return UNDECIDED;
    throw error;
  } finally {
    meter.remaining = budget === Infinity ? outer : outer - budget + meter.remaining;
  }
}

/** Abandons the running question if one that it needed is undecided. */
export function needed<T>(answer: T | Undecided): T {
  if (answer === UNDECIDED) throw new BudgetExceeded();
  return answer;
}

export function unmetered<T>(work: () => T): T {
  return withBudget(Infinity, work) as T;
}

/** An answer, with the work that it took. */
export interface Charged<T> {
  readonly answer: T;
  readonly cost: number;
}

/** An answer from a cache if it is there. It is charged as if it were new, so that no budget depends on the cache. */
export function chargedAgain<Key extends object, T>(cache: WeakMap<Key, Charged<T>>, key: Key, work: () => T): T {
  const known = cache.get(key);
  if (known) {
    spend(known.cost);
    return known.answer;
  }
  const charged = workOf(work);
  cache.set(key, charged);
  return charged.answer;
}

/**
 * Work that can be done without. Unlike `withBudget` it never charges more than it is allowed, though work that is hopeless
 * pays for all of it in advance.
 */
export function attemptWithin<T>(allowed: number, work: () => T): Charged<T | Undecided> {
  const { answer, cost } = unmetered(() => workOf(() => withBudget(allowed, work)));
  const charged: Charged<T | Undecided> = { answer, cost: answer === UNDECIDED ? allowed : cost };
  meter.remaining -= charged.cost;
  return charged;
}

function workOf<T>(work: () => T): Charged<T> {
  const outer = meter.remaining;
  // Where nothing is metered, there is still the cost to learn.
  const start = (meter.remaining = Math.min(outer, Number.MAX_SAFE_INTEGER));
  try {
    return { answer: work(), cost: start - meter.remaining };
  } finally {
    if (outer === Infinity) meter.remaining = outer;
  }
}

let interruption: { readonly thrown: unknown } | undefined;

/** Calls back whoever ordered the work, who may stop it by throwing anything. */
export function mayInterrupt(callback: () => void): void {
  try {
    callback();
  } catch (thrown) {
    interruption = { thrown };
    throw thrown;
  }
}

/** Whether it was thrown to end the work, for want of budget or by `mayInterrupt`. */
export function endsWork(thrown: unknown): boolean {
  return thrown instanceof BudgetExceeded || (interruption !== undefined && interruption.thrown === thrown);
}

/** Has `callback` called regularly during long work. It may throw to interrupt that work. */
export function pollDuringWork(callback: (() => void) | undefined): void {
  poll = callback;
}
