// The shapes of a document’s disjuncts, kept from one version to the next.

import type { AnyShape } from '../../domains/domain';
import { cheapestKind, type DomainKind } from '../../domains/kinds';
import { systemOf, type ParsedBody } from '../../language/meaning/body';
import type { PolyDocument } from '../../language/meaning/document';
import type { Scope } from '../../language/meaning/scope';
import type { PowersetNode } from '../../language/meaning/statements';
import { isUnwritable } from '../../language/writing/print';
import { DEFAULT_BUDGET, UNDECIDED } from '../../numbers/budget';
import { DisjunctIndex } from '../../powerset/index/disjunct-index';
import { domainOf, isDisjunct, Manager, type Slot } from '../../powerset/manager';
import { Memory, roomAllowedBy } from '../../powerset/memory';
import { Derivation } from '../../powerset/merging/derivation';
import { KnownPairs } from '../../powerset/merging/known-pairs';
import { permissionsIn } from '../findings/ignore';
import { WORDS_PER_FINDING, footprintOfBodies, footprintOfText } from './text-footprint';

/** The shapes of one scope in one domain. They last as long as the bodies they were made from. */
class ShapeCache {
  private readonly disjuncts = new WeakMap<ParsedBody, Slot>();

  constructor(readonly manager: Manager<AnyShape>) {}

  disjunctOf(parsed: ParsedBody): Slot {
    return this.manager.recall(this.disjuncts, parsed, () =>
      this.manager.admit((domain) => domain.fromConstraints(systemOf(parsed, domain.dimension))),
    );
  }
}

export interface PowersetShapes {
  readonly manager: Manager<AnyShape>;
  /** One for each disjunct; undefined for one with an error. */
  readonly slots: readonly (Slot | undefined)[];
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

  /** In the cheapest domain with the same exact joins. Undefined if the header has an error. */
  shapesOf(document: PolyDocument, powerset: PowersetNode, onStep?: () => void): PowersetShapes | undefined {
    const { scope, disjuncts } = powerset;
    if (!scope) return undefined;
    const bodies = disjuncts.map((disjunct) => (onStep?.(), disjunct.sound));
    const anyHull = bodies.some((parsed) => parsed?.generators);
    const cache = this.cacheFor(
      scope,
      anyHull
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
    const slots = bodies.map((parsed) => {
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
        new Manager(domainOf(kind, scope.variables.length), this.budget, this.remembersVerdicts, this.memory),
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
  return DisjunctIndex.of(manager, slots, permissionsIn(document, powerset));
}

/** A powerset as the start of merging. A disjunct with an error takes no part, and stays. Undefined if the header has one. */
export function derivationOf(
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
  onStep?: () => void,
): Derivation | undefined {
  const shapes = store.shapesOf(document, powerset, onStep);
  const { name, scope, disjuncts } = powerset;
  if (!shapes || !scope) return undefined;
  const { manager, slots } = shapes;
  const systems = disjuncts.map(({ sound }, at) =>
    sound?.generators && isDisjunct(slots[at]) ? manager.domain.system(slots[at].shape) : (sound?.constraints ?? []),
  );
  const { variables, kind } = scope;
  const input = { name, variables, kind, systems, may: permissionsIn(document, powerset), isTooLong: isUnwritable };
  return Derivation.from(
    input,
    manager,
    slots.map((slot) => slot ?? null),
  );
}
