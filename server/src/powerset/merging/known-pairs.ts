import { ascending } from '../../domains/minimal-subset';
import { DisjunctIndex } from '../index/disjunct-index';
import type { Disjunct } from '../manager';
import { findPairs, inOrder, type PairFindings } from './pairs';

/** Nested shapes are all related, and the index finds their containers faster than any list. */
const RELATIONS_PER_DISJUNCT = 12;

const NOWHERE = -1;

/** What is remembered of a disjunct. Equal texts share one. */
class Entry<Shape extends object> {
  /** Undefined until it has met its neighbours. */
  related: Entry<Shape>[] | undefined = undefined;
  /** The last version that had it, its first slot there, and what it was permitted. */
  version = 0;
  slot = NOWHERE;
  permissions = 0;
  hasCopies = false;
  /** The last version in which its findings had to be found anew. */
  disturbedIn = 0;

  constructor(readonly disjunct: Disjunct<Shape>) {}
}

type Entries<Shape extends object> = readonly (Entry<Shape> | undefined)[];

/**
 * Remembers, from one version of a powerset to the next, which disjuncts have to do with each other:
 * one contains the other, they merge, or that is undecided. Only a new disjunct meets its neighbours.
 * The findings of a cluster of related disjuncts depend on it alone, so those of the others are kept.
 */
export class KnownPairs<Shape extends object> {
  private readonly known = new Map<Disjunct<Shape>, Entry<Shape>>();
  private version = 0;
  private relations = 0;
  /** By slot, in the last version. */
  private entries: Entries<Shape> = [];
  /** Of the last version, if its search ended and left nothing undecided. */
  private found: PairFindings<Shape> | undefined;

  /** An index for `findAllPairs`, and for nothing else. Its slots are vacant where there is nothing new to find. */
  shortlisted(index: DisjunctIndex<Shape>, onStep?: () => void): DisjunctIndex<Shape> {
    const { entries: before, found } = this;
    this.found = undefined;
    const disturbed = this.advanceTo(index, found === undefined);
    if (!this.introduceAll(index, onStep)) return index;
    this.spread(disturbed);

    const { entries, version } = this;
    const kept = renumbered(found ?? { subsumptions: [], pairs: [] }, (slot) => {
      const entry = before[slot];
      return entry?.version === version && entry.disturbedIn !== version ? entry.slot : NOWHERE;
    });
    const disjuncts = entries.map((entry) =>
      entry?.disturbedIn === version && (entry.hasCopies || entry.related?.length) ? entry.disjunct : undefined,
    );
    return new Shortlist(index, disjuncts, this.known, (fresh, isDecided) => {
      const all = inOrder(kept.subsumptions.concat(fresh.subsumptions), kept.pairs.concat(fresh.pairs));
      if (isDecided && this.version === version) this.found = all;
      return all;
    });
  }

  /** Takes in a new version. Returns the entries that are new, out of order, permitted otherwise, or bereft. */
  private advanceTo(index: DisjunctIndex<Shape>, afresh: boolean): Entry<Shape>[] {
    const { entries: before, known } = this;
    const version = ++this.version;
    const disturbed: Entry<Shape>[] = [];
    let reached = NOWHERE;
    this.entries = index.disjuncts.map((disjunct, slot) => {
      if (!disjunct) return undefined;
      const expected = before.at(reached + 1);
      let entry = expected?.disjunct === disjunct ? expected : known.get(disjunct);
      if (!entry) known.set(disjunct, (entry = new Entry(disjunct)));
      if (entry.version === version) {
        entry.hasCopies = true;
        disturbed.push(entry);
        return entry;
      }
      const permissions = Number(index.may(slot, 'merge')) + 2 * Number(index.may(slot, 'removal'));
      if (afresh || entry.slot <= reached || entry.hasCopies || entry.permissions !== permissions)
        disturbed.push(entry);
      else reached = entry.slot;
      entry.version = version;
      entry.slot = slot;
      entry.permissions = permissions;
      entry.hasCopies = false;
      return entry;
    });
    const bereft = new Set<Entry<Shape>>();
    for (const entry of before) {
      if (!entry || entry.version === version || !known.delete(entry.disjunct)) continue;
      this.relations -= entry.related?.length ?? 0;
      for (const other of entry.related ?? []) if (other.version === version) bereft.add(other);
    }
    for (const entry of bereft) {
      const { related = [] } = entry;
      entry.related = related.filter((other) => other.version === version);
      this.relations -= related.length - entry.related.length;
      disturbed.push(entry);
    }
    return disturbed;
  }

