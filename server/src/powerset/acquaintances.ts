import { ascending } from '../domains/minimal-subset';
import { Collection } from './collection';
import type { Member } from './judge';

/** Nested shapes are all related, and the index finds their containers faster than any list. */
const RELATIONS_PER_MEMBER = 12;

/**
 * Remembers, from one version of a powerset to the next, which members have to do with each other:
 * one contains the other, they merge, or that is undecided. Only a new member meets its neighbours.
 */
export class Acquaintances {
  private readonly related = new Map<Member, Set<Member>>();

  /** A collection that offers each member only those related to it. It serves to find pairs, not to merge them. */
  shortlisted(collection: Collection, onStep?: () => void): Collection {
    const { related } = this;
    const present = new Set(collection.members);
    let relations = 0;
    for (const [member, others] of related) {
      if (!present.has(member)) related.delete(member);
      for (const other of others) if (!present.has(other)) others.delete(other);
      relations += others.size / 2;
    }
    for (const slot of collection.slots()) {
      onStep?.();
      if (!related.has(collection.at(slot))) relations += this.introduce(collection, slot);
      if (relations > RELATIONS_PER_MEMBER * present.size || collection.judge.exhausted) return collection;
    }
    return new Shortlisted(collection, related);
  }

  /** Nothing is noted until all is known, since the work may be cancelled. Returns the number of relations. */
  private introduce(collection: Collection, slot: number): number {
    const { judge } = collection;
    const member = collection.at(slot);
    const found = new Set<Member>();
    for (const near of collection.withinReach(member)) {
      const other = collection.at(near);
      if (!this.related.has(other)) continue;
      const nested = judge.contains(member, other) !== false || judge.contains(other, member) !== false;
      if (nested || (slot < near ? judge.exactJoin(member, other) : judge.exactJoin(other, member)) !== null)
        found.add(other);
    }
    if (judge.exhausted) return 0;
    for (const other of found) this.related.get(other)?.add(member);
    this.related.set(member, found);
    return found.size;
  }
}

class Shortlisted extends Collection {
  /** Equal texts share a member. */
  private readonly slotsOf = new Map<Member, number[]>();

  constructor(
    source: Collection,
    private readonly related: ReadonlyMap<Member, ReadonlySet<Member>>,
  ) {
    super(source.judge, source.members, source.permissions);
    for (const slot of source.undecided) this.undecided.add(slot);
    for (const slot of this.slots()) {
      const member = this.at(slot);
      if (!this.slotsOf.get(member)?.push(slot)) this.slotsOf.set(member, [slot]);
    }
  }

  override copy(): Collection {
    return new Shortlisted(this, this.related);
  }

  override withinReach(member: Member, least = 0): number[] {
    return this.listsFor(member)
      .flat()
      .filter((slot) => slot >= least && this.members[slot])
      .sort(ascending);
  }

  override someAround(member: Member, test: (slot: number) => boolean): boolean {
    return this.listsFor(member).some((slots) => slots.some((slot) => this.members[slot] && test(slot)));
  }

  private listsFor(member: Member): number[][] {
    return [member, ...(this.related.get(member) ?? [])].map((other) => this.slotsOf.get(other) ?? []);
  }
}
