import type { Constraint } from '../../domains/constraint';
import type { Span } from '../../language/text/span';
import type { NamedPoint } from '../../language/writing/print';
import type { FixedLimit, Undecided } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import type { NamedSet, PowersetValue } from '../../powerset/value';

/** One entry of a trace, as JSON has it. */
export interface TracePoint {
  readonly set: string;
  readonly point: NamedPoint;
  /** Of a point that arises within a formula, as between two steps or in the assertion, and so need not lie in `set`. */
  readonly intermediate?: true;
  /** The label of the disjunct that made the step, or else the relation's name. */
  readonly by?: string;
  /** Of a step by `before`: the relation leads from this point to the one before it. */
  readonly backwards?: true;
  readonly times?: string;
  /** Present if it stands for `times` further rounds of the entries before it: how many entries those are. */
  readonly repeats?: number;
}

/** Counted from the start of a statement, so that it outlives edits elsewhere. Without a name, that is the assertion. */
export interface Origin extends Span {
  readonly statement?: string;
}

export interface TraceStep extends TracePoint {
  /** The disjunct or the relation that made the step; for a point that no step led to, the header of its set. */
  readonly origin: Origin;
  /** False where arguments or a projection led to it. */
  readonly isStep: boolean;
}

export type AssertionSide = 'left' | 'right';

/** Why an assertion is false. */
export interface Refutation {
  /** The side that alone has the witness. Both are absent if the fault is that the sides are equal. */
  readonly side?: AssertionSide;
  readonly witness?: Point;
  /** Present if the witness was reached by steps. */
  readonly trace?: readonly TraceStep[];
}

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
