import { intersection, setBit, type Bits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import { add, approximate, sign } from '../../numbers/int';
import { compareRatios, type Point } from '../../numbers/rational';
import { dot, makePrimitive, negated, signOfDot, unitVector, zeros, type Vector } from '../../numbers/vector';
import { blankBounds, type Bounds } from '../bounds';
import { toRow, type Constraint, type System } from '../constraint';
import { SimplexPolyhedron } from './by-simplex';
import { coneSpannedBy, cut, wholeSpace, type Cone, type Ray } from './cone';
import { irredundantByFaces } from './faces';
import type { Generator } from './generators';
import type { Polyhedron } from './polyhedron';

/**
 * A polyhedron with the generators of its closure. Row 0 of the cone keeps denominators positive,
 * and row i + 1 is constraint i. A vertex that saturates a strict constraint is a closure point.
 */
export class GeneratorPolyhedron implements Polyhedron {
  private readonly sample: Point;

  private constructor(
    readonly system: System,
    /** The row of each constraint. */
    readonly rows: readonly Vector[],
    readonly cone: Cone,
    private readonly strictRows: Bits,
    private readonly dimension: number,
    private readonly generatorLimit: number,
  ) {
    // The sum of all rays of a cone lies in its relative interior.
    const sum = zeros(dimension + 1);
    for (const { vector } of cone.rays) for (let i = 0; i < sum.length; i++) sum[i] = add(sum[i], vector[i]);
    this.sample = makePrimitive(sum);
  }

  /** Constraints that take it beyond `generatorLimit` rays switch to linear programming. */
  static universe(dimension: number, generatorLimit: number): GeneratorPolyhedron {
    const cone = cut(wholeSpace(dimension + 1), unitVector(dimension + 1, 0), false);
    return new GeneratorPolyhedron([], [], cone, [], dimension, generatorLimit);
  }

  /** For a system that has points, and whose cone is known. */
  static ofCone(system: System, cone: Cone, dimension: number, generatorLimit: number): GeneratorPolyhedron {
    const rows = system.map((constraint) => toRow(constraint, dimension + 1));
    const strictRows: number[] = [];
    system.forEach(({ relation }, index) => relation === '<' && setBit(strictRows, index + 1));
    return new GeneratorPolyhedron(system, rows, cone, strictRows, dimension, generatorLimit);
  }

  /** For the system of these generators. Cutting down to it could pass through far more of them. */
  static spannedBy(
    generators: readonly Generator[],
    system: System,
    dimension: number,
    generatorLimit: number,
  ): GeneratorPolyhedron {
    const rows = [unitVector(dimension + 1, 0), ...system.map((constraint) => toRow(constraint, dimension + 1))];
    const cone = coneSpannedBy(
      generators.map(({ vector }) => vector),
      rows,
    );
    return GeneratorPolyhedron.ofCone(system, cone, dimension, generatorLimit);
  }

  get defining(): System {
    return this.system;
  }

  get footprint(): number {
    return (this.rows.length + this.cone.rays.length + this.cone.lines.length) * (this.dimension + 16);
  }

  with(constraints: System): Polyhedron | undefined {
    const system = [...this.system, ...constraints];
    const rows = [...this.rows];
    const strictRows = [...this.strictRows];
    let { cone } = this;
    // A pivot passes over the constraints as a question here does over the generators, so the limit grows with them.
    const limit = this.generatorLimit * Math.max(1, system.length / 40);
    for (const constraint of constraints) {
      const row = toRow(constraint, this.dimension + 1);
      rows.push(row);
      if (constraint.relation === '<') setBit(strictRows, cone.rowCount);
      cone = cut(cone, row, constraint.relation === '=');
      if (cone.rays.length > limit) return SimplexPolyhedron.of(system, this.dimension);
    }
    const result = new GeneratorPolyhedron(system, rows, cone, strictRows, this.dimension, this.generatorLimit);
    return result.hasPointOn(cone.rays) ? result : undefined;
  }

  /** A face of the closure holds a point if it has a vertex and lies in no strict constraint's hyperplane. */
  private hasPointOn(face: readonly Ray[]): boolean {
    if (!face.some(isVertex)) return false;
    return (
      this.strictRows.length === 0 ||
      face.reduce((common, ray) => intersection(common, ray.saturated), this.strictRows).every((word) => word === 0)
    );
  }

  entails(constraint: Constraint): boolean {
    return this.satisfies(toRow(constraint, this.dimension + 1), constraint);
  }

  /** As `entails`, where the row is at hand. */
  satisfies(row: Vector, { relation }: Constraint): boolean {
    const { lines, rays } = this.cone;
    spend(row.length * (lines.length + rays.length));
    if (signOfDot(row, this.sample) < 0) return false;
    for (const line of lines) if (signOfDot(row, line) !== 0) return false;
    for (const ray of rays) {
      const slack = signOfDot(row, ray.vector);
      if (slack < 0 || (slack > 0 && relation === '=')) return false;
    }
    return relation !== '<' || !this.hasPointOn(rays.filter((ray) => signOfDot(row, ray.vector) === 0));
  }

  /** Whether the closure holds this vertex, or recedes along this ray. */
  subsumes(vector: Vector): boolean {
    spend(vector.length * this.rows.length);
    for (let i = this.rows.length - 1; i >= 0; i--) {
      const slack = signOfDot(this.rows[i], vector);
      if (slack < 0 || (slack > 0 && this.system[i].relation === '=')) return false;
    }
    return true;
  }

  extreme(variables: readonly number[], coefficients: Vector): Vector {
    const form = negated(toRow({ variables, coefficients, relation: '<=', bound: 0 }, this.dimension + 1));
    const { lines, rays } = this.cone;
    spend(form.length * (lines.length + rays.length));
    const line = lines.find((vector) => dot(form, vector) !== 0);
    if (line) return dot(form, line) > 0 ? line : negated(line);
    let best = { vector: this.sample, numerator: dot(form, this.sample), denominator: this.sample[0] };
    for (const { vector } of rays) {
      const value = { vector, numerator: dot(form, vector), denominator: vector[0] };
      if (vector[0] === 0 && value.numerator > 0) return vector;
      if (vector[0] !== 0 && compareRatios(value, best) >= 0) best = value;
    }
    return best.vector;
  }

  point(): Point {
    return this.sample;
  }

  bounds(): Bounds {
    const bounds = blankBounds(2 * this.dimension);
    for (let variable = 0; variable < this.dimension; variable++) {
      const free = this.cone.lines.some((line) => line[variable + 1] !== 0);
      let low = free ? -Infinity : Infinity;
      let high = -low;
      for (const { vector } of this.cone.rays) {
        const entry = vector[variable + 1];
        if (vector[0] === 0 && entry === 0) continue;
        const value = vector[0] === 0 ? sign(entry) * Infinity : approximate(entry, vector[0]);
        if (value < low) low = value;
        if (value > high) high = value;
      }
      bounds[2 * variable] = low;
      bounds[2 * variable + 1] = high;
    }
    return bounds;
  }

  irredundant(system: System): number[] {
    const { rays } = this.cone;
    const vertices = facesWhere(rays, isVertex);
    spend(system.length * (system.length + rays.length * this.dimension));
    const faces = system.map((constraint) => {
      const row = toRow(constraint, this.dimension + 1);
      return facesWhere(rays, (ray) => signOfDot(row, ray.vector) === 0);
    });
    return irredundantByFaces(system, faces, vertices, rays.length, this.dimension);
  }
}

export function isVertex(ray: Ray): boolean {
  return ray.vector[0] !== 0;
}

function facesWhere(rays: readonly Ray[], test: (ray: Ray) => boolean): Bits {
  const bits: number[] = [];
  for (let i = 0; i < rays.length; i++) if (test(rays[i])) setBit(bits, i);
  return bits;
}
