// What `simplify` gives, whatever it has read.

import type { Report } from '../analysis/findings/reports';
import type { System } from '../domains/constraint';
import type { SimplifiedSet } from './simplify-imported';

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
