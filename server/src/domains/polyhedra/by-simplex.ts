import { approximate } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import { blankBounds, type Bounds } from '../bounds';
import {
  allHoldAt,
  inequalitiesOf,
  holdsAt,
  keyOf,
  negation,
  slackAt,
  type Constraint,
  type System,
} from '../constraint';
import { inhabited } from '../domain';
import { ascending } from '../minimal-subset';
import { FloatSimplex, hasLongNumbers } from './float-simplex';
import type { Polyhedron } from './polyhedron';
import { Simplex } from './simplex';

/** A polyhedron known by its constraints alone, for when its generators are too many. */
export class SimplexPolyhedron implements Polyhedron {
  readonly footprint: number;
  private sample: Point;
  private isLong: boolean | undefined;
  private stated: Set<string> | undefined;

  private constructor(
    readonly system: System,
    private readonly simplex: Simplex,
    private readonly dimension: number,
  ) {
    this.footprint = system.length * dimension;
    this.sample = simplex.point();
  }

  static of(system: System, dimension: number): SimplexPolyhedron | undefined {
    const simplex = Simplex.of(system, dimension);
    return simplex && new SimplexPolyhedron(system, simplex, dimension);
  }

  get defining(): System {
    return this.system;
  }

  with(constraints: System): Polyhedron | undefined {
    const simplex = this.simplex.with(constraints);
    return simplex && new SimplexPolyhedron([...this.system, ...constraints], simplex, this.dimension);
  }

  entails(constraint: Constraint): boolean {
    if (!holdsAt(constraint, this.sample)) return false;
    this.stated ??= new Set(this.system.flatMap(inequalitiesOf).map(keyOf));
    const { stated } = this;
    return inequalitiesOf(constraint).every((half) => stated.has(keyOf(half)) || this.staysWithin(half));
  }

  private staysWithin(inequality: Constraint): boolean {
    const extreme = this.inDoubles?.extreme(inequality.variables, inequality.coefficients);
    const slack = extreme && slackAt(inequality, extreme);
    return slack === undefined || (slack === 0 && inequality.relation === '<')
      ? staysWithin(this.simplex, inequality)
      : slack >= 0;
  }

  /** Made anew for each question, so that no budget depends on a cache. */
  private get inDoubles(): FloatSimplex | undefined {
    this.isLong ??= hasLongNumbers(this.system);
    return this.isLong ? new FloatSimplex(this.system, this.sample) : undefined;
  }

  extreme(variables: readonly number[], coefficients: Vector): Vector {
    return this.inDoubles?.extreme(variables, coefficients) ?? this.simplex.extreme(variables, coefficients);
  }

  point(): Point {
    return this.sample;
  }

  /** Also moves the sample from a vertex to the middle of the extremes, where it tells shapes apart far better. */
  bounds(): Bounds {
    const bounds = blankBounds(2 * this.dimension);
    const middle = new Array<number>(this.dimension).fill(0);
    for (let side = 0; side < bounds.length; side++) {
      const direction = side & 1 ? 1 : -1;
      const extreme = this.extreme([side >> 1], [direction]);
      bounds[side] = extreme[0] === 0 ? direction * Infinity : approximate(extreme[(side >> 1) + 1], extreme[0]);
      const point = extreme[0] === 0 ? this.sample : extreme;
      for (let variable = 0; variable < this.dimension; variable++)
        middle[variable] += approximate(point[variable + 1], point[0]) / bounds.length;
    }
    // Doubles only suggest the point; it is checked exactly.
    const suggested = [1, 1024].map((denominator) => [
      denominator,
      ...middle.map((value) => Math.round(value * denominator) + 0),
    ]);
    this.sample =
      suggested.find((point) => point.every(Number.isSafeInteger) && allHoldAt(this.system, point)) ?? this.sample;
    return bounds;
  }

  irredundant(system: System): number[] {
    const inDoubles = hasLongNumbers(system) ? new FloatSimplex(system, this.sample) : undefined;
    const roles = system.map((constraint) => inDoubles?.roleOf(constraint));
    const inRole = (role: (typeof roles)[number]): number[] =>
      [...system.keys()].filter((index) => roles[index] === role);
    return irredundantBySimplex(system, inRole(undefined), this.dimension, inRole('needed'));
  }
}

function staysWithin(simplex: Simplex, inequality: Constraint): boolean {
  if (inequality.relation === '<') return simplex.with([negation(inequality)]) === undefined;
  return slackAt(inequality, simplex.extreme(inequality.variables, inequality.coefficients, inequality.bound)) >= 0;
}

/**
 * Goes through the given constraints of a satisfiable system from the last, and drops each that the
 * remaining ones imply. Halving shares the dictionaries: O(m log m) constraints are added in all.
 * Those known to be `needed` are kept besides.
 */
export function irredundantBySimplex(
  system: System,
  indices: readonly number[],
  dimension: number,
  needed: readonly number[] = [],
): number[] {
  const extended = (base: Simplex | undefined, more: readonly number[]): Simplex =>
    inhabited(base?.with(more.map((index) => system[index])));
  const keep = (others: Simplex, open: readonly number[]): number[] => {
    if (open.length <= 1)
      return open.filter((index) => !inequalitiesOf(system[index]).every((half) => staysWithin(others, half)));
    const early = open.slice(0, open.length >> 1);
    const late = keep(extended(others, early), open.slice(early.length));
    return [...keep(extended(others, late), early), ...late];
  };
  const kept = indices.length === 0 ? [] : keep(extended(Simplex.of([], dimension), needed), indices);
  return [...needed, ...kept].sort(ascending);
}
