// A point of a grid within a relaxation, by rounding and by slicing, before the general search is troubled.

import { spend } from '../../numbers/budget';
import { add, floorDiv, mod, mul, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { negated } from '../../numbers/vector';
import { allHoldAt, constraintOf, valueAt, type Direction } from '../constraint';
import { axisOf } from '../polyhedra/support';
import { UNSETTLED } from './branching';
import type { Grid } from './grid';
import type { Relaxation } from './relaxation';

const SLICES_PER_VARIABLE = 6;

/** The values that a form takes on the grid within the relaxation. */
interface Layers {
  readonly direction: Direction;
  readonly top: Int;
  readonly step: Int;
  readonly count: Int;
}

/** The grid must keep to the relaxation's equalities. */
export function quickSample(relaxation: Relaxation, grid: Grid): Point | undefined | typeof UNSETTLED {
  let slicesLeft = SLICES_PER_VARIABLE * grid.basis.length;
  const search = (region: Relaxation, points: Grid): Point | undefined | typeof UNSETTLED => {
    spend(10 * points.origin.length * region.system.length);
    if (points.basis.length === 0) return allHoldAt(region.system, points.origin) ? points.origin : undefined;
    for (const guess of region.guesses()) {
      const point = points.near(guess);
      if (point && allHoldAt(region.system, point)) return point;
    }
    const layers = region.isCheap ? fewestLayers(region, points) : undefined;
    if (!layers) return UNSETTLED;
    const { direction, top, step, count } = layers;
    for (let tried = 0; tried < count; tried++) {
      if (slicesLeft-- === 0) return UNSETTLED;
      // From the middle outwards.
      const depth = add(floorDiv(sub(count, 1), 2), tried % 2 === 1 ? (tried + 1) / 2 : -tried / 2);
      const slice = [constraintOf(direction.variables, direction.coefficients, '=', sub(top, mul(step, depth)))];
      const part = region.with(slice);
      const found = part && search(part, points.within(slice) as Grid);
      if (found) return found;
    }
    return undefined;
  };
  return search(relaxation, grid);
}

/** Across a side or an axis. Undefined if it is unbounded across all. */
function fewestLayers(region: Relaxation, grid: Grid): Layers | undefined {
  let fewest: Layers | undefined;
  for (const direction of [...region.system, ...grid.origin.slice(1).map((_, variable) => axisOf(variable))]) {
    const step = grid.stepOf(direction);
    const high = step === 0 ? undefined : region.ceiling(direction);
    if (high === undefined) continue;
    const depth = region.ceiling({ variables: direction.variables, coefficients: negated(direction.coefficients) });
    if (depth === undefined) continue;
    const top = sub(high, mod(sub(high, valueAt(direction, grid.origin)), step));
    const count = add(floorDiv(add(top, depth), step), 1);
    if (!fewest || count < fewest.count) fewest = { direction, top, step, count };
    if (count <= 1) break;
  }
  return fewest;
}
