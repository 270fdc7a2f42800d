import type { Bounds } from '../domains/domain';
import { spend } from '../numbers/budget';

const LEAF_SIZE = 6;
const AXIS_SAMPLES = 24;

interface Node {
  /** Around the boxes of all its entries. */
  readonly box: Bounds;
  readonly parent: Node | undefined;
  children: readonly [Node, Node] | undefined;
  /** Of a leaf. */
  entries: number[];
}

/** A bounding-volume hierarchy over numbered boxes, which may grow or be removed. */
export class BoundsTree {
  private readonly root: Node | undefined;
  private readonly leafOf: Node[] = [];

  constructor(private readonly boxes: (Bounds | undefined)[]) {
    const entries = [...boxes.keys()].filter((entry) => boxes[entry]);
    this.leafOf.length = boxes.length;
    this.root = entries.length > 0 ? this.build(entries, undefined) : undefined;
  }

  /** The entries, ascending, whose boxes meet any of the queries. */
  meeting(queries: readonly Bounds[]): number[] {
    const found: number[] = [];
    for (const query of queries) if (this.root) this.collect(this.root, query, found);
    const sorted = Int32Array.from(found).sort();
    spend(10 * found.length + 50);
    found.length = 0;
    for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) found.push(sorted[i]);
    return found;
  }

  grow(entry: number, box: Bounds): void {
    this.boxes[entry] = box;
    for (let node: Node | undefined = this.leafOf[entry]; node; node = node.parent) include(node.box, box);
  }

  remove(entry: number): void {
    this.boxes[entry] = undefined;
    let node: Node | undefined = this.leafOf[entry];
    node.entries = node.entries.filter((other) => other !== entry);
    // A branch that has emptied becomes an empty leaf, so that searches stop there.
    for (node = node.parent; node?.children?.every((child) => !child.children && child.entries.length === 0); node = node.parent) {
      node.children = undefined;
    }
  }

  private collect(node: Node, query: Bounds, found: number[]): void {
    if (!meet(node.box, query)) return;
    if (node.children) {
      this.collect(node.children[0], query, found);
      this.collect(node.children[1], query, found);
    } else {
      for (const entry of node.entries) if (meet(this.boxes[entry] as Bounds, query)) found.push(entry);
    }
  }

  private build(entries: number[], parent: Node | undefined): Node {
    const boxOf = (entry: number): Bounds => this.boxes[entry] as Bounds;
    const node: Node = { box: boxOf(entries[0]).slice(), parent, children: undefined, entries: [] };
    if (entries.length <= LEAF_SIZE) {
      node.entries = entries;
      for (const entry of entries) {
        include(node.box, boxOf(entry));
        this.leafOf[entry] = node;
      }
      return node;
    }
    const stride = Math.ceil(entries.length / AXIS_SAMPLES);
    const side = bestAxis(entries.filter((_, i) => i % stride === 0).map(boxOf));
    entries.sort((a, b) => centre(boxOf(a), side) - centre(boxOf(b), side));
    const half = entries.length >> 1;
    node.children = [this.build(entries.slice(0, half), node), this.build(entries.slice(half), node)];
    for (const child of node.children) include(node.box, child.box);
    return node;
  }
}

function meet(a: Bounds, b: Bounds): boolean {
  for (let i = 0; i < a.length; i += 2) if (a[i] > b[i + 1] || b[i] > a[i + 1]) return false;
  return true;
}

function include(target: Bounds, box: Bounds): void {
  for (let i = 0; i < box.length; i += 2) {
    if (box[i] < target[i]) target[i] = box[i];
    if (box[i + 1] > target[i + 1]) target[i + 1] = box[i + 1];
  }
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
    let [low, high, widths] = [Infinity, -Infinity, 0];
    for (const box of boxes) {
      low = Math.min(low, centre(box, side));
      high = Math.max(high, centre(box, side));
    }
    for (const box of boxes) widths += Math.min(box[side + 1] - box[side], 4 * (high - low));
    const score = high > low ? (high - low) / (widths + (high - low) * 1e-6) : 0;
    if (score > bestScore) [best, bestScore] = [side, score];
  }
  return best;
}
