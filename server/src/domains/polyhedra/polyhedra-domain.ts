import { DEFAULT_BUDGET, spend, UNDECIDED, withBudget } from '../../numbers/budget';
import { neg, sign } from '../../numbers/int';
import { midpoint, type End, type Point, type Range } from '../../numbers/rational';
import { makePrimitive } from '../../numbers/vector';
import type { Bounds } from '../bounds';
import { allHoldAt, boundOn, renumbered, withRelation, type Constraint, type System } from '../constraint';
import { inhabited } from '../domain';
import { uncoveredBy, uncoveredPoint } from '../inclusion';
import { GeneratorPolyhedron, isVertex } from './by-generators';
import { SimplexPolyhedron } from './by-simplex';
import { exactJoinByEnvelope } from './envelope';
import { gapOnStrictFace, someGeneratorEscapes } from './generator-test';
import { originOf } from './generators';
import { hullOf, liftedHull } from './hull';
import { HullDomain } from './hull-domain';
import { PACKED_FACETS, PackedPolyhedron } from './packed';
import { DOES_NOT_FIT } from './packed-cone';
import { supremum, type Polyhedron } from './polyhedron';
import { shadowOf } from './shadow';

/** Beyond this many generators, linear programming answers faster than a pass over them. */
const GENERATOR_LIMIT = 400;

const MOST_PROBES = 24;

const HULL_ATTEMPT = DEFAULT_BUDGET / 10;

/** Rational polyhedra, closed or not. */
export class PolyhedraDomain extends HullDomain<Polyhedron> {
  override readonly facets = PACKED_FACETS;

  constructor(
    dimension: number,
    private readonly generatorLimit = GENERATOR_LIMIT,
  ) {
    super(dimension, false);
  }

  fromConstraints(constraints: System): Polyhedron | undefined {
    const { dimension, generatorLimit } = this;
    const generators = originOf(constraints, dimension);
    if (generators && generatorLimit > 0)
      return GeneratorPolyhedron.spannedBy(generators, constraints, dimension, generatorLimit);
    const packed = PackedPolyhedron.of(constraints, dimension, generatorLimit);
    if (packed !== DOES_NOT_FIT) return packed;
    return promisesMoreVertices(constraints, generatorLimit)
      ? SimplexPolyhedron.of(constraints, dimension)
      : GeneratorPolyhedron.universe(dimension, generatorLimit).with(constraints);
  }

  meet(shape: Polyhedron, constraint: Constraint): Polyhedron | undefined {
    return shape.with([constraint]);
  }

  override contains(outer: Polyhedron, inner: Polyhedron): boolean {
    return outer instanceof PackedPolyhedron && inner instanceof PackedPolyhedron
      ? outer.contains(inner)
      : super.contains(outer, inner);
  }

  override holds(shape: Polyhedron, point: Point): boolean {
    return allHoldAt(shape.defining, point);
  }

  join(shapes: readonly Polyhedron[]): Polyhedron {
    const systems = shapes.map(({ system }) => system);
    return inhabited(this.fromConstraints(hullOf(systems, this.dimension)));
  }

  exactJoinOfPair(a: Polyhedron, b: Polyhedron): Polyhedron | undefined {
    if (a instanceof PackedPolyhedron && b instanceof PackedPolyhedron) {
      if (a.hasGapTowards(b) || a.escapes(b) || b.escapes(a)) return undefined;
    } else {
      const [first, second] = [withGenerators(a), withGenerators(b)];
      if (!first || !second) return this.exactJoinOfMany([a, b]);
      if (someGeneratorEscapes(first, second) || someGeneratorEscapes(second, first)) return undefined;
    }
    return exactJoinByEnvelope(this, [a, b], (join) => gapOnStrictFace(join, a, b) ?? gapOnStrictFace(join, b, a));
  }

  exactJoinOfMany(shapes: readonly Polyhedron[]): Polyhedron | undefined {
    if (gapBetweenSamples(shapes)) return undefined;
    const systems = shapes.map(({ system }) => system);
    return exactJoinByEnvelope(this, shapes, (candidate) => uncoveredPoint(this, candidate, systems));
  }

