import { approximate } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { widened, type Bounds } from '../bounds';
import type { Cutting, Lookup } from '../domain';
import { ProductDomain, type Box } from './product-domain';
import type { StridedFactor } from './progression';
import { uncoveredStride, type StridedProduct } from './strided-cover';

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
    const own = widened(bounds, 0);
    const along = (value: Value, variable: number): Bounds => {
      const distance = this.factor.reachOf(value) ?? Infinity;
      const margin = distance > 1e299 ? Infinity : 2 * approximate(distance, 1);
      return own.toSpliced(2 * variable, 2, ...widened(bounds.slice(2 * variable, 2 * variable + 2), margin));
    };
    return box.length === 0 ? [own] : box.map(along);
  }
}
