import { setBit, type Bits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import { hashWith } from '../../numbers/hash';
import { MAX_SAFE } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { makePrimitive, type Vector } from '../../numbers/vector';
import { blankBounds, type Bounds } from '../bounds';
import type { Constraint, Relation, System } from '../constraint';
import { Side, type Facets } from '../domain';
import { GeneratorPolyhedron } from './by-generators';
import { irredundantByFaces, isReplaced } from './faces';
import { DOES_NOT_FIT, packedCone, writeRow, type PackedCone } from './packed-cone';
import type { Polyhedron } from './polyhedron';

const MOST_VARIABLES = 8;
const row = new Float64Array(MOST_VARIABLES + 1);

/** The product of any row and any centre within these is exact. */
const HEAVIEST_ROW = 2 ** 19;
const LARGEST_CENTRE = MAX_SAFE / HEAVIEST_ROW;

/**
 * The usual polyhedron: few variables, few constraints, no line and small numbers. It answers as a
 * `GeneratorPolyhedron` does, from flat arrays and without allocating, and hands the rare questions to one.
 */
export class PackedPolyhedron implements Polyhedron {
  private plain: GeneratorPolyhedron | undefined = undefined;

  private constructor(
    readonly system: System,
    private readonly cone: PackedCone,
    /** The sum of the rays, then each constraint's slack there. */
    private readonly centre: readonly number[],
    private readonly strictRows: number,
    private readonly equalities: number,
    private readonly generatorLimit: number,
  ) {}

  /** Undefined if it is empty. `start` is the cone of the constraints before `added`. */
  static of(
    system: System,
    dimension: number,
    generatorLimit: number,
    start?: PackedCone,
    added = system,
  ): PackedPolyhedron | undefined | typeof DOES_NOT_FIT {
    if (dimension > MOST_VARIABLES || system.length < dimension) return DOES_NOT_FIT;
    const cone = packedCone(start, added, dimension + 1);
    if (cone === DOES_NOT_FIT || cone.lines.length > 0 || cone.masks.length > generatorLimit) return DOES_NOT_FIT;
    const centre = centreOf(cone);
    if (!centre) return DOES_NOT_FIT;
    const strictRows = rowsWith(cone, '<');
    let common = -1;
    for (const mask of cone.masks) common &= mask;
    if (common & (strictRows | 1)) return undefined;
    return new PackedPolyhedron(system, cone, centre, strictRows, rowsWith(cone, '='), generatorLimit);
  }

  get defining(): System {
    return this.cone.defining;
  }

  get footprint(): number {
    return this.system.length + this.cone.rows.length + 2 * this.cone.rays.length + 60;
  }

  unpacked(): GeneratorPolyhedron {
    const { length, defining, rays, masks } = this.cone;
    return (this.plain ??= GeneratorPolyhedron.ofCone(
      defining,
      {
        lines: [],
        rays: masks.map((mask, i) => ({ vector: rays.slice(i * length, (i + 1) * length), saturated: [mask] })),
        rowCount: defining.length + 1,
        pointedDimension: length,
      },
      length - 1,
      this.generatorLimit,
    ));
  }

  with(constraints: System): Polyhedron | undefined {
    const system = [...this.system, ...constraints];
    const dimension = this.cone.length - 1;
    const packed = PackedPolyhedron.of(system, dimension, this.generatorLimit, this.cone, constraints);
    return packed === DOES_NOT_FIT ? GeneratorPolyhedron.universe(dimension, this.generatorLimit).with(system) : packed;
  }

  entails(constraint: Constraint): boolean {
    spend(this.cone.rays.length);
    if (writeRow(constraint, row, this.cone.length) > HEAVIEST_ROW) return this.unpacked().entails(constraint);
    const { length, rays, masks } = this.cone;
    let face = -1;
    for (let i = 0; i < masks.length; i++) {
      const slack = slackOfRow(rays, i * length, length);
      if (slack === 0) face &= masks[i];
      else if (slack < 0 || constraint.relation === '=') return false;
    }
    return constraint.relation !== '<' || this.lacksFace(face);
  }

  /** Given the rows that all its rays saturate: a face has no point if it lies at infinity or on a strict constraint. */
  private lacksFace(saturated: number): boolean {
    return (saturated & (this.strictRows | 1)) !== 0;
  }

  private satisfiesRow(other: PackedPolyhedron, index: number): boolean {
    const { length, rays, masks } = this.cone;
    const { rows } = other.cone;
    const bit = 2 << index;
    let face = -1;
    for (let i = 0; i < masks.length; i++) {
      const slack = product(rows, index * length, rays, i * length, length);
      if (slack === 0) face &= masks[i];
      else if (slack < 0 || other.equalities & bit) return false;
    }
    return (other.strictRows & bit) === 0 || this.lacksFace(face);
  }

  /** Whether the closure holds the vertex at this place, or recedes along the ray. */
  private subsumes(vectors: readonly number[], at: number): boolean {
    const { length, rows, defining } = this.cone;
    for (let index = defining.length - 1; index >= 0; index--) {
      const slack = product(rows, index * length, vectors, at, length);
      if (slack < 0 || (slack > 0 && this.equalities & (2 << index))) return false;
    }
    return true;
  }

  contains(inner: PackedPolyhedron): boolean {
    spend(this.cone.rows.length);
    if (!this.subsumes(inner.centre, 0)) return false;
    spend(this.defining.length * inner.cone.rays.length);
    return this.defining.every((_, index) => inner.satisfiesRow(this, index));
  }

  /**
   * Whether the segment between the two centres leaves both closures. Its points are this centre plus s times the
   * other's: they leave this shape above one s, and the other below another. Each s is one quotient of exact
   * numbers, and rounding never reverses an order.
   */
  hasGapTowards(other: PackedPolyhedron): boolean {
    const { length, rows } = this.cone;
    const otherRows = other.cone.rows;
    spend(rows.length + otherRows.length);
    let exit = Infinity;
    for (let at = 0, index = length; at < rows.length; at += length, index++) {
      const slack = product(rows, at, other.centre, 0, length);
      if (slack < 0) exit = Math.min(exit, this.centre[index] / -slack);
    }
    for (let at = 0, index = length; at < otherRows.length; at += length, index++) {
      const slack = product(otherRows, at, this.centre, 0, length);
      if (slack < 0 && exit < -slack / Math.abs(other.centre[index])) return true;
    }
    return false;
  }

  /** As `someGeneratorEscapes`. The constraints that the other's centre is beyond come first: they need no search. */
  escapes(other: PackedPolyhedron): boolean {
    const { length, rows, defining } = this.cone;
    let plainlyViolated = 0;
    for (let index = 0; index < defining.length; index++)
      if (product(rows, index * length, other.centre, 0, length) < 0) plainlyViolated |= 2 << index;
    if (this.escapesOn(plainlyViolated, other)) return true;
    spend(defining.length * other.cone.rays.length);
    let violated = 0;
    for (let index = 0; index < defining.length; index++)
      if (!(plainlyViolated & (2 << index)) && !other.satisfiesRow(this, index)) violated |= 2 << index;
    return this.escapesOn(violated, other);
  }

  private escapesOn(violated: number, other: PackedPolyhedron): boolean {
    const { length, rays, masks } = this.cone;
    spend(rays.length + other.cone.rows.length);
    for (let i = 0; i < masks.length; i++) if (masks[i] & violated && !other.subsumes(rays, i * length)) return true;
    return false;
  }

  get isSolid(): boolean {
    return this.cone.masks.reduce((common, mask) => common & mask) === 0;
  }

  /** A facet is known by its rays, which are primitive. A constraint that touches only a smaller face gives a key too. */
  facetKeys(): number[] {
    const { length, rays, masks, defining } = this.cone;
    const keys = defining.map(() => 0);
    for (let i = 0; i < masks.length; i++) {
      let hash = 0;
      for (let at = i * length; at < (i + 1) * length; at++) hash = hashWith(hash, rays[at]);
      for (let rest = masks[i] >>> 1; rest !== 0; rest &= rest - 1) keys[31 - Math.clz32(rest & -rest)] ^= hash;
    }
    return keys;
  }

  /** Of a solid one: `irredundant` on its own constraints, whose faces the masks know already. */
  minimalSystem(): System {
    const { rays, masks, defining } = this.cone;
    spend(defining.length * rays.length);
    // For each constraint, the rows that all its rays saturate. Bit 0 says that it has no vertex.
    const around = defining.map(() => -1);
    for (const mask of masks)
      for (let rest = mask >>> 1; rest !== 0; rest &= rest - 1) around[31 - Math.clz32(rest & -rest)] &= mask;
    const isStrict = (index: number): boolean => (this.strictRows & (2 << index)) !== 0;
    const liesOn = (index: number, other: number): boolean => (around[index] & (2 << other)) !== 0;
    return defining.filter(
      (_, index) => (around[index] & 1) === 0 && !isReplaced(index, defining.length, liesOn, isStrict),
    );
  }

  sideOf(owner: PackedPolyhedron, index: number): Side {
    const { length, rays } = this.cone;
    const { rows } = owner.cone;
    const middle = product(rows, index * length, this.centre, 0, length);
    if (middle === 0) return Side.Astride;
    for (let at = 0; at < rays.length; at += length)
      if (middle * product(rows, index * length, rays, at, length) < 0) return Side.Astride;
    return middle > 0 ? Side.Below : Side.Above;
  }

  extreme(variables: readonly number[], coefficients: Vector): Vector {
    return this.unpacked().extreme(variables, coefficients);
  }

  point(): Point {
    return makePrimitive(this.centre.slice(0, this.cone.length));
  }

  bounds(): Bounds {
    return boundsOfRays(this.cone);
  }

  irredundant(system: System): number[] {
    const { length, rays, masks } = this.cone;
    spend(system.length * (system.length + rays.length));
    const faces: Bits[] = [];
    for (const constraint of system) {
      if (writeRow(constraint, row, length) > HEAVIEST_ROW) return this.unpacked().irredundant(system);
      const face: number[] = [];
      for (let i = 0; i < masks.length; i++) if (slackOfRow(rays, i * length, length) === 0) setBit(face, i);
      faces.push(face);
    }
    const vertices: number[] = [];
    for (let i = 0; i < masks.length; i++) if (rays[i * length] !== 0) setBit(vertices, i);
    return irredundantByFaces(system, faces, vertices, masks.length, length - 1);
  }
}

/** Only packed polyhedra count as solid. */
export const PACKED_FACETS: Facets<Polyhedron> = {
  isSolid: (shape) => shape instanceof PackedPolyhedron && shape.isSolid,
  keysOf: (shape: PackedPolyhedron) => shape.facetKeys(),
  hyperplanes: {
    countOf: (shape) => shape.defining.length,
    sideOf: (shape: PackedPolyhedron, owner: PackedPolyhedron, index) => shape.sideOf(owner, index),
  },
};

function product(
  rows: readonly number[],
  from: number,
  vectors: readonly number[],
  at: number,
  length: number,
): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += rows[from + k] * vectors[at + k];
  return sum;
}

