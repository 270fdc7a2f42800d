// The shapes of a document’s disjuncts, kept from one version to the next.

import type { AnyShape } from '../../domains/domain';
import { cheapestKind, type DomainKind } from '../../domains/kinds';
import { systemOf, type ParsedBody } from '../../language/meaning/body';
import type { PolyDocument } from '../../language/meaning/document';
import type { Scope } from '../../language/meaning/scope';
import type { PowersetNode } from '../../language/meaning/statements';
import { DEFAULT_BUDGET, UNDECIDED, type Undecided } from '../../numbers/budget';
import { DisjunctIndex } from '../../powerset/index/disjunct-index';
import { isDisjunct, Manager, type Disjunct } from '../../powerset/manager';
import { Memory, roomAllowedBy } from '../../powerset/memory';
import { KnownPairs } from '../../powerset/merging/known-pairs';
import { ignoresOf } from '../findings/ignore';
import type { FindingCode } from '../findings/rules';
import { WORDS_PER_FINDING, footprintOfBodies, footprintOfText } from './text-footprint';

/** Null for an empty disjunct; undefined for one with an error. */
export type Slot = Disjunct<AnyShape> | null | Undecided | undefined;

/** The shapes of one scope in one domain. They last as long as the bodies they were made from. */
class ShapeCache {
  private readonly disjuncts = new WeakMap<ParsedBody, Disjunct<AnyShape> | null | Undecided>();

  constructor(readonly manager: Manager<AnyShape>) {}

  disjunctOf(parsed: ParsedBody): Disjunct<AnyShape> | null | Undecided {
    return this.manager.recall(this.disjuncts, parsed, () =>
      this.manager.admit((domain) => domain.fromConstraints(systemOf(parsed, domain.dimension))),
    );
  }
}

export interface PowersetShapes {
  readonly manager: Manager<AnyShape>;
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
      left.get(document.powersets[powerset.index - 1]) ?? roomAllowedBy(this.budget) - footprintOfText(document);
    let isFull = false;
    const slots = bodies.map((parsed): Slot => {
      onStep?.();
      if (!parsed) return undefined;
      const disjunct = isFull ? UNDECIDED : cache.disjunctOf(parsed);
      if (!isDisjunct(disjunct)) return disjunct;
      // Its shape takes the place that was kept for calling it undecided.
      isFull = !memory.take(disjunct.footprint - WORDS_PER_FINDING);
      return isFull ? UNDECIDED : disjunct;
    });
    this.wordsLeft.set(document, left.set(powerset, memory.free));
    return { manager: cache.manager, slots };
  }

  /** Some disjuncts in the declared domain, where an inexact join means what the user expects. */
  declaredShapesOf(scope: Scope, bodies: readonly ParsedBody[]): PowersetShapes {
    const cache = this.cacheFor(scope, scope.kind);
    const { manager } = cache;
    this.memory.free = roomAllowedBy(this.budget) - footprintOfBodies(bodies);
    return { manager, slots: bodies.map((parsed) => manager.kept(cache.disjunctOf(parsed))) };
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
      new ShapeCache(
        new Manager(kind.create(scope.variables.length), this.budget, this.remembersVerdicts, this.memory),
      );
    this.caches.set(scope, byKind.set(kind, cache));
    cache.manager.beginPass();
    return cache;
  }
}

export function indexOfShapes(
  document: PolyDocument,
  powerset: PowersetNode,
  { manager, slots }: PowersetShapes,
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
    manager,
    slots.map((slot) => (isDisjunct(slot) ? slot : undefined)),
    permissions,
  );
  slots.forEach((slot, index) => slot === UNDECIDED && indexed.undecided.add(index));
  return indexed;
}
