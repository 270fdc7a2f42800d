// Searches that share one budget. They take turns that grow, so that a cheap answer is never held up by a costly search.

import { attemptWithin, mayInterrupt, UNDECIDED, type Undecided } from '../../numbers/budget';

const FIRST_TURN = 200_000;
const GROWTH = 1.5;

/** Work that may be abandoned for want of budget, and then goes on where it was. */
export type Task<Result> = () => Result;

/** If the second part runs out of budget, the first is not done again. */
export function thenOnce<First, Result>(
  task: Task<First | undefined>,
  next: (first: First) => Result | undefined,
): Task<Result | undefined> {
  let first: First | undefined;
  return () => (first ??= task()) && next(first);
}

/** Tasks in order, of which the first few that are unfinished take turns. One that gives no result is done with. */
export interface Lane<Result> {
  readonly tasks: Task<Result | undefined>[];
  /** The length of its turns. */
  readonly weight: number;
  readonly abreast: number;
}

export class Schedule {
  private spent = 0;

  constructor(
    readonly budget: number,
    private readonly onSpent?: (fraction: number) => void,
    private readonly whole?: Schedule,
  ) {}

  get left(): number {
    return Math.max(0, this.budget - this.spent);
  }

  /** A schedule for a share of what is left. What that does not spend stays here. */
  part(share: number): Schedule {
    return new Schedule(Math.floor(share * this.left), undefined, this);
  }

  /** Work with at most so much of what is left. */
  attempt<T>(work: () => T, most = this.left): T | Undecided {
    const { answer, cost } = attemptWithin(Math.max(0, Math.floor(Math.min(most, this.left))), work);
    this.charge(1 + cost);
    return answer;
  }

  private charge(cost: number): void {
    this.spent += cost;
    this.whole?.charge(cost);
    const { onSpent } = this;
    if (onSpent) mayInterrupt(() => onSpent(Math.min(1, this.spent / this.budget)));
  }

  /** The first result of any task. Tasks may add to the lanes. `reserve` is left unspent. */
  race<Result>(lanes: readonly Lane<Result>[], reserve = 0): Result | undefined {
    for (let turn = FIRST_TURN; lanes.some(({ tasks }) => tasks.length > 0); turn *= GROWTH) {
      for (const { tasks, weight, abreast } of lanes) {
        for (let at = 0; at < Math.min(abreast, tasks.length);) {
          if (this.left <= reserve) return undefined;
          const task = tasks[at];
          const result = this.attempt(task, Math.min(Math.round(weight * turn), this.left - reserve));
          if (result === UNDECIDED) at++;
          else if (result !== undefined) return result;
          else if (tasks.includes(task)) tasks.splice(tasks.indexOf(task), 1);
        }
      }
    }
    return undefined;
  }
}
