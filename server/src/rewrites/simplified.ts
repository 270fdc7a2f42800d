// What `simplify` gives, whatever it has read.

import type { Report } from '../analysis/findings/reports';
import type { System } from '../domains/constraint';
import type { NamedPoint } from '../language/writing/print';

/** As `simplify --json` prints it. */
export interface SimplifiedSet {
  /** As its text spells it. If that gives it none, the name in `text`. */
  readonly name: string;
  readonly before: number;
  readonly after: number;
  /** No fewer disjuncts can do: no two of the points `apart` have a join inside the set. */
  readonly atLeast: number;
  readonly apart: readonly NamedPoint[];
  /** The simplified set, in .poly. */
  readonly text: string;
}

export interface Simplified {
  readonly text: string;
  readonly sets: readonly SimplifiedSet[];
  /** These are placed in the old text. What has an error stays as it is. */
  readonly errors: readonly Report[];
  readonly undecided: readonly Report[];
  readonly notes: readonly string[];
}

/** Of another tool's text, with the systems that it now states. */
export interface Restated {
  readonly simplified: Simplified;
  readonly systems: readonly System[];
}
