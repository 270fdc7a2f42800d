import { DEFAULT_BUDGET, UNDECIDED, withBudget } from '../../numbers/budget';
import type { Point, Range } from '../../numbers/rational';
import type { Bounds } from '../bounds';
import type { Constraint, System } from '../constraint';
import { Domain, type Bounded, type Facets, type JoinPlacement, type Union } from '../domain';
import { piecesOutside } from '../inclusion';
import { isAdmitted, systemAround, type Restriction } from './restriction';

const JOIN_ATTEMPT = DEFAULT_BUDGET / 20;

/**
 * Some of the shapes of a wider domain, closed under intersection. The wider join lies between the union and this
 * domain's join. So this one is exact just if the wider one is exact and is a shape of this domain.
 */
export class RestrictedDomain<Shape extends object> extends Domain<Shape> {
  override readonly facets: Facets<Shape> | undefined;

  constructor(
    private readonly wider: Domain<Shape>,
    private readonly restriction: Restriction,
  ) {
    super(wider.dimension, wider.integer);
    this.facets = wider.facets;
  }

  join(shapes: readonly Shape[]): Shape {
    const { wider, restriction } = this;
    const join = wider.fromConstraints(
      systemAround(
        restriction,
        shapes.map((shape) => wider.system(shape)),
      ),
    );
    if (!join) throw new Error('A shape around non-empty ones is empty.');
    return join;
  }

  exactJoinOfPair(a: Shape, b: Shape): Shape | undefined {
    const union = this.wider.exactJoinOfPair(a, b);
    return union && this.asOwn(union);
  }

  protected override exactJoinOfMany(shapes: readonly Shape[]): Shape | undefined {
    const union = this.wider.exactJoin(shapes);
    return union && this.asOwn(union);
  }

  protected override gapInJoin(shapes: readonly Shape[]): Point | undefined {
    return this.wider.exactJoin(shapes) ? super.gapInJoin(shapes) : this.wider.witness(shapes);
  }

  /** A gap of the wider join is a gap of this one, which may cost far more. */
  override placeJoin(shapes: readonly Shape[], union: Union<Shape>): JoinPlacement<Shape> {
    const placement = this.wider.placeJoin(shapes, union);
    if (placement.kind === 'exact') {
      const join = this.asOwn(placement.join);
      return join ? { kind: 'exact', join } : super.placeJoin(shapes, union);
    }
    if (placement.kind === 'leaves the union' || !placement.join) return placement;
    const own = withBudget(JOIN_ATTEMPT, () => super.placeJoin(shapes, union));
    return own === UNDECIDED ? { kind: 'has a gap', gap: placement.gap } : own;
  }

  constraints(shape: Shape): System {
    return this.wider.constraints(shape).map((constraint) => this.restriction.spelled?.(constraint) ?? constraint);
  }

  override minus(shape: Shape, other: Shape): Shape[] {
    const { wider, restriction } = this;
    const open = [...piecesOutside(wider, shape, this.constraints(other))];
    if (!restriction.split) return open;
    const pieces: Shape[] = [];
    for (let piece = open.pop(); piece; piece = open.pop()) {
      if (this.asOwn(piece)) pieces.push(piece);
      else open.push(...restriction.split(wider, piece, this.foreignIn(wider.constraints(piece)) as Constraint));
    }
    return pieces;
  }

  /** The same points, if they are a shape of this domain. */
  private asOwn(shape: Shape): Shape | undefined {
    if (!this.foreignIn(this.wider.system(shape))) return shape;
    const own = this.join([shape]);
    return this.wider.contains(shape, own) ? own : undefined;
  }

  private foreignIn(system: System): Constraint | undefined {
    return system.find((constraint) => !isAdmitted(this.restriction, constraint));
  }

  // The rest does not depend on which shapes there are.

  fromConstraints(constraints: System): Shape | undefined {
    return this.wider.fromConstraints(constraints);
  }

  meet(shape: Shape, constraint: Constraint): Shape | undefined {
    return this.wider.meet(shape, constraint);
  }

  entails(shape: Shape, constraint: Constraint): boolean {
    return this.wider.entails(shape, constraint);
  }

  irredundant(shape: Shape, system: System): number[] {
    return this.wider.irredundant(shape, system);
  }

  point(shape: Shape): Point {
    return this.wider.point(shape);
  }

  range(shape: Shape, variable: number): Range {
    return this.wider.range(shape, variable);
  }

  project(shape: Shape, variables: readonly number[]): Constraint[] {
    return this.wider.project(shape, variables);
  }

  footprint(shape: Shape): number {
    return this.wider.words(shape);
  }

  override system(shape: Shape): System {
    return this.wider.system(shape);
  }

  override contains(outer: Shape, inner: Shape): boolean {
    return this.wider.contains(outer, inner);
  }

  override bounds(shape: Shape): Bounds {
    return this.wider.bounds(shape);
  }

  override boundsOfPoint(point: Point): Bounds {
    return this.wider.boundsOfPoint(point);
  }

  override mayCombine(a: Bounded<Shape>, b: Bounded<Shape>): boolean {
    return this.wider.mayCombine(a, b);
  }

  override uncovered(region: Shape, shapes: readonly Shape[]): Point | undefined {
    return this.wider.uncovered(region, shapes);
  }
}
