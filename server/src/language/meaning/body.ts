// What the text between the braces of a disjunct says.

import { FALSE, type Constraint, type System } from '../../domains/constraint';
import type { Comparison } from '../../domains/linear';
import { constraintsOfGenerators, type Generator } from '../../domains/polyhedra/generators';
import type { Problem } from '../text/problem';
import type { Span } from '../text/span';

/** One comparison of a chain: `0 <= x <= 3` has two. Offsets count from the start of its item. */
export interface Atom extends Span {
  readonly constraint: Constraint;
  readonly comparison: Comparison;
  readonly leftEnd: number;
  readonly rightStart: number;
}

/** What stands between two commas: a chain of comparisons, a congruence or a generator. */
export interface Clause {
  readonly atoms: readonly Atom[];
  readonly generator?: Generator;
}

/** Of a simple comparison only the constraint is kept, as its tokens tell the rest. Equal texts mostly share it. */
export type KeptClause = Clause | Constraint;

export const isSimple = (clause: KeptClause): clause is Constraint => 'bound' in clause;

/** A clause at its place in the text. */
export interface Item extends Span {
  readonly clause: Clause;
  /** The comma after it. */
  readonly separator: Span | undefined;
}

/** What a disjunct's body says, wherever it stands. Equal texts in one scope share it. */
export interface ParsedBody {
  readonly clauses: readonly KeptClause[];
  /** The constraints of all atoms, in order. */
  readonly constraints: System;
  /** Present for a `hull`. */
  readonly generators: readonly Generator[] | undefined;
  /** Offsets count from the start of the body. */
  readonly problems: readonly Problem[];
}

/** The constraints of a disjunct. Converting a hull charges the work budget. */
export function systemOf(
  { constraints, generators }: Pick<ParsedBody, 'constraints'> & Partial<Pick<ParsedBody, 'generators'>>,
  dimension: number,
): System {
  if (!generators) return constraints;
  return generators.length === 0 ? [FALSE] : constraintsOfGenerators(generators, dimension);
}
