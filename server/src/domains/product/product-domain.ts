import { spend } from '../../numbers/budget';
import { pointOf, type Point, type Range } from '../../numbers/rational';
import { isTrue, type Constraint, type System } from '../constraint';
import { Domain } from '../domain';
import { ascending, minimalSubset } from '../minimal-subset';
import type { Factor } from './factor';

export type Box<Value> = readonly Value[];

/** The Cartesian product of a one-dimensional domain, once for each variable. */
export class ProductDomain<Value> extends Domain<Box<Value>> {
  constructor(
    protected readonly factor: Factor<Value>,
    dimension: number,
  ) {
    super(dimension, factor.integer);
  }

  fromConstraints(constraints: System): Box<Value> | undefined {
    spend(this.dimension + 10 * constraints.length);
    const box = new Array<Value>(this.dimension).fill(this.factor.all);
    return constraints.every((constraint) => this.narrow(box, constraint)) ? box : undefined;
  }

  meet(box: Box<Value>, constraint: Constraint): Box<Value> | undefined {
    spend(this.dimension + 10);
    const result = [...box];
    return this.narrow(result, constraint) ? result : undefined;
  }

  private narrow(box: Value[], constraint: Constraint): boolean {
    if (constraint.variables.length === 0) return isTrue(constraint);
    const variable = onlyVariableOf(constraint);
    const value = this.factor.meet(box[variable], constraint);
    if (value === undefined) return false;
    box[variable] = value;
    return true;
  }

  entails(box: Box<Value>, constraint: Constraint): boolean {
    if (constraint.variables.length === 0) return isTrue(constraint);
    const allowed = this.factor.meet(this.factor.all, constraint);
    return allowed !== undefined && this.factor.contains(allowed, box[onlyVariableOf(constraint)]);
  }

  override contains(outer: Box<Value>, inner: Box<Value>): boolean {
    spend(this.dimension);
    return outer.every((value, i) => this.factor.contains(value, inner[i]));
  }

  join(boxes: readonly Box<Value>[]): Box<Value> {
    spend(10 * this.dimension * boxes.length);
    return boxes.reduce((a, b) => a.map((value, i) => this.factor.join(value, b[i])));
  }

  /**
   * The box theorem, in O(n). With neither box inside the other, its second condition fails only
   * if they differ in a single variable; its first then asks for an exact join there.
   */
  exactJoinOfPair(a: Box<Value>, b: Box<Value>): Box<Value> | undefined {
    spend(this.dimension);
    let differing = false;
    for (let i = 0; i < this.dimension; i++) {
      if (this.factor.contains(a[i], b[i]) && this.factor.contains(b[i], a[i])) continue;
      if (differing || !this.factor.joinIsExact(a[i], b[i])) return undefined;
      differing = true;
    }
    return this.join([a, b]);
  }

  constraints(box: Box<Value>): Constraint[] {
    return box.flatMap((value, variable) => this.factor.constraints(value, variable));
  }

  irredundant(box: Box<Value>, system: System): number[] {
    const byVariable = box.map((): number[] => []);
    system.forEach(({ variables }, index) => variables.length > 0 && byVariable[variables[0]].push(index));
    const kept = byVariable.flatMap((indices, variable) =>
      minimalSubset([], indices, (chosen) => {
        spend(10 * chosen.length);
        const value = chosen.reduce((wider, index) => this.factor.meet(wider, system[index]) ?? wider, this.factor.all);
        return this.factor.contains(box[variable], value);
      }),
    );
    return kept.sort(ascending);
  }

  point(box: Box<Value>): Point {
    spend(20 * this.dimension);
    return pointOf(box.map((value) => this.factor.pick(value)));
  }

  range(box: Box<Value>, variable: number): Range {
    return this.factor.range(box[variable]);
  }

  project(box: Box<Value>, variables: readonly number[]): Constraint[] {
    return this.constraints(variables.map((variable) => box[variable]));
  }

  footprint(): number {
    return 4 * this.dimension;
  }
}

function onlyVariableOf({ variables }: Constraint): number {
  if (variables.length > 1) throw new Error('A product domain was handed a constraint on several variables.');
  return variables[0];
}
