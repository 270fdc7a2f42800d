// The shapes of a document’s disjuncts, kept from one version to the next.

import type { AnyShape } from '../domains/domain';
import { cheapestKind, type DomainKind } from '../domains/kinds';
import { systemOf, type ParsedBody } from '../language/meaning/body';
import type { PolyDocument } from '../language/meaning/document';
import type { Scope } from '../language/meaning/scope';
import type { PowersetNode } from '../language/meaning/statements';
import { DEFAULT_BUDGET, UNDECIDED, type Undecided } from '../numbers/budget';
import { DisjunctIndex } from '../powerset/disjunct-index';
import { KnownPairs } from '../powerset/known-pairs';
import { Memory, wordsAllowedBy } from '../powerset/memory';
import { isDisjunct, Solver, type Disjunct } from '../powerset/solver';
import { ignoresOf } from './ignore';
import type { FindingCode } from './rules';
import { WORDS_PER_FINDING, wordsOfBodies, wordsOfText } from './text-words';

/** Null for an empty disjunct; undefined for one with an error. */
export type Slot = Disjunct<AnyShape> | null | Undecided | undefined;

/** The shapes of one scope in one domain. They last as long as the bodies they were made from. */
class ShapeCache {
  private readonly disjuncts = new WeakMap<ParsedBody, Disjunct<AnyShape> | null | Undecided>();

  constructor(readonly solver: Solver<AnyShape>) {}

  disjunctOf(parsed: ParsedBody): Disjunct<AnyShape> | null | Undecided {
    return this.solver.recall(this.disjuncts, parsed, () =>
      this.solver.admit((domain) => domain.fromConstraints(systemOf(parsed, domain.dimension))),
    );
  }
}

export interface PowersetShapes {
  readonly solver: Solver<AnyShape>;
  /** One for each disjunct. */
  readonly slots: readonly Slot[];
}

/** Turns disjuncts into shapes, and keeps them for the next version of the text. */
export class ShapeStore {
  private readonly caches = new WeakMap<Scope, Map<DomainKind, ShapeCache>>();
  private readonly knownPairs: KnownPairs<AnyShape>[] = [];
  private readonly wordsLeft = new WeakMap<PolyDocument, Map<PowersetNode, number>>();
  private readonly memory = new Memory(0);

  constructor(
    readonly budget = DEFAULT_BUDGET,
    readonly remembersVerdicts = false,
  ) {}

  /** In the cheapest domain with the same exact joins, unless `asDeclared`. Undefined if the header has an error. */
  shapesOf(
    document: PolyDocument,
    powerset: PowersetNode,
    onStep?: () => void,
    asDeclared = false,
  ): PowersetShapes | undefined {
    const { scope, disjuncts } = powerset;
    if (!scope) return undefined;
    const bodies = disjuncts.map((disjunct) => (onStep?.(), disjunct.sound));
    const anyHull = bodies.some((parsed) => parsed?.generators);
    const cache = this.cacheFor(
      scope,
      asDeclared || anyHull
        ? scope.kind
        : cheapestKind(
            scope.kind,
            bodies.map((parsed) => parsed?.constraints ?? []),
          ),
    );

    const left = this.wordsLeft.get(document) ?? new Map<PowersetNode, number>([]);
    const { memory } = this;
    memory.free =
      left.get(document.powersets[powerset.index - 1]) ?? wordsAllowedBy(this.budget) - wordsOfText(document);
    let isFull = false;
    const slots = bodies.map((parsed): Slot => {
      onStep?.();
      if (!parsed) return undefined;
      const disjunct = isFull ? UNDECIDED : cache.disjunctOf(parsed);
      if (!isDisjunct(disjunct)) return disjunct;
      // Its shape takes the place that was kept for calling it undecided.
      isFull = !memory.take(disjunct.words - WORDS_PER_FINDING);
      return isFull ? UNDECIDED : disjunct;
    });
    this.wordsLeft.set(document, left.set(powerset, memory.free));
    return { solver: cache.solver, slots };
  }

  /** Some disjuncts in the declared domain, where an inexact join means what the user expects. */
  declaredShapesOf(scope: Scope, bodies: readonly ParsedBody[]): PowersetShapes {
    const cache = this.cacheFor(scope, scope.kind);
    const { solver } = cache;
    this.memory.free = wordsAllowedBy(this.budget) - wordsOfBodies(bodies);
    return { solver, slots: bodies.map((parsed) => solver.kept(cache.disjunctOf(parsed))) };
  }

  /** The same disjuncts, in an index that spares the pairs examined in the last version of the powerset. */
  shortlisted(powerset: PowersetNode, indexed: DisjunctIndex<AnyShape>, onStep?: () => void): DisjunctIndex<AnyShape> {
    if (!this.remembersVerdicts) return indexed;
    // Meeting disjuncts of another powerset only starts it afresh, so the position is key enough.
    return (this.knownPairs[powerset.index] ??= new KnownPairs()).shortlisted(indexed, onStep);
  }

  private cacheFor(scope: Scope, kind: DomainKind): ShapeCache {
    const byKind = this.caches.get(scope) ?? new Map<DomainKind, ShapeCache>();
    const cache =
      byKind.get(kind) ??
      new ShapeCache(new Solver(kind.create(scope.variables.length), this.budget, this.remembersVerdicts, this.memory));
    this.caches.set(scope, byKind.set(kind, cache));
    cache.solver.beginPass();
    return cache;
  }
}

export function indexOfShapes(
  document: PolyDocument,
  powerset: PowersetNode,
  { solver, slots }: PowersetShapes,
): DisjunctIndex<AnyShape> {
  const ignores = ignoresOf(document, powerset);
  const unless =
    (code: FindingCode) =>
    (slot: number): boolean =>
      !ignores(slot, code);
  const permissions = {
    mayMerge: unless('mergeable'),
    mayGroup: unless('mergeable-group'),
    mayRemove: unless('subsumed'),
    mayUncover: unless('covered'),
  };
  const indexed = new DisjunctIndex(
    solver,
    slots.map((slot) => (isDisjunct(slot) ? slot : undefined)),
    permissions,
  );
  slots.forEach((slot, index) => slot === UNDECIDED && indexed.undecided.add(index));
  return indexed;
}
