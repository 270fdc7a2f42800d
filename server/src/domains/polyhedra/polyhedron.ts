import type { Point, Ratio } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import type { Constraint } from '../constraint';

/** A non-empty polyhedron, not necessarily closed. One route answers by generators, the other by linear programming. */
export interface Polyhedron {
  /** May hold redundant constraints. */
  readonly system: readonly Constraint[];
  /** Roughly how many machine words it holds. */
  readonly footprint: number;
  with(constraints: readonly Constraint[]): Polyhedron | undefined;
  entails(constraint: Constraint): boolean;
  /** The supremum of a linear form, if finite. */
  supremum(variables: readonly number[], coefficients: Vector): Ratio | undefined;
  point(): Point;
  /** As `Domain.irredundant`. */
  irredundant(system: readonly Constraint[]): number[];
}
