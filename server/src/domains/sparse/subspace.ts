import { spend } from '../../numbers/budget';
import { pointOf, type Point, type Ratio } from '../../numbers/rational';
import { makePrimitive } from '../../numbers/vector';
import type { Constraint } from '../constraint';
import { ascending } from '../minimal-subset';

/** Some of the variables, numbered afresh in their order. */
export class Subspace {
  readonly variables: readonly number[];
  private readonly positions: ReadonlyMap<number, number>;

  constructor(variables: Iterable<number>) {
    this.variables = [...new Set(variables)].sort(ascending);
    spend(20 * this.variables.length);
    this.positions = new Map(this.variables.map((variable, position) => [variable, position]));
  }

  has(variable: number): boolean {
    return this.positions.has(variable);
  }

  /** Itself if it has them all. */
  including(variables: readonly number[]): Subspace {
    return variables.every((variable) => this.has(variable)) ? this : new Subspace([...this.variables, ...variables]);
  }

  positionOf(variable: number): number {
    const position = this.positions.get(variable);
    if (position === undefined) throw new Error('A variable that was set aside is in use.');
    return position;
  }

  inward(constraint: Constraint): Constraint {
    return { ...constraint, variables: constraint.variables.map((variable) => this.positionOf(variable)) };
  }

  outward(constraint: Constraint): Constraint {
    return { ...constraint, variables: constraint.variables.map((position) => this.variables[position]) };
  }

  /** The point that is `inner` on these variables, and `around` on the others. */
  pointWithin(inner: Point, around: Point): Point {
    spend(20 * around.length);
    const coordinates = around.slice(1).map((numerator): Ratio => ({ numerator, denominator: around[0] }));
    this.variables.forEach(
      (variable, i) => (coordinates[variable] = { numerator: inner[i + 1], denominator: inner[0] }),
    );
    return makePrimitive([...pointOf(coordinates)]);
  }
}
