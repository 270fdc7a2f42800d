import { approximate } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { widened, type Bounds } from '../bounds';
import type { Cutting, Lookup } from '../domain';
import { ProductDomain, type Box } from './product-domain';
import type { StridedFactor } from './progression';
import { uncoveredStride, type StridedProduct } from './strided-cover';

/** A box for each axis takes the square of the variables in memory. Beyond these, one box goes around them all. */
const MOST_SEPARATE_AXES = 64;

export class StridedDomain<Value> extends ProductDomain<Value> {
  override readonly cutting: Cutting<Box<Value>> = this;

  constructor(
    protected override readonly factor: StridedFactor<Value>,
    dimension: number,
  ) {
    super(factor, dimension);
  }

  protected runsOf(box: Box<Value>): StridedProduct {
    return box.map((value) => this.factor.runsOf(value));
  }

  uncoveredBy(region: Box<Value>, boxes: readonly Box<Value>[]): Point | undefined {
    return uncoveredStride(
      this.runsOf(region),
      boxes.map((box) => this.runsOf(box)),
    );
  }

  gapIn(region: Box<Value>, union: Lookup<Box<Value>>): Point | undefined {
    return this.uncoveredBy(region, union.near(region));
  }

  /** Partners differ in one variable. */
  reach(box: Box<Value>, bounds: Bounds): Bounds[] {
    const ends = box.map((value, variable) => {
      const distance = this.factor.reachOf(value) ?? Infinity;
      const margin = distance > 1e299 ? Infinity : 2 * approximate(distance, 1);
      return widened(bounds.slice(2 * variable, 2 * variable + 2), margin);
    });
    if (box.length === 0 || box.length > MOST_SEPARATE_AXES) return [ends.flat()];
    const own = widened(bounds, 0);
    return ends.map((along, variable) => own.toSpliced(2 * variable, 2, ...along));
  }
}
