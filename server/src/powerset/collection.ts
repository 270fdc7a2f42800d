import { widened } from '../domains/bounds';
import { UNDECIDED, type Undecided } from '../numbers/budget';
import { BoundsTree } from './bounds-tree';
import type { Judge, Member } from './judge';

/** What a disjunct may take part in. */
export interface Permissions {
  mayMerge(slot: number): boolean;
  mayRemove(slot: number): boolean;
}

export const ANYTHING: Permissions = { mayMerge: () => true, mayRemove: () => true };

/** The members of a powerset in numbered slots, with an index of where they lie. A slot may be vacant. */
export class Collection {
  readonly members: (Member | undefined)[];
  /** The slots for which a question ran out of budget. */
  readonly undecided = new Set<number>();
  private readonly tree: BoundsTree;

  constructor(
    readonly judge: Judge,
    members: readonly (Member | undefined)[],
    readonly permissions: Permissions = ANYTHING,
  ) {
    this.members = [...members];
    this.tree = new BoundsTree(members.map((member) => member?.bounds));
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
    return this.tree.meeting([widened(bounds, 0)]);
  }

  /** Ascending, and never without a slot whose shape overlaps this one or can merge with it. */
  withinReach({ bounds }: Member): number[] {
    return this.tree.meeting(this.judge.domain.reach(bounds));
  }

  /** The new member must contain the old. */
  grow(slot: number, member: Member): void {
    this.members[slot] = member;
    this.tree.grow(slot, member.bounds);
  }

  remove(slot: number): void {
    this.members[slot] = undefined;
    this.tree.remove(slot);
  }

  /** An undecided verdict counts as no, and is noted against the slot. */
  settle<T>(slot: number, verdict: T | Undecided): T | undefined {
    if (verdict !== UNDECIDED) return verdict;
    this.undecided.add(slot);
    return undefined;
  }

  contains(outer: number, inner: number): boolean {
    return this.settle(inner, this.judge.contains(this.at(outer), this.at(inner))) ?? false;
  }

  exactJoin(slot: number, other: number): Member | undefined {
    const [first, second] = slot < other ? [slot, other] : [other, slot];
    return this.settle(first, this.judge.exactJoin(this.at(first), this.at(second))) ?? undefined;
  }
}
