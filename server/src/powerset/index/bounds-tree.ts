import { meets, type Bounds } from '../../domains/bounds';
import { partitionOf } from './partition';

const LEAF_SIZE = 6;

/** Told of each entry found; true ends the search. */
type Visitor = (entry: number) => boolean;

class Node {
  /** Its extent along its parent's axis. */
  low = Infinity;
  high = -Infinity;
  /** Its extent along every axis, where its parent's says too little. */
  hull: number[] | undefined = undefined;
  side = 0;
  children: Node[] | undefined = undefined;
  entries: readonly number[] = [];

  constructor(
    readonly parent: Node | undefined,
    public living: number,
  ) {}

  include(box: Bounds, side: number): void {
    if (box[side] < this.low) this.low = box[side];
    if (box[side + 1] > this.high) this.high = box[side + 1];
    for (let i = 0, { hull } = this; hull && i < hull.length; i += 2) {
      if (box[i] < hull[i]) hull[i] = box[i];
      if (box[i + 1] > hull[i + 1]) hull[i + 1] = box[i + 1];
    }
  }
}

/** A bounding interval hierarchy over numbered boxes, which may grow or be removed. The boxes are open: touching is not meeting. */
export class BoundsTree {
  /** The entries leaf by leaf. Queries in this order find their nodes in the processor's cache. */
  readonly order: number[] = [];
  private readonly leafOf: Node[];
  private readonly root: Node;

  constructor(private readonly boxes: (Bounds | undefined)[]) {
    const entries: number[] = [];
    for (let entry = 0; entry < boxes.length; entry++) if (boxes[entry]) entries.push(entry);
    this.leafOf = new Array<Node>(boxes.length);
    this.root = this.build(undefined, entries, true);
  }

  /** Visits the entries from `least` on whose boxes meet `query`. True if the visitor ended the search. */
  someMeeting(query: Bounds, visit: Visitor, least = 0, node = this.root): boolean {
    const { children, side, entries, hull } = node;
    if (hull && !meets(query, hull)) return false;
    for (let i = 0; children && i < children.length; i++) {
      const child = children[i];
      if (
        query[side] < child.high &&
        child.low < query[side + 1] &&
        child.living > 0 &&
        this.someMeeting(query, visit, least, child)
      )
        return true;
    }
    for (let i = 0; i < entries.length; i++) {
      const box = entries[i] >= least && this.boxes[entries[i]];
      if (box && meets(query, box) && visit(entries[i])) return true;
    }
    return false;
  }

  grow(entry: number, box: Bounds): void {
    this.boxes[entry] = box;
    for (let node = this.leafOf[entry]; node.parent; node = node.parent) node.include(box, node.parent.side);
  }

  remove(entry: number): void {
    if (!this.boxes[entry]) return;
    this.boxes[entry] = undefined;
    for (let node = this.leafOf[entry]; node.parent; node = node.parent) node.living--;
  }

  private build(parent: Node | undefined, entries: readonly number[], clean: boolean): Node {
    const boxes = this.boxes as readonly Bounds[];
    const node = new Node(parent, entries.length);
    if (!clean) node.hull = boxes[entries[0]].slice();
    if (parent) for (let i = 0; i < entries.length; i++) node.include(boxes[entries[i]], parent.side);
    if (entries.length <= LEAF_SIZE || boxes[entries[0]].length === 0) {
      node.entries = entries;
      for (const entry of entries) this.order.push(entry);
      for (let i = 0; i < entries.length; i++) this.leafOf[entries[i]] = node;
      return node;
    }
    const partition = partitionOf(boxes, entries);
    node.side = partition.side;
    node.children = [];
    for (const part of partition.parts)
      if (part.length > 0) node.children.push(this.build(node, part, partition.clean));
    return node;
  }
}
