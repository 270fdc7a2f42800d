import { mul } from '../../numbers/int';
import type { Point, Ratio } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import { halfSpaces, holdsAt, keyOf, negation, type Constraint } from '../constraint';
import { ascending } from '../minimal-subset';
import type { Polyhedron } from './polyhedron';
import { Simplex } from './simplex';

/** A polyhedron known by its constraints alone, for when its generators are too many. */
export class SimplexPolyhedron implements Polyhedron {
  readonly footprint: number;
  private readonly sample: Point;
  private stated: Set<string> | undefined;

  private constructor(
    readonly system: readonly Constraint[],
    private readonly simplex: Simplex,
    private readonly dimension: number,
  ) {
    this.footprint = system.length * dimension;
    this.sample = simplex.point();
  }

  static of(system: readonly Constraint[], dimension: number): SimplexPolyhedron | undefined {
    const simplex = Simplex.of(system, dimension);
    return simplex && new SimplexPolyhedron(system, simplex, dimension);
  }

  with(constraints: readonly Constraint[]): Polyhedron | undefined {
    const simplex = this.simplex.with(constraints);
    return simplex && new SimplexPolyhedron([...this.system, ...constraints], simplex, this.dimension);
  }

  entails(constraint: Constraint): boolean {
    if (!holdsAt(constraint, this.sample)) return false;
    this.stated ??= new Set(this.system.flatMap(halfSpaces).map(keyOf));
    const { stated } = this;
    return halfSpaces(constraint).every((half) => stated.has(keyOf(half)) || staysWithin(this.simplex, half));
  }

  supremum(variables: readonly number[], coefficients: Vector): Ratio | undefined {
    return this.simplex.supremum(variables, coefficients);
  }

  point(): Point {
    return this.sample;
  }

  irredundant(system: readonly Constraint[]): number[] {
    return irredundantBySimplex(system, [...system.keys()], this.dimension);
  }
}

function staysWithin(simplex: Simplex, inequality: Constraint): boolean {
  if (inequality.relation === '<') return simplex.with([negation(inequality)]) === undefined;
  const supremum = simplex.supremum(inequality.variables, inequality.coefficients, inequality.bound);
  return supremum !== undefined && supremum.numerator <= mul(inequality.bound, supremum.denominator);
}

/**
 * Goes through the given constraints of a satisfiable system from the last, and drops each that the
 * remaining ones imply. Halving shares the dictionaries: O(m log m) constraints are added in all.
 */
export function irredundantBySimplex(system: readonly Constraint[], indices: readonly number[], dimension: number): number[] {
  const extended = (base: Simplex | undefined, more: readonly number[]): Simplex => {
    const simplex = base?.with(more.map((index) => system[index]));
    if (!simplex) throw new Error('A part of a satisfiable system is unsatisfiable.');
    return simplex;
  };
  const keep = (others: Simplex, open: readonly number[]): number[] => {
    if (open.length <= 1) return open.filter((index) => !halfSpaces(system[index]).every((half) => staysWithin(others, half)));
    const early = open.slice(0, open.length >> 1);
    const late = keep(extended(others, early), open.slice(early.length));
    return [...keep(extended(others, late), early), ...late];
  };
  return keep(extended(Simplex.of([], dimension), []), indices).sort(ascending);
}
