import { spend } from '../../numbers/budget';
import type { Int } from '../../numbers/int';
import type { Bounds } from '../bounds';
import { withRelation, type Constraint, type Direction, type System } from '../constraint';
import { boundsOfRays } from '../polyhedra/packed';
import {
  DOES_NOT_FIT,
  largestEntryOf,
  MOST_PACKED_VARIABLES,
  packedCone,
  type PackedCone,
} from '../polyhedra/packed-cone';
import { promisesMoreVertices } from '../polyhedra/polyhedra-domain';
import type { Guess } from './grid';
import { SimplexRelaxation, type Relaxation } from './relaxation';

/** Below this a product is exact, and a quotient that is not whole does not round to a whole number. */
const EXACT = 2 ** 52;
const MOST_PROMISED = 64;
/** How far along its rays an unbounded polyhedron is tried. */
const DEPTHS = [0, 1, 4, 32];

export function relaxationOf(system: System, dimension: number): Relaxation | undefined {
  return dimension > MOST_PACKED_VARIABLES || promisesMoreVertices(system, MOST_PROMISED)
    ? SimplexRelaxation.of(system, dimension)
    : VertexRelaxation.of([], undefined, system, dimension);
}

/** The usual relaxation, with few vertices and small numbers. Each question is one pass over its generators. */
class VertexRelaxation implements Relaxation {
  readonly isCheap = true;
  private readonly largest: number;

  private constructor(
    readonly system: System,
    private readonly cone: PackedCone,
  ) {
    this.largest = largestEntryOf(cone);
  }

  static of(old: System, start: PackedCone | undefined, added: System, dimension: number): Relaxation | undefined {
    const system = old.concat(added);
    const cone = packedCone(start, added, dimension + 1);
    if (cone === DOES_NOT_FIT) return SimplexRelaxation.of(system, dimension);
    if (cone.masks.every((mask) => mask & 1)) return undefined;
    const { defining } = cone;
    const kept =
      defining.length < system.length
        ? system.filter((own, at) => defining.includes(own) && system.indexOf(own) === at)
        : system;
    return new VertexRelaxation(kept, cone);
  }

  get footprint(): number {
    const { rows, rays, lines } = this.cone;
    return 40 + rows.length + 2 * rays.length + lines.length;
  }

  with(constraints: System): Relaxation | undefined {
    return VertexRelaxation.of(this.system, this.cone, constraints, this.cone.length - 1);
  }

  entails(constraint: Constraint): boolean {
    if (!this.fits(constraint, constraint.bound)) return this.plain().entails(constraint);
    const { length, rays, lines } = this.cone;
    spend(rays.length);
    const bound = Number(constraint.bound);
    for (let at = 0; at < rays.length; at += length) {
      const slack = bound * rays[at] - valueOn(constraint, rays, at);
      if (slack < 0 || (slack > 0 && constraint.relation === '=')) return false;
    }
    for (let at = 0; at < lines.length; at += length) if (valueOn(constraint, lines, at) !== 0) return false;
    return true;
  }

  ceiling(direction: Direction): Int | undefined {
    if (!this.fits(direction, 0)) return this.plain().ceiling(direction);
    const { length, rays, lines } = this.cone;
    spend(rays.length);
    for (let at = 0; at < lines.length; at += length) if (valueOn(direction, lines, at) !== 0) return undefined;
    let most = -Infinity;
    for (let at = 0; at < rays.length; at += length) {
      // A ray gives ±∞, or NaN if it leaves the form alone.
      const value = valueOn(direction, rays, at) / rays[at];
      if (value > most) most = value;
    }
    return most === Infinity ? undefined : Math.floor(most) + 0;
  }

  private fits({ coefficients }: Direction, constant: Int): boolean {
    let weight = Math.abs(Number(constant));
    for (let i = 0; i < coefficients.length; i++) weight += Math.abs(Number(coefficients[i]));
    return weight * this.largest <= EXACT;
  }

  private plain(): Relaxation {
    return SimplexRelaxation.of(this.system, this.cone.length - 1) as Relaxation;
  }

  bounds(): Bounds {
    const { length, rays, lines } = this.cone;
    spend(rays.length);
    const bounds = boundsOfRays(this.cone);
    for (let side = 0; side < bounds.length; side += 2) {
      let isFree = false;
      for (let at = 1 + side / 2; at < lines.length; at += length) isFree ||= lines[at] !== 0;
      bounds[side] = isFree ? -Infinity : Math.ceil(bounds[side]) + 0;
      bounds[side + 1] = isFree ? Infinity : Math.floor(bounds[side + 1]) + 0;
    }
    return bounds;
  }

  /** An inequality is left out if it touches no vertex, or only a part of what another does. */
  facets(): System {
    const { defining, masks } = this.cone;
    spend(defining.length * (masks.length + defining.length));
    const everywhere = masks.reduce((common, mask) => common & mask);
    const bits = this.system.map((constraint) => 2 << defining.indexOf(constraint));
    const around = bits.map((bit) => masks.reduce((common, mask) => (mask & bit ? common & mask : common), -1));
    const isWithin = (own: number, other: number): boolean =>
      (around[own] & bits[other] & ~everywhere) !== 0 && (other < own || (around[other] & bits[own]) === 0);
    return this.system.flatMap((constraint, own) => {
      if (everywhere & bits[own]) return constraint.relation === '=' ? constraint : withRelation(constraint, '=');
      return around[own] & 1 || bits.some((_, other) => other !== own && isWithin(own, other)) ? [] : constraint;
    });
  }

  /** The mean of the vertices, and from there ever further along all rays. */
  guesses(face?: Constraint): Guess[] {
    const { length, rays } = this.cone;
    spend(2 * rays.length);
    const middle = new Array<number>(length).fill(0);
    let outwards: number[] | undefined;
    for (let at = 0; at < rays.length; at += length) {
      if (face && Number(face.bound) * rays[at] !== valueOn(face, rays, at)) continue;
      if (rays[at] !== 0) for (let k = 0; k < length; k++) middle[k] += rays[at + k] / rays[at];
      else {
        outwards ??= new Array<number>(length).fill(0);
        for (let k = 0; k < length; k++) outwards[k] += rays[at + k];
      }
    }
    const [vertices] = middle;
    if (vertices === 0) return [];
    for (let k = 0; k < length; k++) middle[k] /= vertices;
    return outwards ? DEPTHS.map((depth) => middle.map((value, k) => value + depth * outwards[k])) : [middle];
  }

  /** Its vertices, and points far along each ray and line. */
  outline(): Guess[] {
    const { length, rays, lines } = this.cone;
    const vertices: Guess[] = [];
    const directions: Guess[] = [];
    for (let at = 0; at < rays.length; at += length) {
      const vector = rays.slice(at, at + length);
      if (rays[at] === 0) directions.push(vector);
      else vertices.push(vector.map((entry) => entry / rays[at]));
    }
    for (let at = 0; at < lines.length; at += length)
      for (const sign of [1, -1]) directions.push(lines.slice(at, at + length).map((entry) => sign * entry));
    const far = (direction: Guess, i: number): Guess =>
      vertices[i % vertices.length].map((value, k) => value + 1000 * direction[k]);
    return [...vertices, ...directions.map(far)];
  }
}

function valueOn({ variables, coefficients }: Direction, vectors: readonly number[], at: number): number {
  let sum = 0;
  for (let i = 0; i < variables.length; i++) sum += Number(coefficients[i]) * vectors[at + 1 + variables[i]];
  return sum;
}
