// The minimiser, round after round. The last round is just what a second run would do: nothing.

import { isEquality, keyOf, reversed, type Constraint, type System } from '../../domains/constraint';
import { UNDECIDED } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { domainOf } from '../manager';
import type { Derivation } from '../merging/derivation';
import { MOST_FOR_EXHAUSTIVE } from '../merging/groups';
import { mergeAllPairs } from '../merging/merging';
import { lowerBound, minimise, MOST_FOR_SEARCH } from './minimise';

const MOST_VARIABLES_AS_DECLARED = 6;

export interface Fewest {
  readonly result: Derivation;
  /** Points of which no two fit in one disjunct. */
  apart(): readonly Point[];
}

export function mergedFully(start: Derivation, onStep?: () => void): Fewest {
  const escapingJoins = new Set<string>();
  for (let result = start; ;) {
    const { from, systems } = readyForSearch(result);
    const merging = mergeAllPairs(from.index(), onStep);
    const { halfSpaces, apart } = minimise(merging, { systems, escapingJoins, onStep });
    result = from.after(merging, halfSpaces);
    let proved: readonly Point[] | undefined;
    if (from.isAs(result)) return { result, apart: () => (proved ??= apartAsDeclared(from, apart)) };
  }
}

/**
 * The search follows sample points, which depend on the order of the constraints and on what a shape has been asked.
 * So a set that is searched whole starts from new shapes in a set order, as it would after being written and read.
 */
export function readyForSearch(derivation: Derivation): { from: Derivation; systems: System[] } {
  const { pieces, input } = derivation;
  const spelled = pieces.length <= MOST_FOR_SEARCH ? canonical : undefined;
  const systems = pieces.map((piece) => derivation.systemOf(piece));
  // An inexact join is smaller in the declared domain, and so stays inside the union more often. It costs more too.
  const isSmall = pieces.length <= MOST_FOR_EXHAUSTIVE && input.variables.length <= MOST_VARIABLES_AS_DECLARED;
  return {
    from: derivation.in(isSmall ? input.kind : derivation.cheapestKind(), spelled),
    systems: spelled ? systems.map(spelled) : systems,
  };
}

function canonical(system: System): System {
  const turned = (own: Constraint): Constraint =>
    isEquality(own) && own.coefficients[0] < 0 ? reversed(own, '=') : own;
  return system
    .map(turned)
    .map((constraint) => ({
      constraint,
      key: `${constraint.variables.length} ${constraint.variables} ${keyOf(constraint)}`,
    }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ constraint }) => constraint);
}

/** A wider domain has smaller joins, so the bound must be proved in the declared one. */
function apartAsDeclared(derivation: Derivation, found: readonly Point[] | undefined): readonly Point[] {
  const { kind, variables } = derivation.input;
  if (found && derivation.manager.domain === domainOf(kind, variables.length)) return found;
  const declared = derivation.in(kind);
  return declared.pieces.some(({ disjunct }) => disjunct === UNDECIDED) ? [] : lowerBound(declared.index());
}
