// Whether the body of any query can hold. Three searches race: the exact one, widening, and both of them backwards.

import { ifDecided, UNDECIDED, type Undecided } from '../../numbers/budget';
import { hopsTo, movesOf, turnedRound, type Hop, type Move } from './derivation';
import { ExactSearch } from './exact-search';
import { simplified } from './images';
import { finerOf, invariantLanes, MOST_PIECES } from './invariants';
import { answersNoQuery, descended, differenceOf, isInvariant, sizeOf } from './models';
import { inlined, sliced, type Sliced } from './reduction';
import { FALSEHOOD, reversed, type Clauses, type Model } from './rules';
import { Schedule, thenOnce, type Lane, type Task } from './schedule';

export type Verdict =
  /** An invariant that answers no query, for every unknown. It may take work of its own. */
  | { readonly isSafe: true; model(): Model | Undecided }
  /** The moves that answer one. Arguments that are `unread` have any value there: a run with the same others exists. */
  | { readonly isSafe: false; readonly moves: readonly Move[]; readonly unread?: Sliced['unread'] };

type Outcome = { readonly model: Model } | { readonly hops: readonly Hop[] };

const DESCENTS = 2;
const MOST_BACKWARD_RULES = 400;

export function safetyOf(clauses: Clauses, schedule: Schedule): Verdict | Undecided {
  const { budget } = schedule;
  const { integer } = clauses;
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
  const whole = isWhole
    ? undefined
    : ifDecided(schedule.attempt(() => movesToQuery(clauses), Math.min(schedule.left / 2, budget / 10)));
  const moves = whole ?? schedule.attempt(() => movesOf(outcome.hops, integer));
  return moves === UNDECIDED ? moves : { isSafe: false, moves, unread: whole || isWhole ? undefined : reduced.unread };
}

/** By the exact search alone, as part of the running question. */
export function movesToQuery(given: Clauses): Move[] | undefined {
  const clauses = inlined(given);
  const outcome = exactTask(new ExactSearch(clauses), clauses)();
  return 'hops' in outcome ? movesOf(outcome.hops, clauses.integer) : undefined;
}

function exactTask(search: ExactSearch, { integer }: Clauses): Task<Outcome> {
  return () => {
    const end = search.run();
    return typeof end === 'boolean' ? { model: search.model() } : { hops: hopsTo(end, [1], integer) };
  };
}

function lanesFor(clauses: Clauses): Lane<Outcome>[] {
  const { integer } = clauses;
  const exact = new ExactSearch(clauses);
  const backwards = [2, 1].map((weight): Lane<Outcome> => ({ tasks: [], weight, abreast: 1 }));
  let finest: Model | undefined;
  const refine = (invariant: Model): Outcome | undefined => {
    const both = finerOf(finest, invariant, integer);
    const model = provingDescent(both, clauses);
    if (model) return { model };
    if (sizeOf(both) <= MOST_PIECES) {
      // The first invariant is the simplest, and the last the finest.
      const tasks = backwardTasks(clauses, both);
      backwards.forEach((lane, at) => lane.tasks.splice(finest ? BACKWARD_KEPT[at] : 0, Infinity, ...tasks[at]));
      finest = both;
    }
    return undefined;
  };
  return [
    { tasks: [exactTask(exact, clauses)], weight: 3, abreast: 1 },
    ...invariantLanes(clauses, exact, refine),
    ...backwards,
  ];
}

const BACKWARD_KEPT = [0, 1];

/** The invariant, or what a few rounds make of it, if that answers no query. */
function provingDescent(invariant: Model, clauses: Clauses): Model | undefined {
  let model = invariant;
  for (let round = 0; !answersNoQuery(model, clauses); round++) {
    if (round === DESCENTS || sizeOf(model) > MOST_PIECES) return undefined;
    model = descended(model, clauses);
  }
  return model === invariant || isInvariant(model, clauses) ? model : undefined;
}

/** From the queries back, inside an invariant. If that never meets a fact, the rest of the invariant is one too. */
function backwardTasks(clauses: Clauses, invariant: Model): Task<Outcome | undefined>[][] {
  const { integer } = clauses;
  if (clauses.rules.some(({ body }) => body.length > 1)) return [[], []];
  const rules = clauses.rules
    .map(reversed)
    .flatMap((rule) =>
      (rule.head === FALSEHOOD ? [[]] : (invariant.get(rule.head) ?? [])).flatMap(
        (piece) => simplified({ ...rule, system: [...rule.system, ...piece] }, integer) ?? [],
      ),
    );
  if (rules.length > MOST_BACKWARD_RULES) return [[], []];
  const turned = { rules, integer };
  const without = (doomed: Model): Outcome | undefined => {
    const model = differenceOf(invariant, doomed, integer);
    return isInvariant(model, clauses) && answersNoQuery(model, clauses) ? { model } : undefined;
  };
  const exact = new ExactSearch(turned);
  return [
    [
      thenOnce(exactTask(exact, turned), (outcome) =>
        'hops' in outcome ? { hops: turnedRound(outcome.hops) } : without(outcome.model),
      ),
    ],
    invariantLanes(turned, exact, (doomed) => {
      const model = provingDescent(doomed, turned);
      return model && without(model);
    })[0].tasks,
  ];
}
