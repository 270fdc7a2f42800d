import { approximate, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { widened, type Bounds } from '../bounds';
import type { Lookup } from '../domain';
import { ProductDomain, type Box } from './product-domain';
import { hasMember, PROGRESSIONS, representatives, type Progression } from './progression';

/** Products of modulo intervals. */
export class StridedDomain extends ProductDomain<Progression> {
  constructor(dimension: number) {
    super(PROGRESSIONS, dimension);
  }

  /** The complement of a congruence has too many pieces to split by, so this fixes one variable after another. */
  override uncovered(region: Box<Progression>, boxes: readonly Box<Progression>[]): Point | undefined {
    const tried = new Set<string>();
    const search = (variable: number, holders: readonly number[]): Int[] | undefined => {
      if (holders.length === 0) return this.point(region).slice(variable + 1);
      const coversTheRest = (holder: number): boolean =>
        this.contains(boxes[holder].slice(variable), region.slice(variable));
      if (tried.size === tried.add(`${variable}:${holders.join()}`).size || holders.some(coversTheRest))
        return undefined;
      for (const value of representatives(
        region[variable],
        holders.map((holder) => boxes[holder][variable]),
      )) {
        const rest = search(
          variable + 1,
          holders.filter((holder) => hasMember(boxes[holder][variable], value)),
        );
        if (rest) return [value, ...rest];
      }
      return undefined;
    };
    const coordinates = search(0, [...boxes.keys()]);
    return coordinates && [1, ...coordinates];
  }

  override gapIn(region: Box<Progression>, union: Lookup<Box<Progression>>): Point | undefined {
    return this.uncovered(region, union.near(region));
  }

  /** Partners differ in one variable, and lie within a stride there. Two single values merge at any distance. */
  override reach(box: Box<Progression>, bounds: Bounds): Bounds[] {
    const own = widened(bounds, 0);
    const along = ({ stride }: Progression, variable: number): Bounds => {
      const margin = stride === 0 || stride > 1e299 ? Infinity : 2 * approximate(stride, 1);
      return own.toSpliced(2 * variable, 2, ...widened(bounds.slice(2 * variable, 2 * variable + 2), margin));
    };
    return box.length === 0 ? [own] : box.map(along);
  }
}
