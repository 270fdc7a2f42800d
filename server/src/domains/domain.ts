import type { Point, Range } from '../numbers/rational';
import type { Constraint } from './constraint';

/**
 * Lower and upper bound of each variable in turn, then of any further linear forms that the domain
 * chooses. They are doubles, off by rounding alone.
 */
export type Bounds = Float64Array;

/**
 * A family of shapes over a fixed number of variables. A shape is immutable and never empty:
 * `undefined` stands for the empty set. Every method is exact, and charges the work budget.
 */
export interface Domain<Shape = unknown> {
  readonly dimension: number;
  readonly integer: boolean;

  fromConstraints(constraints: readonly Constraint[]): Shape | undefined;
  meet(shape: Shape, constraint: Constraint): Shape | undefined;
  entails(shape: Shape, constraint: Constraint): boolean;
  contains(outer: Shape, inner: Shape): boolean;

  /** The least shape that contains them all. */
  join(shapes: readonly Shape[]): Shape;
  /** The join of two shapes, neither inside the other, if it is their union. */
  exactJoin(a: Shape, b: Shape): Shape | undefined;
  /** The join of any number of shapes if it is their union, found without computing an inexact join. */
  exactJoinOfAll?(shapes: readonly Shape[]): Shape | undefined;
  /** A point of an inexact join outside every shape, found without computing that join. */
  witness?(shapes: readonly Shape[]): Point | undefined;
  /** Whether `join` is better avoided for these shapes. If so, the two methods above are there. */
  joinIsCostly?(shapes: readonly Shape[]): boolean;
  /** Some points of the join that are cheap to find, and likely to lie outside the shapes. */
  probes?(shapes: readonly Shape[]): Iterable<Point>;
  /** A point of `region` in none of the shapes. Needed where the complement of a constraint is no constraint. */
  uncovered?(region: Shape, shapes: readonly Shape[]): Point | undefined;

  /** Any system for the shape that is quick to get. */
  system(shape: Shape): readonly Constraint[];
  /** A system for the shape with no redundant constraint. */
  constraints(shape: Shape): readonly Constraint[];
  /** The indices, ascending, of a minimal part of `system` that still gives `shape`. Earlier ones are preferred. */
  irredundant(shape: Shape, system: readonly Constraint[]): number[];
  point(shape: Shape): Point;
  range(shape: Shape, variable: number): Range;
  /** The shadow on one or two variables, which become variables 0 and 1. */
  project(shape: Shape, variables: readonly number[]): Constraint[];

  bounds(shape: Shape): Bounds;
  /** Boxes of which one meets the bounds of every shape that overlaps this one or can merge with it. */
  reach(shape: Shape, bounds: Bounds): Bounds[];
  /** Roughly how many machine words the shape holds. */
  footprint(shape: Shape): number;
}
