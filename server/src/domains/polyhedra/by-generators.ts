import { bitsBelow, countCommon, intersection, isSubset, setBit, type Bits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import { add, approximate, neg, sign } from '../../numbers/int';
import { compareRatios, type Point } from '../../numbers/rational';
import { dot, makePrimitive, negated, unitVector, zeros, type Vector } from '../../numbers/vector';
import { blankBounds, type Bounds } from '../bounds';
import { toRow, type Constraint, type System } from '../constraint';
import { ascending } from '../minimal-subset';
import { irredundantBySimplex, SimplexPolyhedron } from './by-simplex';
import { cut, wholeSpace, type Cone, type Ray } from './cone';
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

  get footprint(): number {
    return (this.rows.length + this.cone.rays.length + this.cone.lines.length) * (this.dimension + 16);
  }

  with(constraints: System): Polyhedron | undefined {
    const system = [...this.system, ...constraints];
    const rows = [...this.rows];
    const strictRows = [...this.strictRows];
    let { cone } = this;
    for (const constraint of constraints) {
      const row = toRow(constraint, this.dimension + 1);
      rows.push(row);
      if (constraint.relation === '<') setBit(strictRows, cone.rowCount);
      cone = cut(cone, row, constraint.relation === '=');
      if (cone.rays.length > this.generatorLimit) return SimplexPolyhedron.of(system, this.dimension);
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
    if (dot(row, this.sample) < 0) return false;
    for (const line of lines) if (dot(row, line) !== 0) return false;
    for (const ray of rays) {
      const slack = dot(row, ray.vector);
      if (slack < 0 || (slack > 0 && relation === '=')) return false;
    }
    return relation !== '<' || !this.hasPointOn(rays.filter((ray) => dot(row, ray.vector) === 0));
  }

  /** Whether the closure holds this vertex, or recedes along this ray. */
  subsumes(vector: Vector): boolean {
    spend(vector.length * this.rows.length);
    for (let i = this.rows.length - 1; i >= 0; i--) {
      const slack = dot(this.rows[i], vector);
      if (slack < 0 || (slack > 0 && this.system[i].relation === '=')) return false;
    }
    return true;
  }

  extreme(variables: readonly number[], coefficients: Vector): Vector {
    const form = toRow(
      { variables, coefficients: coefficients.map(neg), relation: '<=', bound: 0 },
      this.dimension + 1,
    );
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

  /**
   * By the face that each constraint touches. A facet needs one constraint, a strict one if any is.
   * A smaller face needs one only to be cut off, unless a face around it is cut off already.
   */
  irredundant(system: System): number[] {
    const { rays } = this.cone;
    const everything = bitsBelow(rays.length);
    const vertices = facesWhere(rays, isVertex);
    spend(system.length * (system.length + rays.length * this.dimension));
    const faces = system.map((constraint) => {
      const row = toRow(constraint, this.dimension + 1);
      return facesWhere(rays, (ray) => dot(row, ray.vector) === 0);
    });
    const equalities: number[] = [];
    const touching: number[] = [];
    faces.forEach((face, index) => {
      if (isSubset(everything, face)) equalities.push(index);
      else if (countCommon(face, vertices) > 0) touching.push(index);
    });
    const isStrict = (index: number): boolean => system[index].relation === '<';
    const replaces = (other: number, index: number): boolean => {
      if (other === index || !isSubset(faces[index], faces[other]) || (isStrict(index) && !isStrict(other)))
        return false;
      return other < index || isStrict(other) !== isStrict(index) || !isSubset(faces[other], faces[index]);
    };
    const needed = touching.filter((index) => !touching.some((other) => replaces(other, index)));
    if (equalities.length > 0) needed.push(...irredundantBySimplex(system, equalities, this.dimension));
    return needed.sort(ascending);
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
