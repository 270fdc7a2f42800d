// The memory that a document holds before it has any shape, in machine words.

import type { Constraint } from '../../domains/constraint';
import { isSimple, type ParsedBody } from '../../language/meaning/body';
import type { PolyDocument } from '../../language/meaning/document';
import { footprintOf } from '../../numbers/footprint';

/** A finding with its report. */
export const WORDS_PER_FINDING = 50;

const WORDS_PER_DISJUNCT = 55;

/** A simple comparison is kept as its constraint alone; any other, with its atoms and their places. */
const WORDS_PER_SIMPLE_CONSTRAINT = 12;
const WORDS_PER_OTHER_CONSTRAINT = 80;

/** A shorter text holds too little to be worth counting, and counts a word for each character. */
const LONG_TEXT = 4_000_000;

/** Below this, a quick upper bound will do. Counting each constraint would slow every save. */
const MOST_UNCOUNTED = 48_000_000;

/** Equal texts share a constraint, but only so many of them do. */
const MOST_SHARED = 20_000;

/** With room for a finding on each disjunct. */
export function footprintOfText({ text, powersets }: PolyDocument): number {
  const disjuncts = powersets.reduce((count, powerset) => count + powerset.disjuncts.length, 0);
  if (text.length < LONG_TEXT) return text.length + WORDS_PER_FINDING * disjuncts;
  let most = (WORDS_PER_DISJUNCT + WORDS_PER_FINDING) * disjuncts + text.length;
  for (const powerset of powersets)
    for (const { sound } of powerset.disjuncts) most += WORDS_PER_OTHER_CONSTRAINT * (sound?.constraints.length ?? 0);
  if (most < MOST_UNCOUNTED) return most;
  const bodies = powersets.flatMap((powerset) => powerset.disjuncts.flatMap(({ sound }) => sound ?? []));
  return footprintOfBodies(bodies) + WORDS_PER_FINDING * disjuncts;
}

export function footprintOfBodies(bodies: readonly ParsedBody[]): number {
  const shared = new Set<Constraint>();
  let words = WORDS_PER_DISJUNCT * bodies.length;
  for (const { clauses, constraints } of bodies) {
    const each = clauses.every(isSimple) ? WORDS_PER_SIMPLE_CONSTRAINT : WORDS_PER_OTHER_CONSTRAINT;
    for (const constraint of constraints) {
      words++;
      if (shared.has(constraint)) continue;
      if (shared.size < MOST_SHARED) shared.add(constraint);
      words += each + 2 * footprintOf(constraint.coefficients);
    }
  }
  return words;
}
