// Questions about shapes, each within the work budget and remembered where that pays.

import { mayContain, type Bounds } from '../domains/bounds';
import type { System } from '../domains/constraint';
import type { AnyShape, Bounded, Domain } from '../domains/domain';
import type { DomainKind } from '../domains/kinds';
import { DEFAULT_BUDGET, needed, spend, UNDECIDED, withBudgetOn, type Undecided } from '../numbers/budget';
import { Memory, roomAllowedBy, footprintOfShape } from './memory';

/** One shape of a powerset, with what searches need to know of it. */
export interface Disjunct<Shape extends object> extends Bounded<Shape> {
  readonly id: number;
  /** A box that the bounds of every shape around it hold. */
  readonly core: Bounds;
  /** The memory that it holds. */
  readonly footprint: number;
  /** Whether `exactJoin` made it. */
  readonly isJoin: boolean;
}

/** What a system gives: null if it has no points. */
export type Slot<Shape extends object = AnyShape> = Disjunct<Shape> | null | Undecided;

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

/** A pass over a powerset may waste this many budgets. A question on a pair counts for `PAIR_COST` even if it is decided. */
const PATIENCE = 10;
const PAIR_COST = 10;

/** The steps of making a disjunct in the algebra, besides those of its shape. */
const PIECE_COST = 100;

let nextId = 0;

/** Answers questions about shapes of one domain, each within the work budget. */
export class Manager<Shape extends object> {
  /** Whether operations on its sets merge their results. */
  readonly merges: boolean = true;
  /** Whether they cut a shape between the gaps that repeat in it, even where fewer congruences would do. */
  readonly prefersCuts: boolean = false;
  private patience = 0;
  private bySystem: WeakMap<System, Slot<Shape>> | undefined;

  /** With `remembers`, verdicts last as long as their disjuncts do, while there is room. */
  constructor(
    readonly domain: Domain<Shape>,
    readonly budget: number,
    private readonly remembers = false,
    private readonly memory = new Memory(roomAllowedBy(budget)),
  ) {
    this.beginPass();
  }

  /** The manager for `Domain.hasty`, in the same memory. */
  get hasty(): Manager<Shape> {
    const { domain, budget, memory } = this;
    return domain.hasty === domain ? this : new Manager(domain.hasty, budget, false, memory);
  }

  beginPass(): void {
    this.patience = PATIENCE * Math.max(this.budget, DEFAULT_BUDGET);
  }

  /** Whether the rest of this pass is undecided. A remembered answer counts like a new one, so caches do not move that point. */
  get exhausted(): boolean {
    return this.patience < 0;
  }

  ask<T>(question: (domain: Domain<Shape>) => T): T | Undecided {
    return this.askOn(question, this.domain, undefined, undefined);
  }

  private askOn<T, A, B, C>(question: (a: A, b: B, c: C) => T, a: A, b: B, c: C): T | Undecided {
    return this.exhausted ? UNDECIDED : this.counted(withBudgetOn(this.budget, question, a, b, c));
  }

  /** The answer of `decide`, which asks one question, from a cache if it is there. */
  recall<Key, Answer>(
    cache: Cache<Key, Answer | Undecided>,
    key: Key,
    decide: () => Answer | Undecided,
  ): Answer | Undecided {
    if (this.exhausted) return UNDECIDED;
    const known = cache.get(key);
    if (known !== undefined) return this.counted(known);
    const answer = decide();
    cache.set(key, answer);
    return answer;
  }

  private counted<T>(answer: T): T {
    if (answer === UNDECIDED) this.patience -= this.budget;
    return answer;
  }

  /** The disjunct for a shape that is still to be computed; null if there is no such shape. */
  admit(compute: (domain: Domain<Shape>) => Shape | undefined): Slot<Shape> {
    return this.askOn(disjunctFrom, this.domain, compute, undefined);
  }

  /** The same array of constraints gives the same disjunct. */
  fromSystem(system: System): Slot<Shape> {
    return this.recall((this.bySystem ??= new WeakMap()), system, () => this.fromLoneSystem(system));
  }

  /** For a system that will not come again. */
  fromLoneSystem(system: System): Slot<Shape> {
    return this.kept(this.admit((domain) => domain.fromConstraints(system)));
  }

  /** As part of the running question, which is abandoned if there is no room. */
  disjunctOf(shape: Shape): Disjunct<Shape> {
    const disjunct = newDisjunct(this.domain, shape, false);
    spend(PIECE_COST + 10 * disjunct.bounds.length);
    return needed(this.memory.take(disjunct.footprint) ? disjunct : UNDECIDED);
  }

