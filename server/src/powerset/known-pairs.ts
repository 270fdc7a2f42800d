import { ascending } from '../domains/minimal-subset';
import { DisjunctIndex } from './disjunct-index';
import type { Disjunct } from './solver';

/** Nested shapes are all related, and the index finds their containers faster than any list. */
const RELATIONS_PER_DISJUNCT = 12;

/**
 * Remembers, from one version of a powerset to the next, which disjuncts have to do with each other:
 * one contains the other, they merge, or that is undecided. Only a new disjunct meets its neighbours.
 */
export class KnownPairs<Shape extends object> {
  private readonly related = new Map<Disjunct<Shape>, Set<Disjunct<Shape>>>();

  /** An index that offers each disjunct only those related to it. It serves to find pairs, not to merge them. */
  shortlisted(index: DisjunctIndex<Shape>, onStep?: () => void): DisjunctIndex<Shape> {
    const { related } = this;
    const present = new Set(index.disjuncts);
    let relations = 0;
    for (const [disjunct, others] of related) {
      if (!present.has(disjunct)) related.delete(disjunct);
      for (const other of others) if (!present.has(other)) others.delete(other);
      relations += others.size / 2;
    }
    for (const slot of index.slots()) {
      onStep?.();
      if (!related.has(index.at(slot))) relations += this.introduce(index, slot);
      if (relations > RELATIONS_PER_DISJUNCT * present.size || index.solver.exhausted) return index;
    }
    return new Shortlisted(index, related);
  }

  /** Nothing is noted until all is known, since the work may be cancelled. Returns the number of relations. */
  private introduce(index: DisjunctIndex<Shape>, slot: number): number {
    const { solver } = index;
    const disjunct = index.at(slot);
    const found = new Set<Disjunct<Shape>>();
    for (const near of index.withinReach(disjunct)) {
      const other = index.at(near);
      if (!this.related.has(other)) continue;
      const nested = solver.contains(disjunct, other) !== false || solver.contains(other, disjunct) !== false;
      if (nested || (slot < near ? solver.exactJoin(disjunct, other) : solver.exactJoin(other, disjunct)) !== null)
        found.add(other);
    }
    if (solver.exhausted) return 0;
    for (const other of found) this.related.get(other)?.add(disjunct);
    this.related.set(disjunct, found);
    return found.size;
  }
}

class Shortlisted<Shape extends object> extends DisjunctIndex<Shape> {
  /** Equal texts share a disjunct. */
  private readonly slotsOf = new Map<Disjunct<Shape>, number[]>();

  constructor(
    source: DisjunctIndex<Shape>,
    private readonly related: ReadonlyMap<Disjunct<Shape>, ReadonlySet<Disjunct<Shape>>>,
  ) {
    super(source.solver, source.disjuncts, source.permissions);
    for (const slot of source.undecided) this.undecided.add(slot);
    for (const slot of this.slots()) {
      const disjunct = this.at(slot);
      if (!this.slotsOf.get(disjunct)?.push(slot)) this.slotsOf.set(disjunct, [slot]);
    }
  }

  override copy(): DisjunctIndex<Shape> {
    return new Shortlisted(this, this.related);
  }

  override withinReach(disjunct: Disjunct<Shape>, least = 0): number[] {
    return this.listsFor(disjunct)
      .flat()
      .filter((slot) => slot >= least && this.disjuncts[slot])
      .sort(ascending);
  }

  override someAround(disjunct: Disjunct<Shape>, test: (slot: number) => boolean): boolean {
    return this.listsFor(disjunct).some((slots) => slots.some((slot) => this.disjuncts[slot] && test(slot)));
  }

  private listsFor(disjunct: Disjunct<Shape>): number[][] {
    return [disjunct, ...(this.related.get(disjunct) ?? [])].map((other) => this.slotsOf.get(other) ?? []);
  }
}
