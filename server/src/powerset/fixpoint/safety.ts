// Whether the body of any query can hold. Three searches race: the exact one, widening, and both of them backwards.

import { ifDecided, UNDECIDED, type Undecided } from '../../numbers/budget';
import { backwardTasks } from './backwards';
import { movesOf, type Move } from './derivation';
import { exactTask, ExactSearch, type Outcome } from './exact-search';
import { gridTask, unscaled } from './grid-search';
import { finerOf, invariantLanes, MOST_PIECES, provingDescent } from './invariants';
import { sizeOf } from './models';
import { inlined, sliced, type Sliced } from './reduction';
import type { Clauses, Model } from './rules';
import { Schedule, type Lane } from './schedule';

export type Verdict =
  /** An invariant that answers no query, for every unknown. It may take work of its own. */
  | { readonly isSafe: true; model(): Model | Undecided }
  /** The moves that answer one. Arguments that are `unread` have any value there: a run with the same others exists. */
  | { readonly isSafe: false; readonly moves: readonly Move[]; readonly unread?: Sliced['unread'] };

/** A list of moves that a person will go through. */
const FEW_MOVES = 200;

export function safetyOf(clauses: Clauses, schedule: Schedule, mostListed = FEW_MOVES): Verdict | Undecided {
  const { budget } = schedule;
  const reduced = schedule.attempt(() => {
    const slice = sliced(clauses);
    return { ...inlined(slice), unread: slice.unread };
  });
  if (reduced === UNDECIDED) return reduced;
  const outcome = schedule.race(lanesFor(reduced), budget / 20);
  if (!outcome) return UNDECIDED;
  if ('model' in outcome)
    return { isSafe: true, model: () => new Schedule(budget).attempt(() => reduced.extended(outcome.model)) };

  const isWhole = [...reduced.unread.values()].every(({ size }) => size === 0);
  const whole = isWhole ? undefined : movesToQuery(clauses, schedule.part(1 / 20), mostListed);
  const moves = whole ?? listed(outcome, clauses, schedule, mostListed);
  return moves ? { isSafe: false, moves, unread: whole || isWhole ? undefined : reduced.unread } : UNDECIDED;
}

/** By the exact search alone. */
export function movesToQuery(given: Clauses, schedule: Schedule, mostListed: number): Move[] | undefined {
  const outcome = ifDecided(schedule.attempt(() => exactTask(new ExactSearch(inlined(given)))(), 0.9 * schedule.left));
  return outcome && listed(outcome, given, schedule, mostListed);
}

function listed(outcome: Outcome, { integer }: Clauses, schedule: Schedule, mostListed: number): Move[] | undefined {
  if ('model' in outcome) return undefined;
  const { hops, scale } = outcome;
  const upTo = (most: number): Move[] | undefined =>
    ifDecided(
      schedule.attempt(
        () => (scale ? unscaled(movesOf(hops, true, most), scale) : movesOf(hops, integer, most)),
        schedule.left / 2,
      ),
    );
  return upTo(mostListed) ?? upTo(0);
}

function lanesFor(clauses: Clauses): Lane<Outcome>[] {
  const exact = new ExactSearch(clauses);
  const backwards = [2, 1, 1].map((weight, at): Lane<Outcome> => ({ tasks: [], weight, abreast: at === 1 ? 1 : 2 }));
  let finest: Model | undefined;
  const refine = (invariant: Model): Outcome | undefined => {
    const both = finerOf(finest, invariant, clauses.integer);
    const model = provingDescent(both, clauses);
    if (model) return { model };
    if (sizeOf(both) > MOST_PIECES) return undefined;
    const [exactly, widening] = backwardTasks(clauses, both, backwards[2]);
    // The search that is under way has the simplest invariant, and the next one the finest.
    backwards[0].tasks.splice(1, Infinity, ...exactly);
    backwards[1].tasks.splice(1, Infinity, ...widening);
    finest = both;
    return undefined;
  };
  const onGrid = { tasks: clauses.integer ? [] : [gridTask(clauses)], weight: 1, abreast: 1 };
  return [
    { tasks: [exactTask(exact)], weight: 3, abreast: 1 },
    onGrid,
    ...invariantLanes(clauses, exact, refine),
    ...backwards,
  ];
}
