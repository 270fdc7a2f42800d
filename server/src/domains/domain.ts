// What a family of shapes must say of itself, and what it may add.

import { unmetered } from '../numbers/budget';
import type { Point, Range } from '../numbers/rational';
import { boundsOfRanges, type Bounds } from './bounds';
import { allHoldAt, type Constraint, type System } from './constraint';

/** The shape of a domain that is chosen at run time. Only the domain that made it looks inside. */
export type AnyShape = object;

export interface Bounded<Shape> {
  readonly shape: Shape;
  readonly bounds: Bounds;
}

/** A union of shapes, as far as a domain needs to know it. */
export interface Union<Shape> {
  holds(point: Point): boolean;
  covers(shape: Shape): boolean;
}

/** The shapes of a union, to be looked up as they are needed. */
export interface Lookup<Shape> {
  /** One of its shapes that holds the point. */
  holderOf(point: Point): Shape | undefined;
  /** Its shapes that may share a point with this one. */
  near(shape: Shape): Shape[];
}

/** How the join of some shapes lies to them, and to a union that they are part of. */
export type JoinPlacement<Shape> =
  | { readonly kind: 'leaves the union' }
  | { readonly kind: 'exact'; readonly join: Shape }
  /** `gap` lies in every shape around them, if such a point exists. `join` is given if it is known to stay inside the union. */
  | { readonly kind: 'has a gap'; readonly gap?: Point; readonly join?: Shape };

/**
 * If two solid shapes have a convex union, either their interiors overlap or they have the same facet.
 * So those that merely touch need no test.
 */
export interface Facets<Shape> {
  /** Whether the shape has an interior. */
  isSolid(shape: Shape): boolean;
  /** For each facet of a solid shape, a hash of its closure. */
  keysOf(shape: Shape, bounds: Bounds): readonly number[];
  /** Hyperplanes that bound a solid shape. Without this its bounds serve, and must compare exactly as doubles. */
  readonly hyperplanes?: Hyperplanes<Shape>;
}

export interface Hulls<Shape> {
  /** True shows, without the hull, that the join of some shapes leaves a union. */
  probesLeave(shapes: readonly Shape[], union: Union<Shape>): boolean;
}

/** A domain's own ways to the answers of inclusion.ts, where cutting along constraints is slow or leaves the domain. */
export interface Cutting<Shape> {
  partWithin?(shape: Shape, system: System): Shape | undefined;
  intersection?(a: Shape, b: Shape): Shape | undefined;
  overlap?(a: Shape, b: Shape): boolean;
  /** Undefined leaves it to the plain way. */
  minus?(shape: Shape, other: Shape): Shape[] | undefined;
  uncoveredBy?(region: Shape, shapes: readonly Shape[]): Point | undefined;
  gapIn?(region: Shape, union: Lookup<Shape>): Point | undefined;
}

/** A domain's own ways to the answers of joins.ts, where the join is costly or not the least shape around a group. */
export interface Groups<Shape> {
  exactJoinOfMany?(shapes: readonly Shape[]): Shape | undefined;
  gapInJoin?(shapes: readonly Shape[]): Point | undefined;
  placeJoin(shapes: readonly Shape[], union: Union<Shape>): JoinPlacement<Shape>;
}

/** A domain's own ways to the answers of neighbours.ts, by which an index chooses candidates. */
export interface Neighbours<Shape> {
  boundsOfPoint?(point: Point): Bounds;
  /** Where a shape's bounds are wider than it: a box within the exact ones. */
  core?(shape: Shape): Bounds;
  reach?(shape: Shape, bounds: Bounds): Bounds[];
  mayCombine?(a: Bounded<Shape>, b: Bounded<Shape>): boolean;
  /** Whether two shapes that merge, neither inside the other, have equal bounds on all axes but one. */
  readonly mergeAlongOneAxis?: boolean;
}

export enum Side {
  Below,
  Above,
  Astride,
}

/** The numbered hyperplanes around each item, by which a set of them may be divided. */
export interface Hyperplanes<Item> {
  countOf(item: Item): number;
  sideOf(item: Item, owner: Item, hyperplane: number): Side;
}

/** A shape that cannot be empty, since it was made around others. */
export function inhabited<Shape>(shape: Shape | undefined): Shape {
  if (!shape) throw new Error('A shape around non-empty ones is empty.');
  return shape;
}

export const LEAVES_UNION = { kind: 'leaves the union' } as const;

/**
 * A family of shapes over a fixed number of variables. A shape is immutable and never empty:
 * `undefined` stands for the empty set. Every method is exact, and charges the work budget.
 */
export abstract class Domain<Shape extends object> {
  /** In the domains whose facets are cheap to name. */
  readonly facets: Facets<Shape> | undefined;
  /** Whether two shapes always meet in one. If not, `meet` is only for fixing a variable. */
  readonly hasIntersections: boolean = true;
  /** Present where a join is a convex hull, which can cost far more than any other question. */
  readonly hulls: Hulls<Shape> | undefined;
  readonly cutting: Cutting<Shape> | undefined;
  readonly groups: Groups<Shape> | undefined;
  readonly neighbours: Neighbours<Shape> | undefined;
  private readonly systems = new WeakMap<Shape, System>();

  constructor(
    readonly dimension: number,
    readonly integer: boolean,
  ) {}

  abstract fromConstraints(constraints: System): Shape | undefined;
  abstract meet(shape: Shape, constraint: Constraint): Shape | undefined;
  abstract entails(shape: Shape, constraint: Constraint): boolean;
  /** The least shape that contains them all. */
  abstract join(shapes: readonly Shape[]): Shape;
  /** The join of two shapes, neither inside the other, if it is their union. */
  abstract exactJoinOfPair(a: Shape, b: Shape): Shape | undefined;
  /** A system for the shape with no redundant constraint. */
  abstract constraints(shape: Shape): System;
  /** The indices, ascending, of a minimal part of `system` that still gives `shape`. Earlier ones are preferred. */
  abstract irredundant(shape: Shape, system: System): number[];
  abstract point(shape: Shape): Point;
  abstract range(shape: Shape, variable: number): Range;
  /** The shadow on one or two variables, which become variables 0 and 1. */
  abstract project(shape: Shape, variables: readonly number[]): Constraint[];
  /** Roughly all the memory that the shape holds, in units of eight bytes. */
  abstract footprint(shape: Shape): number;

  // These follow from the above. A domain overrides what it can answer more cheaply.

  /** A domain of the same shapes whose `exactJoinOfPair` and `reach` may miss the merges that are costly to find. */
  get hasty(): Domain<Shape> {
    return this;
  }

  /** Any system for the shape. Not charged, so that no budget depends on this cache: it costs less than the shape did. */
  system(shape: Shape): System {
    let system = this.systems.get(shape);
    if (!system) this.systems.set(shape, (system = unmetered(() => this.anySystem(shape))));
    return system;
  }

  protected anySystem(shape: Shape): System {
    return this.constraints(shape);
  }

  holds(shape: Shape, point: Point): boolean {
    return allHoldAt(this.system(shape), point);
  }

  contains(outer: Shape, inner: Shape): boolean {
    return (
      this.holds(outer, this.point(inner)) && this.system(outer).every((constraint) => this.entails(inner, constraint))
    );
  }

  bounds(shape: Shape): Bounds {
    return boundsOfRanges(this.dimension, (variable) => this.range(shape, variable));
  }
}