function slackOfRow(vectors: readonly number[], at: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += row[k] * vectors[at + k];
  return sum;
}

function rowsWith({ defining }: PackedCone, relation: Relation): number {
  let mask = 0;
  for (let index = 0; index < defining.length; index++) if (defining[index].relation === relation) mask |= 2 << index;
  return mask;
}

/** Undefined if a row, a ray or the centre is too large for exact products. */
function centreOf({ length, defining, rows, rays }: PackedCone): number[] | undefined {
  const centre = blankBounds(length + defining.length);
  for (let k = 0; k < length; k++) {
    let sum = 0;
    let magnitude = 0;
    for (let at = k; at < rays.length; at += length) {
      sum += rays[at];
      magnitude += Math.abs(rays[at]);
    }
    if (magnitude > LARGEST_CENTRE) return undefined;
    centre[k] = sum;
  }
  for (let index = 0; index < defining.length; index++) {
    let weight = 0;
    for (let k = 0; k < length; k++) weight += Math.abs(rows[index * length + k]);
    if (weight > HEAVIEST_ROW) return undefined;
    centre[length + index] = product(rows, index * length, centre, 0, length);
  }
  return centre;
}

/** Of the polyhedron that a cone stands for, leaving its lines aside. */
export function boundsOfRays({ length, rays }: PackedCone): number[] {
  const bounds = blankBounds(2 * (length - 1));
  for (let k = 1; k < length; k++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = 0; at < rays.length; at += length) {
      // A ray gives ±∞, or NaN if it leaves the variable alone.
      const value = rays[at + k] / rays[at];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    bounds[2 * k - 2] = low;
    bounds[2 * k - 1] = high;
  }
  return bounds;
}
