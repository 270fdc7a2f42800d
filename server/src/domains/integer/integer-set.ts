import { add, floorDiv, mul, neg, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { negated, weightedSum, type Vector } from '../../numbers/vector';
import {
  allHoldAt,
  constraintOf,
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
import { UNSETTLED } from './branching';
import { relaxationOf } from './by-vertices';
import type { Inside } from './cubes';
import { Grid } from './grid';
import { integerPoint } from './integer-point';
import type { Relaxation } from './relaxation';
import { quickSample } from './sampling';

/** The integer points of a polyhedron that satisfy some congruences. One of them is known. */
export class IntegerSet {
  /** Filled by `insideOf`. */
  inside: Inside | undefined = undefined;

  private constructor(
    readonly relaxation: Relaxation,
    readonly congruences: System,
    /** Of the congruences and the stated equalities. */
    readonly grid: Grid,
    /** The relaxation's constraints, which are rounded inwards, and the congruences. */
    readonly system: System,
    readonly sample: Point,
  ) {}

  static of(system: System, dimension: number): IntegerSet | undefined {
    const grid = Grid.whole(dimension).within(system);
    const linear = system.filter((constraint) => !isCongruence(constraint)).map(roundInwards);
    return grid && IntegerSet.within(relaxationOf(linear, dimension), system.filter(isCongruence), grid);
  }

  private static within(
    relaxation: Relaxation | undefined,
    congruences: System,
    grid: Grid,
    known?: Point,
  ): IntegerSet | undefined {
    if (!relaxation) return undefined;
    const system = congruences.length === 0 ? relaxation.system : [...relaxation.system, ...congruences];
    const quick = known && allHoldAt(system, known) ? known : quickSample(relaxation, grid);
    const sample = quick === UNSETTLED ? integerPoint(system, grid.origin.length - 1) : quick;
    return sample && new IntegerSet(relaxation, congruences, grid, system, sample);
  }

  /** Itself, if the constraints plainly take nothing away. */
  with(constraints: System): IntegerSet | undefined {
    const grid = this.grid.within(constraints);
    if (!grid) return undefined;
    const linear = constraints.filter((constraint) => !isCongruence(constraint)).map(roundInwards);
    const cuts =
      linear.length === 1 && !this.relaxation.isCheap ? linear : linear.filter((own) => !this.relaxation.entails(own));
    if (cuts.length === 0 && grid === this.grid) return this;
    const relaxation = cuts.length > 0 ? this.relaxation.with(cuts) : this.relaxation;
    const congruences = [
      ...this.congruences,
      ...constraints.filter((own) => isCongruence(own) && !this.grid.entails(own)),
    ];
    return IntegerSet.within(relaxation, congruences, grid, this.sample);
  }

  entails(constraint: Constraint): boolean {
    return !this.pointOutside(constraint);
  }

  /** A point at which a constraint fails. */
  pointOutside(constraint: Constraint): Point | undefined {
    if (!holdsAt(constraint, this.sample)) return this.sample;
    if (constraint.relation === '=') {
      if (this.grid.entails(constraint)) return undefined;
      const beside = this.grid.basis
        .flatMap((vector) => [1, -1].map((sign) => weightedSum(1, this.sample, sign, vector)))
        .find((point) => !holdsAt(constraint, point) && allHoldAt(this.system, point));
      if (beside || isCongruence(constraint)) return beside ?? this.pointBetween(constraint);
    }
    for (const half of inequalitiesOf(roundInwards(constraint))) {
      const beyond = this.relaxation.entails(half) ? undefined : this.with([negation(half)]);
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
    let high = this.relaxation.ceiling({ variables, coefficients });
    if (high === undefined) return undefined;
    let best = this.sample;
    // The limit is usually attained or nearly so. The goal backs away from it ever faster, until halving is the shorter step.
    for (let retreat: Int = 0; valueAt({ variables, coefficients }, best) < high; retreat = add(mul(4, retreat), 1)) {
      const half = floorDiv(sub(sub(high, valueAt({ variables, coefficients }, best)), 1), 2);
      if (half < retreat) retreat = half;
      const goal = sub(high, retreat);
      const better = this.with([constraintOf(variables, negated(coefficients), '<=', neg(goal))]);
      if (better) best = better.sample;
      else high = add(goal, -1);
    }
    return best;
  }
}
