// The integer points that satisfy some equalities and congruences, as an origin and a basis.

import { spend } from '../../numbers/budget';
import { abs, divExact, floorDiv, gcd, inverseModulo, mod, mul, neg, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { multiplied, negated, unitVector, weightedSum, type Vector } from '../../numbers/vector';
import { slackAt, valueAt, type Constraint, type Direction, type System } from '../constraint';
import { gathered, nearestQuotient } from './lattice';

/** A point in doubles and in homogeneous form, with 1 first. It only suggests where to look. */
export type Guess = readonly number[];

const wholeGrids: Grid[] = [];

/** It is in Hermite normal form, so equal grids have equal numbers. A point's `place` counts its steps along the basis. */
export class Grid {
  private builtKey: string | undefined;

  private constructor(
    readonly origin: Point,
    readonly basis: readonly Vector[],
    /** Where each vector of the basis has its first entry, which is positive. They ascend. */
    private readonly pivots: readonly number[],
    readonly isWhole = false,
  ) {}

  static whole(dimension: number): Grid {
    // Each equality passes over all of this basis, so a space that is too wide is given up before it fills the memory.
    spend(dimension * dimension * (dimension >> 8));
    if (wholeGrids[dimension]) return wholeGrids[dimension];
    const pivots = Array.from({ length: dimension }, (_, variable) => variable + 1);
    const basis = pivots.map((pivot) => unitVector(dimension + 1, pivot));
    return (wholeGrids[dimension] = new Grid(unitVector(dimension + 1, 0), basis, pivots, true));
  }

  /** The same for grids that differ by a shift. */
  get key(): string {
    return (this.builtKey ??= this.isWhole ? '' : `${this.basis.join()};`);
  }

  get isSolid(): boolean {
    return this.basis.length === this.origin.length - 1;
  }

  /** The part that satisfies the equalities and congruences of a system. */
  within(system: System): Grid | undefined {
    let { origin, basis } = this;
    for (const constraint of system) {
      if (constraint.relation !== '=') continue;
      spend(10 * origin.length);
      const { modulus = 0 } = constraint;
      const slack = slackAt(constraint, origin);
      const step = stepAlong(basis, constraint);
      const divisor = gcd(step, modulus);
      if (divisor === 0 ? slack !== 0 : mod(slack, divisor) !== 0) return undefined;
      if (divisor === modulus) continue;
      const { leader, rest } = gathered(basis, (vector) => valueAt(constraint, vector));
      const forwards = valueAt(constraint, leader as Vector) > 0 ? (leader as Vector) : negated(leader as Vector);
      const period = divExact(modulus, divisor);
      const inverse = period === 0 ? 1 : inverseModulo(divExact(step, divisor), period);
      origin = weightedSum(1, origin, mul(divExact(slack, divisor), inverse), forwards);
      basis = period === 0 ? rest : [...rest, multiplied(forwards, period)];
    }
    return basis === this.basis ? this : Grid.normalised(origin, basis);
  }

  private static normalised(start: Point, spanning: readonly Vector[]): Grid {
    let [origin, open] = [start, spanning];
    const basis: Vector[] = [];
    const pivots: number[] = [];
    for (let column = 1; open.length > 0; column++) {
      spend(4 * origin.length);
      const { leader, rest } = gathered(open, (vector) => vector[column]);
      if (!leader) continue;
      const own = leader[column] > 0 ? leader : negated(leader);
      const less = (vector: Vector, times: Int): Vector =>
        times === 0 ? vector : weightedSum(1, vector, neg(times), own);
      for (let i = 0; i < basis.length; i++) basis[i] = less(basis[i], nearestQuotient(basis[i][column], own[column]));
      origin = less(origin, floorDiv(origin[column], own[column]));
      basis.push(own);
      pivots.push(column);
      open = rest;
    }
    return new Grid(origin, basis, pivots);
  }

  /** The distance between the values that a form takes on it; 0 if there is only one. */
  stepOf(direction: Direction): Int {
    return stepAlong(this.basis, direction);
  }

  /** Whether all its points satisfy an equality or a congruence. */
  entails(constraint: Constraint): boolean {
    const spread = gcd(this.stepOf(constraint), slackAt(constraint, this.origin));
    return constraint.modulus === undefined ? spread === 0 : mod(spread, constraint.modulus) === 0;
  }

  /** One of its points close to a guess, unless doubles cannot tell. */
  near(guess: Guess): Point | undefined {
    if (this.isWhole) {
      const rounded = guess.map((value) => Math.round(value) + 0);
      return rounded.every(Number.isSafeInteger) ? rounded : undefined;
    }
    let point = this.origin;
    for (let i = 0; i < this.basis.length; i++) {
      const pivot = this.pivots[i];
      const steps = Math.round((guess[pivot] - Number(point[pivot])) / Number(this.basis[i][pivot])) + 0;
      if (!Number.isSafeInteger(steps)) return undefined;
      point = weightedSum(1, point, steps, this.basis[i]);
    }
    return point;
  }

  pointAt(place: Vector): Point {
    return this.isWhole
      ? [1, ...place]
      : this.basis.reduce((point, vector, i) => weightedSum(1, point, place[i], vector), this.origin);
  }

  /** Undefined for a point that it lacks. */
  placeOf(point: Point): Vector | undefined {
    if (this.isWhole) return point.slice(1);
    const { place, rest } = this.divide(weightedSum(1, point, -1, this.origin));
    return rest.every((entry) => entry === 0) ? place : undefined;
  }

  /** A vector less whole steps along the basis. Of a solid grid, the rest lies in the cell that the basis spans. */
  divide(vector: Vector): { place: Vector; rest: Vector } {
    // Scaled by the determinant, the fractions of steps are whole.
    const scale = this.basis.reduce<Int>((product, own, i) => mul(product, own[this.pivots[i]]), 1);
    let [scaled, rest] = [multiplied(vector, scale), vector];
    const place = this.basis.map((own, i) => {
      const share = divExact(scaled[this.pivots[i]], own[this.pivots[i]]);
      const steps = floorDiv(share, scale);
      scaled = weightedSum(1, scaled, neg(share), own);
      rest = weightedSum(1, rest, neg(steps), own);
      return steps;
    });
    return { place, rest };
  }

  /** How far a cell reaches along a variable. */
  extentOf(variable: number): number {
    return this.isWhole ? 1 : this.basis.reduce((sum, vector) => sum + Number(abs(vector[variable + 1])), 0);
  }
}

function stepAlong(basis: readonly Vector[], direction: Direction): Int {
  let step: Int = 0;
  for (let i = 0; i < basis.length && step !== 1; i++) step = gcd(valueAt(direction, basis[i]), step);
  return step;
}
