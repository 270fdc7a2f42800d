import type { Range, Ratio } from '../../numbers/rational';
import type { Constraint } from '../constraint';

/** A one-dimensional domain. Its values are non-empty sets; convexity is not required. */
export interface Factor<Value> {
  readonly integer: boolean;
  readonly all: Value;
  /** `constraint` has one variable. */
  meet(value: Value, constraint: Constraint): Value | undefined;
  /** Spares `meet` a value that is only compared. */
  entails?(value: Value, constraint: Constraint): boolean;
  contains(outer: Value, inner: Value): boolean;
  join(values: readonly Value[]): Value;
  joinIsExact(a: Value, b: Value): boolean;
  constraints(value: Value, variable: number): Constraint[];
  pick(value: Value): Ratio;
  range(value: Value): Range;
}
