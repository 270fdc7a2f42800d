import { narrowed, touchingReach, widened } from '../domains/bounds';
import type { Bounds } from '../domains/domain';
import { UNDECIDED, type Undecided } from '../numbers/budget';
import { approximate } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { BoundsTree, meets } from './bounds-tree';
import type { Judge, Member } from './judge';

/** What a disjunct may take part in. */
export interface Permissions {
  readonly mayMerge: (slot: number) => boolean;
  readonly mayGroup: (slot: number) => boolean;
  /** For lying inside another, and for lying inside several. */
  readonly mayRemove: (slot: number) => boolean;
  readonly mayUncover: (slot: number) => boolean;
}

/** The few questions that an edit raises are answered sooner than a tree is built. */
const SCANS_WITHOUT_TREE = 8;

const ANYTHING: Permissions = {
  mayMerge: () => true,
  mayGroup: () => true,
  mayRemove: () => true,
  mayUncover: () => true,
};

/** The members of a powerset in numbered slots, with an index of where they lie. A slot may be vacant. */
export class Collection {
  readonly members: (Member | undefined)[];
  /** The slots for which a question ran out of budget. */
  readonly undecided = new Set<number>();
  private builtTree: BoundsTree | undefined;
  private scans = 0;

  constructor(
    readonly judge: Judge,
    members: readonly (Member | undefined)[],
    readonly permissions: Permissions = ANYTHING,
  ) {
    this.members = [...members];
  }

  private get tree(): BoundsTree {
    return (this.builtTree ??= new BoundsTree(this.members.map((member) => member?.bounds)));
  }

  copy(): Collection {
    return new Collection(this.judge, this.members, this.permissions);
  }

  slots(): number[] {
    return [...this.members.keys()].filter((slot) => this.members[slot]);
  }

  at(slot: number): Member {
    const member = this.members[slot];
    if (!member) throw new Error(`Slot ${slot} is vacant.`);
    return member;
  }

  /** Ascending, and never without a slot whose shape shares a point with this one. */
  overlapping({ bounds }: Pick<Member, 'bounds'>): number[] {
    return this.meeting([widened(bounds, 0)], 0);
  }

  /** Ascending from slot `least`, and never without a slot whose shape overlaps this one or can merge with it. */
  withinReach({ shape, bounds }: Member, least = 0): number[] {
    return this.meeting(this.judge.domain.reach(shape, bounds), least);
  }

  /** The slots whose bounds are next to this one's. */
  touching({ bounds }: Member): number[] {
    return this.meeting(touchingReach(bounds, this.judge.domain.integer), 0);
  }

  /** Ascending, and never without a slot whose shape holds the point. */
  around(point: Point): number[] {
    const width = this.members.find(Boolean)?.bounds.length ?? 0;
    const side = (_: number, i: number): number =>
      i >> 1 < point.length - 1 ? approximate(point[(i >> 1) + 1], point[0]) : i & 1 ? Infinity : -Infinity;
    return this.overlapping({ bounds: new Float64Array(width).map(side) });
  }

  /** Whether `test` holds of some slot. It is tried, in no set order, on all whose shapes may contain this one. */
  someAround({ bounds }: Member, test: (slot: number) => boolean): boolean {
    return this.tree.someContaining(narrowed(bounds), test);
  }

  private meeting(queries: readonly Bounds[], least: number): number[] {
    if (!this.builtTree && this.scans++ < SCANS_WITHOUT_TREE) {
      return this.slots().filter(
        (slot) => slot >= least && queries.some((query) => meets(query, this.at(slot).bounds, 0)),
      );
    }
    const found: number[] = [];
    const note = (slot: number): boolean => {
      found.push(slot);
      return false;
    };
    for (const query of queries) this.tree.someMeeting(query, note, least);
    const sorted = new Int32Array(found).sort();
    let distinct = 0;
    for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) found[distinct++] = sorted[i];
    found.length = distinct;
    return found;
  }

  /** The new member must contain the old. */
  grow(slot: number, member: Member): void {
    this.members[slot] = member;
    this.builtTree?.grow(slot, member.bounds);
  }

  remove(slot: number): void {
    this.members[slot] = undefined;
    this.builtTree?.remove(slot);
  }

  /** An undecided verdict counts as no, and is noted against the slot. */
  settle<T>(slot: number, verdict: T | Undecided): T | undefined {
    if (verdict !== UNDECIDED) return verdict;
    this.undecided.add(slot);
    return undefined;
  }

  /** Whether the judge has given up, which leaves this slot undecided. */
  givesUpOn(slot: number): boolean {
    if (this.judge.exhausted) this.undecided.add(slot);
    return this.judge.exhausted;
  }

  contains(outer: number, inner: number): boolean {
    return this.settle(inner, this.judge.contains(this.at(outer), this.at(inner))) ?? false;
  }

  exactJoin(slot: number, other: number): Member | undefined {
    const first = Math.min(slot, other);
    return this.settle(first, this.judge.exactJoin(this.at(first), this.at(Math.max(slot, other)))) ?? undefined;
  }
}