  gapInJoin(shapes: readonly Polyhedron[]): Point | undefined {
    const between = gapBetweenSamples(shapes);
    if (between) return between;
    // The lifted hull grows with every shape, so the hull itself gets a try.
    const direct = this.hullIsCostly(shapes)
      ? UNDECIDED
      : withBudget(HULL_ATTEMPT, () => uncoveredBy(this, this.join(shapes), shapes));
    if (direct !== UNDECIDED) return direct;
    const systems = shapes.map(({ system }) => system);
    for (const first of systems) {
      const lifted = liftedHull([first, ...systems.filter((system) => system !== first)], this.dimension);
      const region = SimplexPolyhedron.of(lifted.system, lifted.dimension);
      const gap = region && uncoveredPoint<Polyhedron>(this, region, systems);
      if (gap) return makePrimitive(gap.slice(0, this.dimension + 1));
    }
    return undefined;
  }

  protected hullIsCostly(shapes: readonly Polyhedron[]): boolean {
    return shapes.some((shape) => shape instanceof SimplexPolyhedron);
  }

  /** Points between a point of one shape and a vertex of the next, which need only lie in its closure. */
  protected *probes(shapes: readonly Polyhedron[]): Generator<Point> {
    const verticesOf = (shape: Polyhedron): Point[] =>
      withGenerators(shape)
        ?.cone.rays.filter(isVertex)
        .map(({ vector }) => vector) ?? [];
    for (const [index, shape] of shapes.entries()) {
      const next = shapes[(index + 1) % shapes.length];
      yield midpoint(shape.point(), next.point());
      const own = verticesOf(shape);
      for (const [i, vertex] of verticesOf(next).slice(0, MOST_PROBES).entries()) {
        spend(100 * this.dimension);
        const corner = own.at((7 * i) % own.length);
        yield midpoint(corner && allHoldAt(shape.system, corner) ? corner : shape.point(), vertex);
      }
    }
  }

  constraints(shape: Polyhedron): System {
    if (shape instanceof PackedPolyhedron && shape.isSolid) return shape.minimalSystem();
    const system = shape.system.map((constraint) => {
      const equality = withRelation(constraint, '=');
      return constraint.relation === '<=' && shape.entails(equality) ? equality : constraint;
    });
    return shape.irredundant(system).map((index) => system[index]);
  }

  irredundant(shape: Polyhedron, system: System): number[] {
    return shape.irredundant(system);
  }

  point(shape: Polyhedron): Point {
    return shape.point();
  }

  range(shape: Polyhedron, variable: number): Range {
    const end = (direction: 1 | -1): End | undefined => {
      const most = supremum(shape, [variable], [direction]);
      if (!most) return undefined;
      const strict = shape.entails(boundOn(variable, direction, '<', most));
      return { numerator: direction > 0 ? most.numerator : neg(most.numerator), denominator: most.denominator, strict };
    };
    return { lower: end(-1), upper: end(1) };
  }

  project(shape: Polyhedron, variables: readonly number[]): Constraint[] {
    return variables.length === this.dimension
      ? shape.system.map((constraint) => renumbered(constraint, variables))
      : shadowOf(shape, variables);
  }

  override bounds(shape: Polyhedron): Bounds {
    return shape.bounds();
  }

  footprint(shape: Polyhedron): number {
    return shape instanceof PackedPolyhedron ? shape.footprint : this.withSystem(shape.footprint, shape.system);
  }
}

function withGenerators(shape: Polyhedron): GeneratorPolyhedron | undefined {
  if (shape instanceof PackedPolyhedron) return shape.unpacked();
  return shape instanceof GeneratorPolyhedron ? shape : undefined;
}

/** Each variable with two bounds of its own tends to double the vertices. This only spares a vain start on them. */
export function promisesMoreVertices(constraints: System, limit: number): boolean {
  if (2 ** (constraints.length / 2) <= limit) return false;
  const bounded = (direction: number): number[] =>
    constraints
      .filter(({ coefficients }) => coefficients.length === 1 && sign(coefficients[0]) === direction)
      .map(({ variables }) => variables[0]);
  const above = new Set(bounded(1));
  return 2 ** new Set(bounded(-1).filter((variable) => above.has(variable))).size > limit;
}

/** The cheapest witness there is: halfway between the samples of two shapes. */
function gapBetweenSamples(shapes: readonly Polyhedron[]): Point | undefined {
  for (let i = 1; i < shapes.length; i++) {
    const between = midpoint(shapes[i - 1].point(), shapes[i].point());
    if (!shapes.some(({ system }) => allHoldAt(system, between))) return between;
  }
  return undefined;
}
