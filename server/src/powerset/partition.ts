// How a set of boxes is best divided along one axis.

import type { Bounds } from '../domains/bounds';

const AXIS_SAMPLES = 16;
/** The members whose bounds are tried as cuts, and the boxes on which a cut is tried before all are. */
const MOST_PIVOTS = 12;
const CUT_SAMPLES = 32;
/** A cut leaves at least this share on each side, and straddles no more. */
const SMALL_SHARE = 1 / 16;

export interface Partition {
  /** Where the axis's lower bound stands in a box. */
  readonly side: number;
  readonly parts: readonly (readonly number[])[];
  /** Whether the parts lie apart along the axis, but for a few boxes. */
  readonly clean: boolean;
}

export function partitionOf(boxes: readonly Bounds[], entries: readonly number[]): Partition {
  return cleanCut(boxes, entries) ?? halves(boxes, entries);
}

/** Pieces that came from cutting fall apart again along a bound of one of them. Those astride it are a third part. */
function cleanCut(boxes: readonly Bounds[], entries: readonly number[]): Partition | undefined {
  const count = entries.length;
  const stride = Math.ceil(count / CUT_SAMPLES);
  const pivots = Math.min(MOST_PIVOTS, count >> 1);
  for (let tried = 0; tried < pivots; tried++) {
    const pivot = boxes[entries[((count >> 1) + Math.floor((tried * count) / pivots)) % count]];
    for (let end = 0; end < pivot.length; end++) {
      const [side, value] = [end & ~1, pivot[end]];
      if (!separates(boxes, entries, side, value, stride) || (stride > 1 && !separates(boxes, entries, side, value, 1)))
        continue;
      const parts: number[][] = [[], [], []];
      for (const entry of entries)
        parts[boxes[entry][side + 1] <= value ? 0 : boxes[entry][side] >= value ? 1 : 2].push(entry);
      return { side, parts, clean: true };
    }
  }
  return undefined;
}

function separates(
  boxes: readonly Bounds[],
  entries: readonly number[],
  side: number,
  value: number,
  stride: number,
): boolean {
  const few = (entries.length / stride) * SMALL_SHARE;
  let below = 0;
  let above = 0;
  let astride = 0;
  for (let i = 0; i < entries.length; i += stride) {
    const box = boxes[entries[i]];
    if (box[side + 1] <= value) below++;
    else if (box[side] >= value) above++;
    else if (++astride > few / 2) return false;
  }
  return below >= few && above >= few;
}

function halves(boxes: readonly Bounds[], entries: readonly number[]): Partition {
  const samples: Bounds[] = [];
  for (let i = 0; i < entries.length; i += Math.ceil(entries.length / AXIS_SAMPLES)) samples.push(boxes[entries[i]]);
  const side = bestAxis(samples);
  const sorted = entries.toSorted((a, b) => centre(boxes[a], side) - centre(boxes[b], side));
  return { side, clean: false, parts: [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)] };
}

/** Of an unbounded side, its finite end. */
function centre(box: Bounds, side: number): number {
  const middle = (box[side] + box[side + 1]) / 2;
  if (Number.isFinite(middle)) return middle;
  return Number.isFinite(box[side]) ? box[side] : Number.isFinite(box[side + 1]) ? box[side + 1] : 0;
}

/** The axis along which the boxes lie furthest apart for their size, so that units do not matter. */
function bestAxis(boxes: readonly Bounds[]): number {
  let best = 0;
  let bestScore = -1;
  for (let side = 0; side < boxes[0].length; side += 2) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < boxes.length; i++) {
      const middle = centre(boxes[i], side);
      if (middle < low) low = middle;
      if (middle > high) high = middle;
    }
    let widths = (high - low) * 1e-6;
    for (let i = 0; i < boxes.length; i++) widths += Math.min(boxes[i][side + 1] - boxes[i][side], 4 * (high - low));
    const score = high > low ? (high - low) / widths : 0;
    if (score > bestScore) [best, bestScore] = [side, score];
  }
  return best;
}
