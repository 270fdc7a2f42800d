import type { Point } from '../../numbers/rational';
import { constraintOf, holdsAt, keyOf, type Constraint } from '../constraint';
import { cut, wholeSpace, type Cone } from '../polyhedra/cone';
import { generatorsOf, halfSpacesOfDual } from '../polyhedra/generators';
import type { IntegerSet } from './integer-set';

/**
 * A polyhedron inside the integer hull of some sets: the hull of some of their points and all their
 * directions. A side of it either holds on every set, or gives way to the point furthest beyond it.
 * With the directions fixed, that can happen only finitely often.
 */
export class InnerHull {
  private dual: Cone;
  private readonly proved = new Set<string>();

  constructor(
    private readonly sets: readonly IntegerSet[],
    dimension: number,
  ) {
    this.dual = wholeSpace(dimension + 1);
    for (const { relaxation, sample } of sets) {
      const recession = relaxation.system.map(({ variables, coefficients, relation }) =>
        constraintOf(variables, coefficients, relation, 0),
      );
      for (const { kind, vector } of generatorsOf(recession, dimension))
        if (kind !== 'point') this.dual = cut(this.dual, vector, kind === 'line');
      this.dual = cut(this.dual, sample, false);
    }
  }

  /** Whether a side holds on every set. If not, the hull has grown. */
  private holds(side: Constraint): boolean {
    if (this.proved.has(keyOf(side))) return true;
    const beyond = this.sets.flatMap((set): Point[] =>
      set.entails(side) ? [] : [set.greatest(side.variables, side.coefficients) as Point],
    );
    for (const point of beyond) this.dual = cut(this.dual, point, false);
    if (beyond.length === 0) this.proved.add(keyOf(side));
    return beyond.length === 0;
  }

  /** A constraint that holds on every set and fails at `point`; undefined if the point is in their integer hull. */
  separate(point: Point): Constraint | undefined {
    for (;;) {
      const side = halfSpacesOfDual(this.dual).find((candidate) => !holdsAt(candidate, point));
      if (!side || this.holds(side)) return side;
    }
  }

  /** The constraints of the integer hull itself. */
  complete(): Constraint[] {
    for (;;) {
      const sides = halfSpacesOfDual(this.dual);
      if (sides.every((side) => this.holds(side))) return sides;
    }
  }
}
