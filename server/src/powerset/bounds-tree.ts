import { blankBounds, type Bounds } from '../domains/bounds';

const LEAF_SIZE = 8;
const AXIS_SAMPLES = 16;

/** Told of each entry found; true ends the search. */
type Visitor = (entry: number) => boolean;

/**
 * A bounding-volume hierarchy over numbered boxes, which may grow or be removed. It lives in flat
 * arrays: node k has the children 2k and 2k + 1, and each halves its parent's run of places.
 */
export class BoundsTree {
  private readonly width: number;
  private readonly count: number;
  /** The entry at each place, or −1 once it is removed. */
  private readonly entries: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly boxes: Float64Array;
  private readonly nodeBoxes: Float64Array;
  private readonly living: Int32Array;

  constructor(boxes: readonly (Bounds | undefined)[]) {
    const entries = [...boxes.keys()].filter((entry) => boxes[entry]);
    this.count = entries.length;
    this.width = boxes[entries[0]]?.length ?? 0;
    this.entries = new Int32Array(entries);
    this.placeOf = new Int32Array(boxes.length);
    this.boxes = new Float64Array(this.count * this.width);
    this.living = new Int32Array(4 * Math.ceil(this.count / LEAF_SIZE) + 2);
    this.nodeBoxes = new Float64Array(this.living.length * this.width).fill(Infinity);
    for (let i = 1; i < this.nodeBoxes.length; i += 2) this.nodeBoxes[i] = -Infinity;
    this.build(boxes as readonly Bounds[], new Float64Array(boxes.length), 1, 0, this.count);
  }

  /** Visits the entries from `least` on whose boxes meet `query`. True if the visitor ended the search. */
  someMeeting(query: Bounds, visit: Visitor, least = 0): boolean {
    return this.search(query, least, 1, 0, this.count, visit);
  }

  /** Visits the entries whose boxes contain `inner`: those that meet it turned inside out. */
  someContaining(inner: Bounds, visit: Visitor): boolean {
    const query = blankBounds(inner.length);
    for (let i = 0; i < inner.length; i++) query[i] = inner[i ^ 1];
    return this.someMeeting(query, visit);
  }

  grow(entry: number, box: Bounds): void {
    const place = this.placeOf[entry];
    this.boxes.set(box, place * this.width);
    this.downTo(place, (node) => this.include(node, this.boxes, place));
  }

  remove(entry: number): void {
    this.entries[this.placeOf[entry]] = -1;
    this.downTo(this.placeOf[entry], (node) => this.living[node]--);
  }

  private downTo(place: number, visit: (node: number) => void): void {
    for (let node = 1, from = 0, to = this.count; ;) {
      visit(node);
      if (to - from <= LEAF_SIZE) return;
      const middle = (from + to) >> 1;
      node = 2 * node + (place < middle ? 0 : 1);
      if (place < middle) to = middle;
      else from = middle;
    }
  }

  private search(query: Bounds, least: number, node: number, from: number, to: number, visit: Visitor): boolean {
    const { width, entries } = this;
    if (this.living[node] === 0 || !meets(query, this.nodeBoxes, node * width)) return false;
    if (to - from > LEAF_SIZE) {
      const middle = (from + to) >> 1;
      return (
        this.search(query, least, 2 * node, from, middle, visit) ||
        this.search(query, least, 2 * node + 1, middle, to, visit)
      );
    }
    for (let place = from; place < to; place++) {
      if (entries[place] >= least && meets(query, this.boxes, place * width) && visit(entries[place])) return true;
    }
    return false;
  }

  private build(boxes: readonly Bounds[], centres: Float64Array, node: number, from: number, to: number): void {
    const { entries } = this;
    this.living[node] = to - from;
    if (to - from <= LEAF_SIZE) {
      for (let place = from; place < to; place++) {
        this.placeOf[entries[place]] = place;
        this.boxes.set(boxes[entries[place]], place * this.width);
        this.include(node, this.boxes, place);
      }
      return;
    }
    const samples: Bounds[] = [];
    for (let place = from; place < to; place += Math.ceil((to - from) / AXIS_SAMPLES))
      samples.push(boxes[entries[place]]);
    const side = bestAxis(samples);
    for (let place = from; place < to; place++) centres[entries[place]] = centre(boxes[entries[place]], side);
    entries.subarray(from, to).sort((a, b) => (centres[a] < centres[b] ? -1 : centres[a] > centres[b] ? 1 : 0));
    const middle = (from + to) >> 1;
    this.build(boxes, centres, 2 * node, from, middle);
    this.build(boxes, centres, 2 * node + 1, middle, to);
    this.include(node, this.nodeBoxes, 2 * node);
    this.include(node, this.nodeBoxes, 2 * node + 1);
  }

  private include(node: number, boxes: Float64Array, index: number): void {
    const { width, nodeBoxes } = this;
    for (let at = node * width, from = index * width, end = at + width; at < end; at += 2, from += 2) {
      if (boxes[from] < nodeBoxes[at]) nodeBoxes[at] = boxes[from];
      if (boxes[from + 1] > nodeBoxes[at + 1]) nodeBoxes[at + 1] = boxes[from + 1];
    }
  }
}

export function meets(query: Bounds, boxes: ArrayLike<number>, offset: number): boolean {
  for (let i = 0; i < query.length; i += 2)
    if (query[i] > boxes[offset + i + 1] || boxes[offset + i] > query[i + 1]) return false;
  return true;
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