  contains(outer: Disjunct<Shape>, inner: Disjunct<Shape>): boolean | Undecided {
    if (outer === inner) return true;
    spend(PAIR_COST);
    if (!mayContain(outer.bounds, inner.core)) return false;
    this.patience -= PAIR_COST;
    if (!this.remembers || this.exhausted) return this.askOn(shapeContains, this.domain, outer.shape, inner.shape);
    const known = this.memory.recall('contains', inner, outer.id) as boolean | Undecided | undefined;
    if (known !== undefined) return this.counted(known);
    const verdict = this.askOn(shapeContains, this.domain, outer.shape, inner.shape);
    this.memory.remember('contains', inner, outer.id, verdict, 0);
    return verdict;
  }

  /** For two disjuncts, neither inside the other: their join if it is exact, else null. It takes room for this pass. */
  exactJoin(a: Disjunct<Shape>, b: Disjunct<Shape>): Slot<Shape> {
    spend(PAIR_COST);
    this.patience -= PAIR_COST;
    const join =
      this.remembers && !this.exhausted
        ? this.rememberedJoin(a, b)
        : this.askOn(joinOfPair, this.domain, a.shape, b.shape);
    if (!isDisjunct(join)) return join;
    // Only merging joins a join, and it then lets go of that one.
    const released = (a.isJoin ? a.footprint : 0) + (b.isJoin ? b.footprint : 0);
    return this.memory.take(join.footprint - released) ? join : this.counted(UNDECIDED);
  }

  private rememberedJoin(a: Disjunct<Shape>, b: Disjunct<Shape>): Slot<Shape> {
    const known = this.memory.recall('exactJoin', a, b.id) as Slot<Shape> | undefined;
    if (known !== undefined) return this.counted(known);
    const join = this.askOn(joinOfPair, this.domain, a.shape, b.shape);
    this.memory.remember('exactJoin', a, b.id, join, isDisjunct(join) ? join.footprint : 0);
    return join;
  }

  /** Undecided if there is no room to keep it. That counts as a wasted budget, so a full memory soon ends the pass. */
  kept(verdict: Slot<Shape>): Slot<Shape> {
    return !isDisjunct(verdict) || this.memory.take(verdict.footprint) ? verdict : this.counted(UNDECIDED);
  }
}

export class UnmergingManager<Shape extends object> extends Manager<Shape> {
  override readonly merges = false;
}

export class CuttingManager<Shape extends object> extends UnmergingManager<Shape> {
  override readonly prefersCuts = true;
}

const domains = new WeakMap<DomainKind, Domain<AnyShape>[]>();

/** The same object each time, so that a shape can pass from one manager to the next. */
export function domainOf(kind: DomainKind, dimension: number): Domain<AnyShape> {
  if (kind.aliasOf) return domainOf(kind.aliasOf, dimension);
  let byDimension = domains.get(kind);
  if (!byDimension) domains.set(kind, (byDimension = []));
  return (byDimension[dimension] ??= kind.create(dimension));
}

function newDisjunct<Shape extends object>(domain: Domain<Shape>, shape: Shape, isJoin: boolean): Disjunct<Shape> {
  const bounds = domain.bounds(shape);
  const core = domain.neighbours?.core?.(shape) ?? bounds;
  return { id: nextId++, shape, bounds, core, footprint: footprintOfShape(domain, shape) + bounds.length, isJoin };
}

function disjunctFrom<Shape extends object>(
  domain: Domain<Shape>,
  compute: (domain: Domain<Shape>) => Shape | undefined,
): Disjunct<Shape> | null {
  const shape = compute(domain);
  return shape === undefined ? null : newDisjunct(domain, shape, false);
}

function shapeContains<Shape extends object>(domain: Domain<Shape>, outer: Shape, inner: Shape): boolean {
  return domain.contains(outer, inner);
}

function joinOfPair<Shape extends object>(domain: Domain<Shape>, a: Shape, b: Shape): Disjunct<Shape> | null {
  const shape = domain.exactJoinOfPair(a, b);
  return shape === undefined ? null : newDisjunct(domain, shape, true);
}

export function isDisjunct<Shape extends object>(verdict: Slot<Shape> | undefined): verdict is Disjunct<Shape> {
  return verdict !== UNDECIDED && verdict !== null && verdict !== undefined;
}
