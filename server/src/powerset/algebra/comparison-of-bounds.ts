// How two sets lie to each other, where either may be known only between two bounds.

import type { NamedSet } from '../value';
import { aligned, compareSets, type Aligned, type Compared } from './comparison';

/** Linear sets. They are one object if the value is known. */
type Between = Readonly<Record<'lower' | 'upper', NamedSet>>;

/** With the pair of bounds on which its inclusions rest. */
export function compareBetween(first: Between, second: Between, budget: number): Compared & { pair: Aligned } {
  const compared = (own: NamedSet, other: NamedSet): Compared & { pair: Aligned } => {
    const pair = aligned(own, other);
    return { ...compareSets(pair, budget), pair };
  };
  const within = compared(first.upper, second.lower);
  if (first.lower === first.upper && second.lower === second.upper) return within;
  const around = compared(first.lower, second.upper);
  const [{ onlyFirst }, { onlySecond }] = [around, within];
  const isWithin = within.relation === 'equal' || within.relation === 'subset';
  const isAround = around.relation === 'equal' || around.relation === 'superset';
  const relation = (): Compared['relation'] => {
    if (isWithin) return isAround ? 'equal' : onlySecond ? 'subset' : null;
    if (isAround) return onlyFirst ? 'superset' : null;
    if (!onlyFirst || !onlySecond) return null;
    // Each lower bound has a point that the other lacks, so they are disjoint or overlap.
    if (compared(first.lower, second.lower).relation === 'overlapping') return 'overlapping';
    return compared(first.upper, second.upper).relation === 'disjoint' ? 'disjoint' : null;
  };
  return { relation: relation(), onlyFirst, onlySecond, pair: (isAround ? around : within).pair };
}