  /** False if the lists are not worth their upkeep, or cannot be completed. */
  private introduceAll(index: DisjunctIndex<Shape>, onStep?: () => void): boolean {
    for (const entry of this.entries) {
      onStep?.();
      if (entry && !entry.related) this.introduce(index, entry);
      // Each relation is in two lists.
      if (this.relations > 2 * RELATIONS_PER_DISJUNCT * this.known.size || index.manager.exhausted) return false;
    }
    return true;
  }

  /** Nothing is noted until all is known, since the work may be cancelled. */
  private introduce(index: DisjunctIndex<Shape>, entry: Entry<Shape>): void {
    const { manager } = index;
    const { disjunct, slot } = entry;
    const related: Entry<Shape>[] = [];
    for (const near of index.withinReach(slot)) {
      const neighbour = this.entries[near];
      if (!neighbour?.related || neighbour.slot !== near) continue;
      const other = neighbour.disjunct;
      const nested = manager.contains(disjunct, other) !== false || manager.contains(other, disjunct) !== false;
      if (nested || (slot < near ? manager.exactJoin(disjunct, other) : manager.exactJoin(other, disjunct)) !== null)
        related.push(neighbour);
    }
    if (manager.exhausted) return;
    for (const other of related) other.related?.push(entry);
    entry.related = related;
    this.relations += 2 * related.length;
  }

  /** Marks the whole clusters of these entries. */
  private spread(open: Entry<Shape>[]): void {
    for (let entry = open.pop(); entry; entry = open.pop()) {
      if (entry.disturbedIn === this.version) continue;
      entry.disturbedIn = this.version;
      for (const other of entry.related ?? []) open.push(other);
    }
  }
}

/** A finding goes if its first slot is now `NOWHERE`. The other is of the same cluster. */
function renumbered<Shape extends object>(
  { subsumptions, pairs }: PairFindings<Shape>,
  slotOf: (old: number) => number,
): PairFindings<Shape> {
  return {
    subsumptions: subsumptions
      .map(({ inner, outer }) => ({ inner: slotOf(inner), outer: slotOf(outer) }))
      .filter(({ inner }) => inner !== NOWHERE),
    pairs: pairs
      .map(({ first, second, join }) => ({ first: slotOf(first), second: slotOf(second), join }))
      .filter(({ first }) => first !== NOWHERE),
  };
}

/** What `findPairs` gives for the whole powerset, also if the index is a shortlist. */
export function findAllPairs<Shape extends object>(
  index: DisjunctIndex<Shape>,
  onStep?: () => void,
): PairFindings<Shape> {
  const undecided = index.undecided.size;
  const found = findPairs(index, onStep);
  if (!(index instanceof Shortlist)) return found;
  return (index as Shortlist<Shape>).complete(found, index.undecided.size === undecided && !index.manager.exhausted);
}

/** An index that offers each disjunct only those related to it. */
class Shortlist<Shape extends object> extends DisjunctIndex<Shape> {
  private readonly slotsOf = new Map<Disjunct<Shape>, number[]>();

  constructor(
    source: DisjunctIndex<Shape>,
    disjuncts: readonly (Disjunct<Shape> | undefined)[],
    private readonly known: ReadonlyMap<Disjunct<Shape>, Entry<Shape>>,
    /** Adds the findings that were kept to those on this index. */
    readonly complete: (fresh: PairFindings<Shape>, isDecided: boolean) => PairFindings<Shape>,
  ) {
    super(source.manager, disjuncts, source.may);
    for (const slot of source.undecided) this.undecided.add(slot);
    for (const slot of this.slots()) {
      const disjunct = this.at(slot);
      if (!this.slotsOf.get(disjunct)?.push(slot)) this.slotsOf.set(disjunct, [slot]);
    }
  }

  override copy(): DisjunctIndex<Shape> {
    return new Shortlist(this, this.disjuncts, this.known, this.complete);
  }

  override withinReach(own: number, least = 0): number[] {
    return this.listsFor(this.at(own))
      .flat()
      .filter((slot) => slot !== own && slot >= least && this.disjuncts[slot])
      .sort(ascending);
  }

  override perhapsInside(): number[] {
    return this.slots();
  }

  override someAround(disjunct: Disjunct<Shape>, test: (slot: number) => boolean): boolean {
    return this.listsFor(disjunct).some((slots) => slots.some((slot) => this.disjuncts[slot] && test(slot)));
  }

  override firstAround(disjunct: Disjunct<Shape>, test: (slot: number) => boolean): number | undefined {
    return this.listsFor(disjunct)
      .flat()
      .sort(ascending)
      .find((slot) => this.disjuncts[slot] && test(slot));
  }

  private listsFor(disjunct: Disjunct<Shape>): number[][] {
    const related = this.known.get(disjunct)?.related?.map((entry) => entry.disjunct) ?? [];
    return [disjunct, ...related].map((other) => this.slotsOf.get(other) ?? []);
  }
}
