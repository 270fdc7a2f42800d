import type { Constraint } from '../../domains/constraint';
import type { FixedLimit, Undecided } from '../../numbers/budget';
import type { NamedSet, PowersetValue } from '../../powerset/value';
import type { Refutation } from './assertions';

/** For some lets, by name: a set around the value that the let's equation maps into itself. Finding them is work. */
export type Invariants = () => ReadonlyMap<string, PowersetValue> | Undecided;

/** What became of a statement. */
export type Outcome =
  /** It has an error, or depends on a set that has one. */
  | { readonly status: 'broken' }
  | { readonly status: 'undecided'; readonly limit?: FixedLimit }
  /** An internal error. */
  | { readonly status: 'failed'; readonly cause: string }
  | { readonly status: 'value'; readonly set: NamedSet }
  /** The value lies between the two. Of a `let rec`, `upper` is an invariant. Either may need a wider domain than the let's. */
  | { readonly status: 'bracketed'; readonly lower: NamedSet; readonly upper: NamedSet }
  | { readonly status: 'outside-domain'; readonly obstacle: Constraint; readonly wider: string | undefined }
  /** With finer invariants for a side that has no point of its own, where the bounds of its operands did not show that. */
  | { readonly status: 'true'; readonly invariants?: Partial<Record<'left' | 'right', Invariants>> }
  | ({ readonly status: 'false' } & Refutation);
