import { spend } from '../../numbers/budget';
import { footprintOf } from '../../numbers/footprint';
import { pointOf, type End, type Point, type Range } from '../../numbers/rational';
import { mayNestOrAlign } from '../bounds';
import { isTrue, type Constraint, type System } from '../constraint';
import { Domain, type Bounded, type Facets, type Neighbours } from '../domain';
import { ascending } from '../minimal-subset';
import { boxFacets } from './box-facets';
import type { Factor } from './factor';

const FACTOR_FOOTPRINT = 18;

export type Box<Value> = readonly Value[];

/** The Cartesian product of a one-dimensional domain, once for each variable. */
export class ProductDomain<Value> extends Domain<Box<Value>> {
  override readonly facets: Facets<Box<Value>> | undefined;
  override readonly neighbours: Neighbours<Box<Value>> = this;
  readonly mergeAlongOneAxis = true;

  constructor(
    protected readonly factor: Factor<Value>,
    dimension: number,
  ) {
    super(dimension, factor.integer);
    this.facets = factor.integer ? undefined : boxFacets((value) => factor.range(value));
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
    if (this.factor.entails) return this.factor.entails(box[onlyVariableOf(constraint)], constraint);
    const allowed = this.factor.meet(this.factor.all, constraint);
    return allowed !== undefined && this.factor.contains(allowed, box[onlyVariableOf(constraint)]);
  }

  override contains(outer: Box<Value>, inner: Box<Value>): boolean {
    spend(this.dimension);
    return outer.every((value, i) => this.factor.contains(value, inner[i]));
  }

  join(boxes: readonly Box<Value>[]): Box<Value> {
    spend(10 * this.dimension * boxes.length);
    return boxes[0].map((_, variable) => this.factor.join(boxes.map((box) => box[variable])));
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

  /** The same theorem on the bounds alone. */
  mayCombine(a: Bounded<Box<Value>>, b: Bounded<Box<Value>>): boolean {
    return mayNestOrAlign(a.bounds, b.bounds);
  }

  constraints(box: Box<Value>): Constraint[] {
    const constraints: Constraint[] = [];
    for (let variable = 0; variable < box.length; variable++)
      constraints.push(...this.factor.constraints(box[variable], variable));
    return constraints;
  }

  irredundant(box: Box<Value>, system: System): number[] {
    spend(20 * system.length);
    const { factor } = this;
    // Whatever the earlier constraints on its variable imply goes at once.
    const values = new Array<Value>(box.length).fill(factor.all);
    const byVariable = box.map((): number[] => []);
    for (let index = 0; index < system.length; index++) {
      if (system[index].variables.length === 0) continue;
      const variable = system[index].variables[0];
      const narrower = factor.meet(values[variable], system[index]) ?? values[variable];
      if (factor.contains(narrower, values[variable])) continue;
      values[variable] = narrower;
      byVariable[variable].push(index);
    }
    const kept: number[] = [];
    for (const [variable, indices] of byVariable.entries()) {
      for (let place = indices.length - 2; place >= 0; place--) {
        spend(10 * indices.length);
        let value = factor.all;
        for (let i = 0; i < indices.length; i++)
          if (i !== place) value = factor.meet(value, system[indices[i]]) ?? value;
        if (factor.contains(box[variable], value)) indices.splice(place, 1);
      }
      for (const index of indices) kept.push(index);
    }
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

  footprint(box: Box<Value>): number {
    let footprint = FACTOR_FOOTPRINT * box.length;
    const countLarge = (end: End | undefined): void => {
      if (end && (typeof end.numerator === 'bigint' || typeof end.denominator === 'bigint'))
        footprint += footprintOf([end.numerator, end.denominator]);
    };
    for (const value of box) {
      if (value === this.factor.all) footprint -= FACTOR_FOOTPRINT - 1;
      countLarge(this.factor.range(value).lower);
      countLarge(this.factor.range(value).upper);
    }
    return footprint;
  }
}

function onlyVariableOf({ variables }: Constraint): number {
  if (variables.length > 1) throw new Error('A product domain was handed a constraint on several variables.');
  return variables[0];
}
