// The closed rational polyhedron around an integer set.

import { approximate, floorDiv, neg, type Int } from '../../numbers/int';
import { blankBounds, type Bounds } from '../bounds';
import type { Constraint, Direction, System } from '../constraint';
import { SimplexPolyhedron } from '../polyhedra/by-simplex';
import { PolyhedraDomain } from '../polyhedra/polyhedra-domain';
import { supremum, type Polyhedron } from '../polyhedra/polyhedron';
import type { Guess } from './grid';

export interface Relaxation {
  readonly system: System;
  readonly footprint: number;
  /** Whether `ceiling` and `with` cost no more than a pass over its vertices. */
  readonly isCheap: boolean;
  with(constraints: System): Relaxation | undefined;
  entails(constraint: Constraint): boolean;
  /** The greatest whole value of a form, unless it has no bound. */
  ceiling(direction: Direction): Int | undefined;
  /** Rounded inwards. */
  bounds(): Bounds;
  /** The same polyhedron with its equalities stated, and few redundant constraints. */
  facets(): System;
  /** Points that are likely to round to one of its own. With a constraint, points of the face that it touches. */
  guesses(face?: Constraint): Guess[];
  /** Points far apart on its boundary. */
  outline(): readonly Guess[];
}

/** For what `VertexRelaxation` cannot take. */
export class SimplexRelaxation implements Relaxation {
  readonly isCheap = false;
  private found: { readonly bounds: Bounds; readonly extremes: readonly Guess[] } | undefined;

  private constructor(private readonly polyhedron: Polyhedron) {}

  static of(system: System, dimension: number): Relaxation | undefined {
    const polyhedron = SimplexPolyhedron.of(system, dimension);
    return polyhedron && new SimplexRelaxation(polyhedron);
  }

  get system(): System {
    return this.polyhedron.system;
  }

  get footprint(): number {
    return this.polyhedron.footprint + 2 * this.dimension * (this.dimension + 6);
  }

  private get dimension(): number {
    return this.polyhedron.point().length - 1;
  }

  with(constraints: System): Relaxation | undefined {
    const polyhedron = this.polyhedron.with(constraints);
    return polyhedron && new SimplexRelaxation(polyhedron);
  }

  entails(constraint: Constraint): boolean {
    return this.polyhedron.entails(constraint);
  }

  ceiling({ variables, coefficients }: Direction): Int | undefined {
    const limit = supremum(this.polyhedron, variables, coefficients);
    return limit && floorDiv(limit.numerator, limit.denominator);
  }

  /** The points that attain them are its outline. */
  bounds(): Bounds {
    if (this.found) return this.found.bounds;
    const bounds = blankBounds(2 * this.dimension);
    const extremes: Guess[] = [];
    for (let side = 0; side < bounds.length; side++) {
      const direction = side & 1 ? 1 : -1;
      const extreme = this.polyhedron.extreme([side >> 1], [direction]);
      const [denominator, value] = [extreme[0], extreme[(side >> 1) + 1]];
      const limit = denominator === 0 ? Infinity : approximate(floorDiv(side & 1 ? value : neg(value), denominator), 1);
      bounds[side] = direction * limit + 0;
      if (denominator !== 0) extremes.push(extreme.map((entry) => approximate(entry, denominator)));
    }
    this.found = { bounds, extremes };
    return bounds;
  }

  facets(): System {
    return new PolyhedraDomain(this.dimension).constraints(this.polyhedron);
  }

  guesses(face?: Constraint): Guess[] {
    const point = this.polyhedron.point();
    return face ? [] : [point.map((entry) => approximate(entry, point[0]))];
  }

  outline(): readonly Guess[] {
    this.bounds();
    return this.found?.extremes ?? [];
  }
}
