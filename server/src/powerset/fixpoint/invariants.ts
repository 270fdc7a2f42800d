// Ever finer invariants of some clauses, one strategy after the other.

import type { ExactSearch } from './exact-search';
import { Landmarks } from './landmarks';
import { leapsOf } from './leaps';
import { isInvariant } from './models';
import type { Clauses, Model, Rule } from './rules';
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

/** Work that may be abandoned for want of budget, and then goes on where it was. */
export type Task<Result> = () => Result;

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
