// Ever finer invariants of some clauses, one strategy after the other.

import type { ExactSearch } from './exact-search';
import { Landmarks } from './landmarks';
import { answersNoQuery, descended, intersectionOf, isInvariant, sizeOf } from './models';
import type { Clauses, Model, Rule } from './rules';
import { thenOnce, type Lane, type Task } from './schedule';
import { summariesOf } from './summaries';
import { WideningSearch, type Strategy } from './widening-search';

/** What a strategy takes besides the rules: their summaries, or the repetitions that the exact search has learnt. */
type Plan = Strategy & { readonly helpers?: 'summaries' | 'repetitions' };

/** For timed systems, which have many locations and need little more than bounds on differences. */
const IN_ZONES: Plan = { delay: 24, byLocation: true, inZones: true };

/** The cheap and coarse ones first. */
const PLANS: readonly Plan[] = [
  { delay: 1 },
  { delay: 1, byRule: true, helpers: 'summaries' },
  { delay: 2, splits: 'by steps' },
  { delay: 2, byLocation: true },
  { delay: 3, byRule: true, helpers: 'repetitions' },
  { delay: 1, splits: 'by steps and queries', helpers: 'summaries' },
  { delay: 2, splits: 'by steps', byRule: true, unrolled: 3, helpers: 'repetitions' },
  { delay: 5, splits: 'by steps and queries', byRule: true, unrolled: 8 },
];

/** An invariant of more pieces costs more than it tells. */
export const MOST_PIECES = 64;

/** The intersection of two invariants is one. */
export function finerOf(known: Model | undefined, found: Model, integer: boolean): Model {
  if (!known) return found;
  const [larger, smaller] = [known, found].sort((a, b) => sizeOf(b) - sizeOf(a));
  const isCheap = sizeOf(larger) * sizeOf(smaller) <= MOST_PIECES ** 2;
  const both = isCheap ? intersectionOf(larger, smaller, integer) : larger;
  return sizeOf(both) <= Math.max(4 * MOST_PIECES, sizeOf(larger)) ? both : larger;
}

const DESCENTS = 2;

/** The invariant, or what a few rounds make of it, if that answers no query. */
export function provingDescent(invariant: Model, clauses: Clauses): Model | undefined {
  let model = invariant;
  for (let round = 0; !answersNoQuery(model, clauses); round++) {
    if (round === DESCENTS || sizeOf(model) > MOST_PIECES) return undefined;
    model = descended(model, clauses);
  }
  return model === invariant || isInvariant(model, clauses) ? model : undefined;
}

/** A task for each strategy. Its candidate goes to `onInvariant` only once the inclusion test shows it closed. */
export function invariantLanes<Result>(
  clauses: Clauses,
  exact: ExactSearch,
  onInvariant: (invariant: Model) => Result | undefined,
): Lane<Result>[] {
  let landmarks: Landmarks | undefined;
  let summaries: readonly Rule[] | undefined;
  const taskFor = (plan: Plan): Task<Result | undefined> => {
    let search: WideningSearch | undefined;
    let candidate: Model | undefined;
    return thenOnce(() => {
      landmarks ??= new Landmarks(clauses);
      if (plan.byLocation && !landmarks.hasLocations) return undefined;
      const helpers = (): readonly Rule[] =>
        plan.helpers === 'summaries' ? (summaries ??= summariesOf(clauses)) : plan.helpers ? exact.repetitions : [];
      search ??= new WideningSearch({ ...clauses, rules: [...helpers(), ...clauses.rules] }, landmarks, plan);
      candidate ??= search.run();
      return isInvariant(candidate, clauses) ? candidate : undefined;
    }, onInvariant);
  };
  return [
    { tasks: PLANS.map(taskFor), weight: 1, abreast: 2 },
    { tasks: [taskFor(IN_ZONES)], weight: 12, abreast: 1 },
  ];
}
