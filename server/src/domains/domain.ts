// What a family of shapes must say of itself, and what follows from that for every family.

import { unmetered } from '../numbers/budget';
import { approximate } from '../numbers/int';
import type { Point, Range } from '../numbers/rational';
import { blankBounds, boundsOfRanges, touchingReach, type Bounds } from './bounds';
import { allHoldAt, type Constraint, type System } from './constraint';
import { piecesOutside, uncoveredPoint } from './inclusion';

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
  /** Roughly how many machine words the shape holds. */
  abstract footprint(shape: Shape): number;

  // The rest follows from the above. A domain overrides what it can answer more cheaply.

  /** Any system for the shape. Not charged, so that no budget depends on this cache: it costs less than the shape did. */
  system(shape: Shape): System {
    let system = this.systems.get(shape);
    if (!system) this.systems.set(shape, (system = unmetered(() => this.constraints(shape))));
    return system;
  }

  holds(shape: Shape, point: Point): boolean {
    return allHoldAt(this.system(shape), point);
  }

  /** The part of a shape that satisfies a system. */
  within(shape: Shape, system: System): Shape | undefined {
    let rest: Shape | undefined = shape;
    for (let i = 0; rest && i < system.length; i++)
      if (!this.entails(rest, system[i])) rest = this.meet(rest, system[i]);
    return rest;
  }

  contains(outer: Shape, inner: Shape): boolean {
    return (
      this.holds(outer, this.point(inner)) && this.system(outer).every((constraint) => this.entails(inner, constraint))
    );
  }

  overlaps(a: Shape, b: Shape): boolean {
    return this.within(a, this.system(b)) !== undefined;
  }

  /** Disjoint shapes that make up the part of one outside another. */
  minus(shape: Shape, other: Shape): Shape[] {
    return [...piecesOutside(this, shape, this.constraints(other))];
  }

  /** All the memory that a shape holds, in machine words. */
  words(shape: Shape): number {
    return this.footprint(shape);
  }

  bounds(shape: Shape): Bounds {
    return boundsOfRanges(this.dimension, (variable) => this.range(shape, variable));
  }

  boundsOfPoint(point: Point): Bounds {
    const bounds = blankBounds(2 * this.dimension);
    for (let side = 0; side < bounds.length; side++) bounds[side] = approximate(point[(side >> 1) + 1], point[0]);
    return bounds;
  }

  /** Boxes of which one meets the bounds of every shape that overlaps this one or can merge with it. */
  reach(_: Shape, bounds: Bounds): Bounds[] {
    return touchingReach(bounds, this.integer);
  }

  /** False only if neither of two shapes lies inside the other, and their join is inexact. It is cheap, and not charged. */
  mayCombine(_a: Bounded<Shape>, _b: Bounded<Shape>): boolean {
    return true;
  }

  /** A point of `region` in none of the shapes, if there is one. */
  uncovered(region: Shape, shapes: readonly Shape[]): Point | undefined {
    return uncoveredPoint(
      this,
      region,
      shapes.map((shape) => this.system(shape)),
    );
  }

  /** The same for a union that is too large to list. */
  gapIn(region: Shape, union: Lookup<Shape>): Point | undefined {
    return uncoveredPoint(this, region, (sample) => {
      const holder = union.holderOf(sample);
      return holder && this.system(holder);
    });
  }

  /** The join of one or more shapes if it is their union. Two are decided by their domain's theorem. */
  exactJoin(shapes: readonly Shape[]): Shape | undefined {
    if (shapes.length !== 2) return shapes.length === 1 ? shapes[0] : this.exactJoinOfMany(shapes);
    const [a, b] = shapes;
    return this.contains(a, b) ? a : this.contains(b, a) ? b : this.exactJoinOfPair(a, b);
  }

  /** A point of an inexact join that lies in none of the shapes. */
  witness(shapes: readonly Shape[]): Point {
    const witness = this.gapInJoin(shapes);
    if (!witness) throw new Error('A join that was judged inexact has no point outside the union.');
    return witness;
  }

  placeJoin(shapes: readonly Shape[], union: Union<Shape>): JoinPlacement<Shape> {
    const join = this.join(shapes);
    const gap = this.uncovered(join, shapes);
    if (!gap) return { kind: 'exact', join };
    return union.holds(gap) && union.covers(join) ? { kind: 'has a gap', gap, join } : LEAVES_UNION;
  }

  protected exactJoinOfMany(shapes: readonly Shape[]): Shape | undefined {
    const join = this.join(shapes);
    return this.uncovered(join, shapes) ? undefined : join;
  }

  protected gapInJoin(shapes: readonly Shape[]): Point | undefined {
    return this.uncovered(this.join(shapes), shapes);
  }
}
