import type { Point, Ratio } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import type { Bounds } from '../bounds';
import { valueAt, type Constraint, type System } from '../constraint';

/** A non-empty polyhedron, not necessarily closed. One route answers by generators, the other by linear programming. */
export interface Polyhedron {
  /** May hold redundant constraints. */
  readonly system: System;
  /** A part of `system` that says the same. */
  readonly defining: System;
  /** In the units of `Domain.footprint`. */
  readonly footprint: number;
  with(constraints: System): Polyhedron | undefined;
  entails(constraint: Constraint): boolean;
  /** A point of the closure where a linear form is greatest, or a ray along which it grows. */
  extreme(variables: readonly number[], coefficients: Vector): Vector;
  point(): Point;
  bounds(): Bounds;
  /** As `Domain.irredundant`. */
  irredundant(system: System): number[];
}

/** The supremum of a linear form, if finite. */
export function supremum(shape: Polyhedron, variables: readonly number[], coefficients: Vector): Ratio | undefined {
  const extreme = shape.extreme(variables, coefficients);
  return extreme[0] === 0
    ? undefined
    : { numerator: valueAt({ variables, coefficients }, extreme), denominator: extreme[0] };
}
