// Searches that share one budget. They take turns that grow, so that a cheap answer is never held up by a costly search.

import { mayInterrupt, UNDECIDED, withBudget, workOf } from '../../numbers/budget';
import type { Task } from './invariants';

const FIRST_TURN = 200_000;
const GROWTH = 1.5;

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
    private readonly budget: number,
    private readonly progress?: (fraction: number) => void,
  ) {}

  get left(): number {
    return this.budget - this.spent;
  }

  /** Work with a part of what is left. */
  attempt<T>(work: () => T, most = this.left): T | typeof UNDECIDED {
    const { answer, cost } = workOf(() => withBudget(Math.min(most, this.left), work));
    this.spent += cost + 1;
    const { progress } = this;
    if (progress) mayInterrupt(() => progress(Math.min(1, this.spent / this.budget)));
    return answer;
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
