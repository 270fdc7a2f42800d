// Ever finer invariants of some clauses, one strategy after the other.

import type { ExactSearch } from './exact-search';
import { Landmarks } from './landmarks';
import { leapsOf } from './leaps';
import { intersectionOf, isInvariant, sizeOf } from './models';
import type { Clauses, Model, Rule } from './rules';
import type { Task } from './schedule';
import { WideningSearch, type Strategy } from './widening-search';

/** What a strategy takes besides the rules: their leaps, or the repetitions that the exact search has learnt. */
type Plan = Strategy & { readonly helpers?: 'leaps' | 'repetitions' };

/** The cheap and coarse ones first. */
const PLANS: readonly Plan[] = [
  { delay: 1 },
  { delay: 1, byRule: true, helpers: 'leaps' },
  { delay: 2, splits: 'by steps' },
  { delay: 3, byRule: true, helpers: 'repetitions' },
  { delay: 1, splits: 'by steps and queries', helpers: 'leaps' },
  { delay: 2, splits: 'by steps', byRule: true, unrolled: 3, helpers: 'repetitions' },
  { delay: 5, splits: 'by steps and queries', byRule: true, unrolled: 8 },
];

/** An invariant of more pieces costs more than it tells. */
export const MOST_PIECES = 64;

/** The intersection of two invariants is one. */
export function finerOf(known: Model | undefined, found: Model, integer: boolean): Model {
  if (!known) return found;
  const both = sizeOf(known) * sizeOf(found) <= MOST_PIECES ** 2 ? intersectionOf(known, found, integer) : found;
  return sizeOf(both) <= 4 * MOST_PIECES ? both : found;
}

/** A task for each strategy. Its candidate counts only once the inclusion test shows it closed. */
export function invariantTasks(clauses: Clauses, exact: ExactSearch): Task<Model | undefined>[] {
  let landmarks: Landmarks | undefined;
  let leaps: readonly Rule[] | undefined;
  return PLANS.map((plan) => {
    let search: WideningSearch | undefined;
    return () => {
      landmarks ??= new Landmarks(clauses);
      const helpers = (): readonly Rule[] =>
        plan.helpers === 'leaps' ? (leaps ??= leapsOf(clauses)) : plan.helpers ? exact.repetitions : [];
      search ??= new WideningSearch({ ...clauses, rules: [...helpers(), ...clauses.rules] }, landmarks, plan);
      const candidate = search.run();
      return isInvariant(candidate, clauses) ? candidate : undefined;
    };
  });
}
