import { add, floorDiv, neg, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { negated, type Vector } from '../../numbers/vector';
import {
  allHoldAt,
  halfSpaces,
  holdsAt,
  negation,
  roundInwards,
  slackAt,
  type Constraint,
  type System,
} from '../constraint';
import { SimplexPolyhedron } from '../polyhedra/by-simplex';
import { supremum, type Polyhedron } from '../polyhedra/polyhedron';
import { integerPoint } from './omega';

function valueAt(variables: readonly number[], coefficients: Vector, point: Point): Int {
  return neg(slackAt({ variables, coefficients, relation: '<=', bound: 0 }, point));
}

/** The integer points of a polyhedron, of which one is known. */
export class IntegerSet {
  /** The sample, and the points that attain each variable's bounds once those are known. */
  readonly landmarks: Point[];

  private constructor(
    readonly relaxation: Polyhedron,
    readonly sample: Point,
  ) {
    this.landmarks = [sample];
  }

  static of(system: System, dimension: number): IntegerSet | undefined {
    return IntegerSet.within(SimplexPolyhedron.of(system.map(roundInwards), dimension), []);
  }

  private static within(relaxation: Polyhedron | undefined, known: readonly Point[]): IntegerSet | undefined {
    if (!relaxation) return undefined;
    const { system } = relaxation;
    const vertex = relaxation.point();
    const sample =
      known.find((point) => allHoldAt(system, point)) ??
      (vertex[0] === 1 ? vertex : integerPoint(system, vertex.length - 1));
    return sample && new IntegerSet(relaxation, sample);
  }

  /** Rounded inwards. */
  get system(): System {
    return this.relaxation.system;
  }

  with(constraint: Constraint): IntegerSet | undefined {
    return IntegerSet.within(this.relaxation.with([roundInwards(constraint)]), this.landmarks);
  }

  entails(constraint: Constraint): boolean {
    if (!this.landmarks.every((point) => holdsAt(constraint, point))) return false;
    return halfSpaces(constraint).every((half) => this.relaxation.entails(half) || !this.with(negation(half)));
  }

  /** A point where a linear form is greatest. The set is unbounded in just the directions that its relaxation is (Meyer). */
  greatest(variables: readonly number[], coefficients: Vector): Point | undefined {
    const limit = supremum(this.relaxation, variables, coefficients);
    if (!limit) return undefined;
    let best = this.sample;
    let high = floorDiv(limit.numerator, limit.denominator);
    // The limit is usually attained, so the bisection starts there.
    for (
      let goal = high;
      valueAt(variables, coefficients, best) < high;
      goal = floorDiv(add(add(valueAt(variables, coefficients, best), high), 1), 2)
    ) {
      const better = this.with({ variables, coefficients: negated(coefficients), relation: '<=', bound: neg(goal) });
      if (better) best = better.sample;
      else high = add(goal, -1);
    }
    return best;
  }
}
