import { ascending } from '../domains/minimal-subset';
import { UNDECIDED, withBudget, type Undecided } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import type { Collection } from './collection';
import { gapAmong, holds } from './covering';
import { exactJoinOf, witnessOf } from './exactness';
import type { Member } from './judge';
import { misfit } from './nearness';

/** Up to this many members, every group is found. */
export const MOST_FOR_EXHAUSTIVE = 12;

/** Beyond that: the partners tried for each member, the sets tried for each pair, and the part of the budget for each. */
const HEURISTIC = { partners: 3, sets: 12, budgetShare: 1 / 40 };

export interface Group {
  /** Ascending. */
  readonly slots: readonly number[];
  readonly join: Member;
}

/** What the join of a set of members is like. */
type Outcome =
  | { readonly kind: 'leaves the union' }
  | { readonly kind: 'exact'; readonly join: unknown }
  /** `join` is given if it is known to stay inside the union. */
  | { readonly kind: 'has a gap'; readonly gap: Point; readonly join?: unknown };

const LEAVES: Outcome = { kind: 'leaves the union' };

/**
 * Looks for sets of members with an exact join. If the join of a set has a point outside it, an
 * exact superset must have a member that holds that point, so the search branches on those alone.
 * A join that leaves the whole union ends its branch.
 */
export class GroupSearch {
  readonly exhaustive: boolean;
  private readonly outcomes = new Map<string, Outcome | undefined>();
  private readonly closest = new WeakMap<Member, number[]>();

  /** `hopeless` names pairs of members whose join leaves the union. That stays so while the union does. */
  constructor(
    private readonly collection: Collection,
    private readonly hopeless = new Set<string>(),
  ) {
    this.exhaustive = collection.slots().length <= MOST_FOR_EXHAUSTIVE;
  }

  private isOpen(slot: number): boolean {
    const { collection } = this;
    const member = collection.members[slot];
    if (!member || !collection.permissions.mayGroup(slot)) return false;
    // A subsumed member that must stay would vanish in any group with its container.
    return (
      collection.permissions.mayRemove(slot) ||
      !collection.someAround(member, (other) => other !== slot && collection.contains(other, slot))
    );
  }

  /** The slots worth starting from with this one: the neighbours, and their neighbours, that line up best with it. */
  partnersOf(slot: number): number[] {
    if (!this.isOpen(slot) || this.collection.givesUpOn(slot)) return [];
    if (this.exhaustive) return this.collection.slots().filter((other) => other !== slot && this.isOpen(other));
    const near = this.closestTo(slot);
    return this.bestFitting(slot, [...new Set([...near, ...near.flatMap((other) => this.closestTo(other))])]);
  }

  private closestTo(slot: number): number[] {
    const member = this.collection.at(slot);
    const closest = this.closest.get(member) ?? this.bestFitting(slot, this.collection.touching(member));
    this.closest.set(member, closest);
    return closest.filter((other) => this.isOpen(other));
  }

  private bestFitting(slot: number, candidates: readonly number[]): number[] {
    const { bounds } = this.collection.at(slot);
    return candidates
      .filter((other) => other !== slot && this.isOpen(other))
      .map((other) => ({ other, score: misfit(bounds, this.collection.at(other).bounds) }))
      .sort((a, b) => a.score - b.score || a.other - b.other)
      .slice(0, HEURISTIC.partners)
      .map(({ other }) => other);
  }

  /** All the members, if there are three or more and their join is exact. */
  whole(): Group | undefined {
    const { collection } = this;
    const slots = collection.slots().filter((slot) => this.isOpen(slot));
    if (slots.length < 3) return undefined;
    const join = this.ask(slots, () =>
      exactJoinOf(
        collection.judge.domain,
        slots.map((slot) => collection.at(slot).shape),
      ),
    );
    return join === undefined ? undefined : this.groupOf(slots, join);
  }

  /** An exact group of three or more around a pair, which `accepts` takes. */
  groupAround(first: number, second: number, accepts: (slots: readonly number[]) => boolean): Group | undefined {
    const open = [[first, second].sort(ascending)];
    const seen = new Set<string>();
    for (let slots = open.pop(); slots && (this.exhaustive || seen.size < HEURISTIC.sets); slots = open.pop()) {
      if (seen.size === seen.add(slots.join()).size) continue;
      const current = slots;
      const outcome = this.outcomeOf(slots);
      if (!outcome || outcome.kind === 'leaves the union') continue;
      if (outcome.kind === 'exact' && slots.length > 2 && accepts(slots)) return this.groupOf(slots, outcome.join);
      const additions = outcome.kind === 'exact' ? this.partnersOf(first) : this.holdersOf(outcome.gap);
      for (const other of additions)
        if (this.isOpen(other) && !current.includes(other)) open.push([...current, other].sort(ascending));
    }
    return undefined;
  }

  /** A pair whose join, though it may be inexact, stays inside the union. */
  pairInsideUnion(first: number, second: number): Group | undefined {
    const slots = [first, second].sort(ascending);
    const outcome = this.outcomeOf(slots);
    return outcome && outcome.kind !== 'leaves the union' && outcome.join !== undefined
      ? this.groupOf(slots, outcome.join)
      : undefined;
  }

  private groupOf(slots: readonly number[], shape: unknown): Group | undefined {
    const join = this.collection.settle(
      slots[0],
      this.collection.judge.admit(() => shape),
    );
    return join ? { slots, join } : undefined;
  }

  private holdersOf(point: Point): number[] {
    return this.collection.around(point).filter((slot) => holds(this.collection, slot, point));
  }

  private outcomeOf(slots: readonly number[]): Outcome | undefined {
    const key = slots.map((slot) => this.collection.at(slot).id).join();
    if (this.hopeless.has(key)) return LEAVES;
    const outcome = this.outcomes.has(key) ? this.outcomes.get(key) : this.ask(slots, () => this.examine(slots));
    if (outcome === LEAVES) this.hopeless.add(key);
    else this.outcomes.set(key, outcome);
    return outcome;
  }

  private examine(slots: readonly number[]): Outcome {
    const { collection } = this;
    const { domain } = collection.judge;
    const shapes = slots.map((slot) => collection.at(slot).shape);
    for (const probe of domain.probes?.(shapes) ?? []) {
      if (
        !slots.some((slot) => holds(collection, slot, probe)) &&
        !collection.around(probe).some((slot) => holds(collection, slot, probe))
      )
        return LEAVES;
    }
    if (domain.joinIsCostly?.(shapes)) {
      const join = exactJoinOf(domain, shapes);
      return join === undefined ? { kind: 'has a gap', gap: witnessOf(domain, shapes) } : { kind: 'exact', join };
    }
    const join = domain.join(shapes);
    if (gapAmong(collection, join, collection.overlapping({ bounds: domain.bounds(join) }))) return LEAVES;
    const gap = gapAmong(collection, join, slots);
    return gap ? { kind: 'has a gap', gap, join } : { kind: 'exact', join };
  }

  /** A heuristic promises nothing, so only the exhaustive search reports what it left undecided. */
  private ask<T>(slots: readonly number[], question: () => T): T | undefined {
    const { collection } = this;
    if (this.exhaustive) return collection.settle(slots[0], collection.judge.ask(question));
    const answer: T | Undecided = withBudget(
      collection.judge.budget * HEURISTIC.budgetShare * Math.min(slots.length, 20),
      question,
    );
    return answer === UNDECIDED ? undefined : answer;
  }
}
