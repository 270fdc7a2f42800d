// The search for three or more disjuncts with an exact join.

import { LEAVES_UNION, type JoinPlacement } from '../../domains/domain';
import { exactJoinOf, placeJoin } from '../../domains/joins';
import { ascending } from '../../domains/minimal-subset';
import { ifDecided, withBudget, type Undecided } from '../../numbers/budget';
import type { DisjunctIndex } from '../index/disjunct-index';
import { bestBy, misfit } from '../index/nearness';
import { holdersOf, unionOf } from '../index/union';
import type { Disjunct } from '../manager';

/** Up to this many disjuncts, every group is found. */
export const MOST_FOR_EXHAUSTIVE = 12;

/** Beyond that: the partners tried for each disjunct, the sets tried for each pair, and the part of the budget for each. */
const HEURISTIC = { partners: 3, sets: 12, budgetShare: 1 / 40 };

export interface Group<Shape extends object> {
  /** Ascending. */
  readonly slots: readonly number[];
  readonly join: Disjunct<Shape>;
}

/**
 * Looks for sets of disjuncts with an exact join. If the join of a set has a point outside it, an
 * exact superset must have a disjunct that holds that point, so the search branches on those alone.
 * A join that leaves the whole union ends its branch.
 */
export class GroupSearch<Shape extends object> {
  readonly exhaustive: boolean;
  private readonly placements = new Map<string, JoinPlacement<Shape> | undefined>();
  private readonly closest = new WeakMap<Disjunct<Shape>, number[]>();

  /** `escapingJoins` names pairs of disjuncts whose join leaves the union. That stays so while the union does. */
  constructor(
    private readonly index: DisjunctIndex<Shape>,
    private readonly escapingJoins = new Set<string>(),
  ) {
    this.exhaustive = index.slots().length <= MOST_FOR_EXHAUSTIVE;
  }

  private isOpen(slot: number): boolean {
    const { index } = this;
    const disjunct = index.disjuncts[slot];
    if (!disjunct || !index.may(slot, 'group')) return false;
    // A subsumed disjunct that must stay would vanish in any group with its container.
    return (
      index.may(slot, 'removal') ||
      !index.someAround(disjunct, (other) => other !== slot && index.contains(other, slot))
    );
  }

  /** The slots worth starting from with this one: the neighbours, and their neighbours, that line up best with it. */
  partnersOf(slot: number): number[] {
    if (!this.isOpen(slot) || this.index.givesUpOn(slot)) return [];
    if (this.exhaustive) return this.index.slots().filter((other) => other !== slot && this.isOpen(other));
    const near = this.closestTo(slot);
    return this.bestFitting(slot, [...new Set([...near, ...near.flatMap((other) => this.closestTo(other))])]);
  }

  private closestTo(slot: number): number[] {
    const disjunct = this.index.at(slot);
    const closest = this.closest.get(disjunct) ?? this.bestFitting(slot, this.index.touching(disjunct));
    this.closest.set(disjunct, closest);
    return closest.filter((other) => this.isOpen(other));
  }

  private bestFitting(slot: number, candidates: readonly number[]): number[] {
    const { bounds } = this.index.at(slot);
    const open = candidates.filter((other) => other !== slot && this.isOpen(other));
    return bestBy(open, HEURISTIC.partners, (other) => misfit(bounds, this.index.at(other).bounds));
  }

  /** All the disjuncts, if there are three or more and their join is exact. */
  whole(): Group<Shape> | undefined {
    const { index } = this;
    const slots = index.slots().filter((slot) => this.isOpen(slot));
    if (slots.length < 3) return undefined;
    const join = this.ask(slots, () => exactJoinOf(index.manager.domain, index.shapesAt(slots)));
    return join === undefined ? undefined : this.groupOf(slots, join);
  }

  /** An exact group of three or more around a pair, which `accepts` takes. */
  groupAround(first: number, second: number, accepts: (slots: readonly number[]) => boolean): Group<Shape> | undefined {
    const open = [[first, second].sort(ascending)];
    const seen = new Set<string>();
    for (let slots = open.pop(); slots && (this.exhaustive || seen.size < HEURISTIC.sets); slots = open.pop()) {
      if (seen.size === seen.add(slots.join()).size) continue;
      const current = slots;
      const placement = this.placementOf(slots);
      if (!placement || placement.kind === 'leaves the union') continue;
      if (placement.kind === 'exact' && slots.length > 2 && accepts(slots)) return this.groupOf(slots, placement.join);
      const additions =
        placement.kind === 'has a gap' && placement.gap ? holdersOf(this.index, placement.gap) : this.partnersOf(first);
      for (const other of additions)
        if (this.isOpen(other) && !current.includes(other)) open.push([...current, other].sort(ascending));
    }
    return undefined;
  }

  /** A pair whose join, though it may be inexact, stays inside the union. */
  pairInsideUnion(first: number, second: number): Group<Shape> | undefined {
    const slots = [first, second].sort(ascending);
    const placement = this.placementOf(slots);
    return placement && placement.kind !== 'leaves the union' && placement.join !== undefined
      ? this.groupOf(slots, placement.join)
      : undefined;
  }

  private groupOf(slots: readonly number[], shape: Shape): Group<Shape> | undefined {
    const join = this.index.settle(
      slots[0],
      this.index.manager.admit(() => shape),
    );
    return join ? { slots, join } : undefined;
  }

  private placementOf(slots: readonly number[]): JoinPlacement<Shape> | undefined {
    const { index, placements } = this;
    const key = slots.map((slot) => index.at(slot).id).join();
    if (this.escapingJoins.has(key)) return LEAVES_UNION;
    const placement = placements.has(key)
      ? placements.get(key)
      : this.ask(slots, () => placeJoin(index.manager.domain, index.shapesAt(slots), unionOf(index)));
    if (placement === LEAVES_UNION) this.escapingJoins.add(key);
    else placements.set(key, placement);
    return placement;
  }

  /** A heuristic promises nothing, so only the exhaustive search reports what it left undecided. */
  private ask<T>(slots: readonly number[], question: () => T): T | undefined {
    const { index } = this;
    if (this.exhaustive) return index.settle(slots[0], index.manager.ask(question));
    const answer: T | Undecided = withBudget(
      index.manager.budget * HEURISTIC.budgetShare * Math.min(slots.length, 20),
      question,
    );
    return ifDecided(answer);
  }
}
