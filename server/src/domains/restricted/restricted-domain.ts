import { DEFAULT_BUDGET, UNDECIDED, withBudget } from '../../numbers/budget';
import type { Point, Range } from '../../numbers/rational';
import type { Bounds } from '../bounds';
import type { Constraint, System } from '../constraint';
import {
  Domain,
  inhabited,
  type Cutting,
  type Facets,
  type Groups,
  type JoinPlacement,
  type Neighbours,
  type Union,
} from '../domain';
import { uncoveredBy, piecesOutside } from '../inclusion';
import { exactJoinOf, placeByJoining, placeJoin, witnessOf } from '../joins';
import { isAdmitted, systemAround, type Restriction } from './restriction';

const JOIN_ATTEMPT = DEFAULT_BUDGET / 20;

/**
 * Some of the shapes of a wider domain, closed under intersection. The wider join lies between the union and this
 * domain's join. So this one is exact just if the wider one is exact and is a shape of this domain.
 */
export class RestrictedDomain<Shape extends object> extends Domain<Shape> {
  override readonly facets: Facets<Shape> | undefined;
  override readonly neighbours: Neighbours<Shape> | undefined;
  override readonly cutting: Cutting<Shape> = this;
  override readonly groups: Groups<Shape> = this;

  constructor(
    private readonly wider: Domain<Shape>,
    private readonly restriction: Restriction,
  ) {
    super(wider.dimension, wider.integer);
    this.facets = wider.facets;
    this.neighbours = wider.neighbours;
  }

  join(shapes: readonly Shape[]): Shape {
    const systems = shapes.map((shape) => this.system(shape));
    return inhabited(this.fromConstraints(systemAround(this.restriction, systems)));
  }

  exactJoinOfPair(a: Shape, b: Shape): Shape | undefined {
    const union = this.wider.exactJoinOfPair(a, b);
    return union && this.asOwn(union);
  }

  exactJoinOfMany(shapes: readonly Shape[]): Shape | undefined {
    const union = exactJoinOf(this.wider, shapes);
    return union && this.asOwn(union);
  }

  gapInJoin(shapes: readonly Shape[]): Point | undefined {
    return exactJoinOf(this.wider, shapes)
      ? this.uncoveredBy(this.join(shapes), shapes)
      : witnessOf(this.wider, shapes);
  }

  /** A gap of the wider join is a gap of this one, which may cost far more. */
  placeJoin(shapes: readonly Shape[], union: Union<Shape>): JoinPlacement<Shape> {
    const placement = placeJoin(this.wider, shapes, union);
    if (placement.kind === 'exact') {
      const join = this.asOwn(placement.join);
      return join ? { kind: 'exact', join } : placeByJoining(this, shapes, union);
    }
    if (placement.kind === 'leaves the union' || !placement.join) return placement;
    const own = withBudget(JOIN_ATTEMPT, () => placeByJoining(this, shapes, union));
    return own === UNDECIDED ? { kind: 'has a gap', gap: placement.gap } : own;
  }

  constraints(shape: Shape): System {
    return this.wider.constraints(shape).map((constraint) => this.restriction.spelled?.(constraint) ?? constraint);
  }

  minus(shape: Shape, other: Shape): Shape[] {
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
    return this.wider.footprint(shape);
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

  uncoveredBy(region: Shape, shapes: readonly Shape[]): Point | undefined {
    return uncoveredBy(this.wider, region, shapes);
  }
}
