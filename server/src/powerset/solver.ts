// Questions about shapes, each within the work budget and remembered where that pays.

import { mayContain, type Bounds } from '../domains/bounds';
import type { System } from '../domains/constraint';
import type { Domain } from '../domains/domain';
import { DEFAULT_BUDGET, UNDECIDED, withBudget, type Undecided } from '../numbers/budget';

/** One shape of a powerset, with what searches need to know of it. */
export interface Disjunct<Shape extends object> {
  readonly id: number;
  readonly shape: Shape;
  readonly bounds: Bounds;
  /** Remembered verdicts, by the other disjunct's id. */
  joins?: Map<number, Disjunct<Shape> | null | Undecided>;
  containments?: Map<number, boolean | Undecided>;
}

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

const VERDICTS_PER_DISJUNCT = 512;

/** A pass over a powerset may waste this many budgets. A question on a pair counts for `PAIR_COST` even if it is decided. */
const PATIENCE = 10;
const PAIR_COST = 10;

let nextId = 0;

/** Answers questions about shapes of one domain, each within the work budget. */
export class Solver<Shape extends object> {
  private patience = 0;
  private readonly bySystem = new WeakMap<System, Disjunct<Shape> | null | Undecided>();

  /** With `remembers`, verdicts last as long as their disjuncts do. */
  constructor(
    readonly domain: Domain<Shape>,
    readonly budget: number,
    private readonly remembers = false,
  ) {
    this.beginPass();
  }

  beginPass(): void {
    this.patience = PATIENCE * Math.max(this.budget, DEFAULT_BUDGET);
  }

  /** Whether the rest of this pass is undecided. A remembered answer counts like a new one, so caches do not move that point. */
  get exhausted(): boolean {
    return this.patience < 0;
  }

  ask<T>(question: (domain: Domain<Shape>) => T): T | Undecided {
    return this.exhausted ? UNDECIDED : this.counted(withBudget(this.budget, () => question(this.domain)));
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
  admit(compute: (domain: Domain<Shape>) => Shape | undefined): Disjunct<Shape> | null | Undecided {
    return this.ask((domain) => {
      const shape = compute(domain);
      return shape === undefined ? null : this.disjunctOf(shape);
    });
  }

  /** The same array of constraints gives the same disjunct. */
  fromSystem(system: System): Disjunct<Shape> | null | Undecided {
    return this.recall(this.bySystem, system, () => this.admit((domain) => domain.fromConstraints(system)));
  }

  /** As part of the running question. */
  disjunctOf(shape: Shape): Disjunct<Shape> {
    return { id: nextId++, shape, bounds: this.domain.bounds(shape), joins: undefined, containments: undefined };
  }

  contains(outer: Disjunct<Shape>, inner: Disjunct<Shape>): boolean | Undecided {
    if (outer === inner) return true;
    if (!mayContain(outer.bounds, inner.bounds)) return false;
    this.patience -= PAIR_COST;
    const decide = (): boolean | Undecided => this.ask((domain) => domain.contains(outer.shape, inner.shape));
    return this.remembers ? this.recall((inner.containments = roomy(inner.containments)), outer.id, decide) : decide();
  }

  /** For two disjuncts, neither inside the other: their join if it is exact, else null. */
  exactJoin(a: Disjunct<Shape>, b: Disjunct<Shape>): Disjunct<Shape> | null | Undecided {
    this.patience -= PAIR_COST;
    const decide = (): Disjunct<Shape> | null | Undecided =>
      this.admit((domain) => domain.exactJoinOfPair(a.shape, b.shape));
    return this.remembers ? this.recall((a.joins = roomy(a.joins)), b.id, decide) : decide();
  }
}

function roomy<Verdict>(verdicts: Map<number, Verdict> | undefined): Map<number, Verdict> {
  return verdicts && verdicts.size < VERDICTS_PER_DISJUNCT ? verdicts : new Map<number, Verdict>();
}

export function isDisjunct<Shape extends object>(
  verdict: Disjunct<Shape> | null | Undecided | undefined,
): verdict is Disjunct<Shape> {
  return verdict !== UNDECIDED && verdict !== null && verdict !== undefined;
}
