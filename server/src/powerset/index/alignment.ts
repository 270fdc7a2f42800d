// Two boxes merge only if they agree on all axes but one. So where all bounds overlap, as in a staircase, whole
// branches of the tree still hold no partner.

import { insideOut, widened, type Bounds } from '../../domains/bounds';

/** Tells from the extreme ends of some boxes that none of them matters to a given one. */
export class Alignment {
  private readonly inner: Bounds;
  private readonly outer: Bounds;

  constructor(
    bounds: Bounds,
    private readonly seeksNested: boolean,
  ) {
    this.inner = insideOut(bounds);
    // The boxes of a tree may be widened themselves.
    this.outer = widened(widened(bounds, 0), 0);
  }

  /** `hull` has the outermost of their ends, and `core` the innermost. */
  rulesOut(hull: Bounds, core: Bounds): boolean {
    const { inner, outer } = this;
    let axes = 0;
    let noneAround = !this.seeksNested;
    let noneInside = noneAround;
    for (let i = 0; i < hull.length; i += 2) {
      const sticksOut = inner[i] >= hull[i + 1] || hull[i] >= inner[i + 1];
      const allStickOut = core[i] < outer[i] || core[i + 1] > outer[i + 1];
      if (sticksOut || allStickOut) axes++;
      noneAround ||= sticksOut;
      noneInside ||= allStickOut;
    }
    return axes > 1 && noneAround && noneInside;
  }
}
