// How a set of boxes or shapes is best divided in two.

import type { Bounds } from '../../domains/bounds';
import { Side, type Hyperplanes } from '../../domains/domain';

const AXIS_SAMPLES = 16;
/** The members whose hyperplanes are tried as cuts, and those on which a cut is tried before all are. */
const FEW_PIVOTS = 6;
const CUT_SAMPLES = 32;
/** A cut leaves at least this share on each side, and straddles half as many at most. */
const SMALL_SHARE = 1 / 16;

export interface Partition {
  /** Where the axis's lower bound stands in a box. */
  readonly side: number;
  readonly parts: readonly (readonly number[])[];
  /** Whether the parts lie apart along the axis, but for a few boxes. */
  readonly clean: boolean;
}

export const HYPERPLANES_OF_BOXES: Hyperplanes<Bounds> = {
  countOf: (box) => box.length,
  sideOf: (box, owner, end) =>
    box[end | 1] <= owner[end] ? Side.Below : box[end & ~1] >= owner[end] ? Side.Above : Side.Astride,
};

export function partitionOf(boxes: readonly Bounds[], entries: readonly number[], depth: number): Partition {
  const cut = cleanCut(HYPERPLANES_OF_BOXES, boxes, entries);
  return cut ? { side: cut.hyperplane & ~1, parts: cut.parts, clean: true } : halves(boxes, entries, depth);
}

/** Pieces that came from cutting fall apart again along a hyperplane of one of them. The parts are by `Side`. */
function cleanCut<Item>(
  hyperplanes: Hyperplanes<Item>,
  items: readonly Item[],
  entries: readonly number[],
): { hyperplane: number; parts: number[][] } | undefined {
  const count = entries.length;
  const stride = Math.ceil(count / CUT_SAMPLES);
  const pivots = Math.min(count, FEW_PIVOTS + Math.floor(2 * Math.sqrt(count)));
  for (let tried = 0; tried < pivots; tried++) {
    const pivot = items[entries[((count >> 1) + Math.floor((tried * count) / pivots)) % count]];
    for (let hyperplane = hyperplanes.countOf(pivot) - 1; hyperplane >= 0; hyperplane--) {
      if (!separates(hyperplanes, items, entries, pivot, hyperplane, stride)) continue;
      const parts: number[][] = [[], [], []];
      if (separates(hyperplanes, items, entries, pivot, hyperplane, 1, parts)) return { hyperplane, parts };
    }
  }
  return undefined;
}

function separates<Item>(
  hyperplanes: Hyperplanes<Item>,
  items: readonly Item[],
  entries: readonly number[],
  pivot: Item,
  hyperplane: number,
  stride: number,
  parts?: number[][],
): boolean {
  const few = (entries.length / stride) * SMALL_SHARE;
  let below = 0;
  let above = 0;
  let astride = 0;
  for (let i = 0; i < entries.length; i += stride) {
    const side = hyperplanes.sideOf(items[entries[i]], pivot, hyperplane);
    if (side === Side.Below) below++;
    else if (side === Side.Above) above++;
    else if (++astride > few / 2) return false;
    parts?.[side].push(entries[i]);
  }
  return below >= few && above >= few;
}

/** The entries that cutting again and again does not set apart. The interior of any other meets no second one. */
export function unseparatedAmong<Item>(
  hyperplanes: Hyperplanes<Item>,
  items: readonly Item[],
  entries: readonly number[],
): Set<number> {
  const unseparated = new Set<number>();
  const open = [entries];
  for (let cell = open.pop(); cell; cell = open.pop()) {
    if (cell.length < 2) continue;
    const parts = cleanCut(hyperplanes, items, cell)?.parts;
    if (!parts) for (const entry of cell) unseparated.add(entry);
    else if (parts[Side.Astride].length === 0) open.push(parts[Side.Below], parts[Side.Above]);
    else open.push(parts[Side.Below].concat(parts[Side.Astride]), parts[Side.Above].concat(parts[Side.Astride]));
  }
  return unseparated;
}

function halves(boxes: readonly Bounds[], entries: readonly number[], depth: number): Partition {
  const samples: Bounds[] = [];
  for (let i = 0; i < entries.length; i += Math.ceil(entries.length / AXIS_SAMPLES)) samples.push(boxes[entries[i]]);
  const ends = endsToTakeInTurn(samples);
  const end = ends.length > 0 ? ends[depth % ends.length] : undefined;
  const side = end === undefined ? bestAxis(samples) : end & ~1;
  const sorted = entries.toSorted(
    end === undefined
      ? (a, b): number => centre(boxes[a], side) - centre(boxes[b], side)
      : (a, b): number => boxes[a][end] - boxes[b][end] || 0,
  );
  return { side, clean: false, parts: [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)] };
}

/** No cut sets boxes apart that share a point. They are told apart as in a k-d tree, by the ends in which they differ. */
function endsToTakeInTurn(boxes: readonly Bounds[]): number[] {
  const ends: number[] = [];
  for (let side = 0; side < boxes[0].length; side += 2) {
    let low = -Infinity;
    let high = Infinity;
    for (let i = 0; i < boxes.length; i++) {
      low = Math.max(low, boxes[i][side]);
      high = Math.min(high, boxes[i][side + 1]);
    }
    if (low > high) return [];
    if (boxes.some((box) => box[side] !== low)) ends.push(side);
    if (boxes.some((box) => box[side + 1] !== high)) ends.push(side + 1);
  }
  return ends;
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
