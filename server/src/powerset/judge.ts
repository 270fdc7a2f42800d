import { mayContain } from '../domains/bounds';
import type { Bounds, Domain } from '../domains/domain';
import { UNDECIDED, withBudget, type Undecided } from '../numbers/budget';

/** A shape with what the search needs to know of it. */
export interface Member {
  readonly id: number;
  readonly shape: unknown;
  readonly bounds: Bounds;
  /** Remembered verdicts, by the other member's id. */
  joins?: Map<number, Member | null | Undecided>;
  containments?: Map<number, boolean | Undecided>;
}

const VERDICTS_PER_MEMBER = 512;

/** Answers questions about shapes of one domain, each within the work budget. */
export class Judge {
  private nextId = 0;

  /** With `remembers`, verdicts last as long as their members do. */
  constructor(
    readonly domain: Domain,
    readonly budget: number,
    private readonly remembers = false,
  ) {}

  ask<T>(question: (domain: Domain) => T): T | Undecided {
    return withBudget(this.budget, () => question(this.domain));
  }

  /** The member for a shape that is still to be computed; null if there is no such shape. */
  admit(compute: (domain: Domain) => unknown): Member | null | Undecided {
    return this.ask((domain) => {
      const shape = compute(domain);
      return shape === undefined ? null : { id: this.nextId++, shape, bounds: domain.bounds(shape), joins: undefined, containments: undefined };
    });
  }

  contains(outer: Member, inner: Member): boolean | Undecided {
    if (outer === inner) return true;
    if (!mayContain(outer.bounds, inner.bounds)) return false;
    const decide = (): boolean | Undecided => this.ask((domain) => domain.contains(outer.shape, inner.shape));
    return this.remembers ? recall((inner.containments ??= new Map<number, boolean | Undecided>()), outer.id, decide) : decide();
  }

  /** For two members, neither inside the other: their join if it is exact, else null. */
  exactJoin(a: Member, b: Member): Member | null | Undecided {
    const decide = (): Member | null | Undecided => this.admit((domain) => domain.exactJoin(a.shape, b.shape));
    return this.remembers ? recall((a.joins ??= new Map<number, Member | null | Undecided>()), b.id, decide) : decide();
  }
}

function recall<Verdict>(verdicts: Map<number, Verdict>, id: number, decide: () => Verdict): Verdict {
  let verdict = verdicts.get(id);
  if (verdict === undefined) {
    if (verdicts.size >= VERDICTS_PER_MEMBER) verdicts.clear();
    verdicts.set(id, (verdict = decide()));
  }
  return verdict;
}

export function isMember(verdict: Member | null | Undecided | undefined): verdict is Member {
  return verdict !== UNDECIDED && verdict !== null && verdict !== undefined;
}
