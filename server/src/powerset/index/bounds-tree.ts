import { meets, type Bounds } from '../../domains/bounds';
import type { Alignment } from './alignment';
import { partitionOf } from './partition';

const LEAF_SIZE = 6;

/** Above every entry, and small enough that V8 never boxes it. */
export const NONE = 2 ** 30 - 1;

/** Told of each entry found; true ends the search. */
type Visitor = (entry: number) => boolean;

/** Narrows a search. The visitor may lower `below` as it goes, so branches with early entries come first. */
export interface Sieve {
  /** No entry from this one on is wanted. */
  below: number;
  readonly alignment?: Alignment;
}

class Node {
  /** The extents of its children along its axis, in a row: doubles in fields of their own would each be boxed. */
  readonly extents: number[] = [];
  /** Its extent along every axis, where its parent's says too little. */
  hull: number[] | undefined = undefined;
  /** The innermost ends along every axis, where it has a hull. */
  core: number[] | undefined = undefined;
  /** Its least entry; `NONE` once all are removed. */
  first = NONE;
  side = 0;
  children: Node[] | undefined = undefined;
  entries: readonly number[] = [];

  constructor(
    readonly parent: Node | undefined,
    /** Where its extent stands among its parent's. */
    private readonly place = parent ? parent.extents.push(Infinity, -Infinity) - 2 : 0,
  ) {}

  include(box: Bounds, { side, extents }: Node): void {
    const { place } = this;
    if (box[side] < extents[place]) extents[place] = box[side];
    if (box[side + 1] > extents[place + 1]) extents[place + 1] = box[side + 1];
    for (let i = 0, { hull, core } = this; hull && core && i < hull.length; i += 2) {
      if (box[i] < hull[i]) hull[i] = box[i];
      if (box[i + 1] > hull[i + 1]) hull[i + 1] = box[i + 1];
      if (box[i] > core[i]) core[i] = box[i];
      if (box[i + 1] < core[i + 1]) core[i + 1] = box[i + 1];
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
    this.root = this.build(undefined, entries, true, 0);
  }

  /** Visits the entries from `least` on whose boxes meet `query`. True if the visitor ended the search. */
  someMeeting(query: Bounds, visit: Visitor, least = 0, sieve?: Sieve, node = this.root): boolean {
    const { children, side, extents, entries, hull, core } = node;
    if (hull && core && (!meets(query, hull) || sieve?.alignment?.rulesOut(hull, core))) return false;
    if (children) {
      const last = children.length - 1;
      const backwards = sieve !== undefined && children[last].first < children[0].first;
      for (let i = 0; i <= last; i++) {
        const at = backwards ? last - i : i;
        if (
          query[side] < extents[2 * at + 1] &&
          extents[2 * at] < query[side + 1] &&
          children[at].first < (sieve ? sieve.below : NONE) &&
          this.someMeeting(query, visit, least, sieve, children[at])
        )
          return true;
      }
      return false;
    }
    for (let i = 0; i < entries.length; i++) {
      const box = entries[i] >= least && this.boxes[entries[i]];
      if (box && meets(query, box) && visit(entries[i])) return true;
    }
    return false;
  }

  grow(entry: number, box: Bounds): void {
    this.boxes[entry] = box;
    for (let node = this.leafOf[entry]; node.parent; node = node.parent) node.include(box, node.parent);
  }

  remove(entry: number): void {
    if (!this.boxes[entry]) return;
    this.boxes[entry] = undefined;
    for (let node: Node | undefined = this.leafOf[entry]; node?.first === entry; node = node.parent)
      this.findFirst(node);
  }

  private findFirst(node: Node): void {
    const { entries, children } = node;
    let first = NONE;
    for (let i = 0; i < entries.length; i++) if (entries[i] < first && this.boxes[entries[i]]) first = entries[i];
    for (let i = 0; children && i < children.length; i++) if (children[i].first < first) first = children[i].first;
    node.first = first;
  }

  private build(parent: Node | undefined, entries: readonly number[], clean: boolean, depth: number): Node {
    const boxes = this.boxes as readonly Bounds[];
    const node = new Node(parent);
    if (!clean) [node.hull, node.core] = [boxes[entries[0]].slice(), boxes[entries[0]].slice()];
    if (parent) for (let i = 0; i < entries.length; i++) node.include(boxes[entries[i]], parent);
    if (entries.length <= LEAF_SIZE || boxes[entries[0]].length === 0) {
      node.entries = entries;
      for (const entry of entries) this.order.push(entry);
      for (let i = 0; i < entries.length; i++) this.leafOf[entries[i]] = node;
      this.findFirst(node);
      return node;
    }
    const partition = partitionOf(boxes, entries, depth);
    node.side = partition.side;
    node.children = [];
    for (const part of partition.parts)
      if (part.length > 0) node.children.push(this.build(node, part, partition.clean, depth + 1));
    this.findFirst(node);
    return node;
  }
}
