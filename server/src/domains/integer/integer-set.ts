import { add, floorDiv, mul, neg, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { negated, type Vector } from '../../numbers/vector';
import {
  allHoldAt,
  holdsAt,
  inequalitiesOf,
  isCongruence,
  negation,
  reversed,
  roundInwards,
  valueAt,
  type Constraint,
  type System,
} from '../constraint';
import { SimplexPolyhedron } from '../polyhedra/by-simplex';
import { supremum, type Polyhedron } from '../polyhedra/polyhedron';
import { integerPoint } from './integer-point';

/** The integer points of a polyhedron that satisfy some congruences. One of them is known. */
export class IntegerSet {
  /** The sample, and the points that attain each variable's bounds once those are known. */
  readonly landmarks: Point[];

  private constructor(
    readonly relaxation: Polyhedron,
    readonly congruences: System,
    /** The relaxation's constraints, which are rounded inwards, and the congruences. */
    readonly system: System,
    readonly sample: Point,
  ) {
    this.landmarks = [sample];
  }

  static of(system: System, dimension: number): IntegerSet | undefined {
    const linear = system.filter((constraint) => !isCongruence(constraint)).map(roundInwards);
    return IntegerSet.within(SimplexPolyhedron.of(linear, dimension), system.filter(isCongruence), []);
  }

  private static within(
    relaxation: Polyhedron | undefined,
    congruences: System,
    known: readonly Point[],
  ): IntegerSet | undefined {
    if (!relaxation) return undefined;
    const system = congruences.length === 0 ? relaxation.system : [...relaxation.system, ...congruences];
    const vertex = relaxation.point();
    const sample =
      known.find((point) => allHoldAt(system, point)) ??
      (vertex[0] === 1 && allHoldAt(congruences, vertex) ? vertex : integerPoint(system, vertex.length - 1));
    return sample && new IntegerSet(relaxation, congruences, system, sample);
  }

  with(constraint: Constraint): IntegerSet | undefined {
    const { relaxation, congruences, landmarks } = this;
    return isCongruence(constraint)
      ? IntegerSet.within(relaxation, [...congruences, constraint], landmarks)
      : IntegerSet.within(relaxation.with([roundInwards(constraint)]), congruences, landmarks);
  }

  entails(constraint: Constraint): boolean {
    return !this.pointOutside(constraint);
  }

  /** A point at which a constraint fails. */
  pointOutside(constraint: Constraint): Point | undefined {
    const known = this.landmarks.find((point) => !holdsAt(constraint, point));
    if (known || isCongruence(constraint)) return known ?? this.pointBetween(constraint);
    for (const half of inequalitiesOf(constraint)) {
      const beyond = this.relaxation.entails(half) ? undefined : this.with(negation(half));
      if (beyond) return beyond.sample;
    }
    return undefined;
  }

  /** A point strictly between two of the hyperplanes of a congruence. */
  private pointBetween({ variables, coefficients, bound, modulus = 1 }: Constraint): Point | undefined {
    const dimension = this.sample.length - 1;
    const past = (offset: Int): Constraint => ({
      variables: [...variables, dimension],
      coefficients: [...coefficients, modulus],
      relation: '<=',
      bound: add(bound, offset),
    });
    const between = [reversed(past(1), '<='), past(add(modulus, -1))];
    return integerPoint([...this.system, ...between], dimension + 1)?.slice(0, dimension + 1);
  }

  /** A point where a linear form is greatest. The set is unbounded in just the directions that its relaxation is (Meyer). */
  greatest(variables: readonly number[], coefficients: Vector): Point | undefined {
    const limit = supremum(this.relaxation, variables, coefficients);
    if (!limit) return undefined;
    let best = this.sample;
    let high = floorDiv(limit.numerator, limit.denominator);
    // The limit is usually attained or nearly so. The goal backs away from it ever faster, until halving is the shorter step.
    for (let retreat: Int = 0; valueAt({ variables, coefficients }, best) < high; retreat = add(mul(4, retreat), 1)) {
      const half = floorDiv(sub(sub(high, valueAt({ variables, coefficients }, best)), 1), 2);
      if (half < retreat) retreat = half;
      const goal = sub(high, retreat);
      const better = this.with({ variables, coefficients: negated(coefficients), relation: '<=', bound: neg(goal) });
      if (better) best = better.sample;
      else high = add(goal, -1);
    }
    return best;
  }
}
