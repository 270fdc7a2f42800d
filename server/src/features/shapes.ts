import { FALSE, type Constraint } from '../domains/constraint';
import { cheapestKind, type DomainKind } from '../domains/kinds';
import { constraintsOfGenerators } from '../domains/polyhedra/generators';
import type { Content } from '../language/content';
import type { PolyDocument, Powerset } from '../language/document';
import type { Scope } from '../language/scope';
import { DEFAULT_BUDGET, UNDECIDED, type Undecided } from '../numbers/budget';
import { Acquaintances } from '../powerset/acquaintances';
import { Collection } from '../powerset/collection';
import { isMember, Judge, type Member } from '../powerset/judge';
import { ignoresOf } from './ignore';
import type { FindingCode } from './rules';

/** The constraints of a disjunct. Converting a hull charges the work budget. */
export function systemOf({ constraints, generators }: Content, dimension: number): readonly Constraint[] {
  if (!generators) return constraints;
  return generators.length === 0 ? [FALSE] : constraintsOfGenerators(generators, dimension);
}

/** Null for an empty disjunct; undefined for one with an error. */
export type Slot = Member | null | Undecided | undefined;

/** The shapes of one scope in one domain. They last as long as the contents they were made from. */
class Workshop {
  private readonly members = new WeakMap<Content, Member | null | Undecided>();

  constructor(readonly judge: Judge) {}

  memberOf(content: Content): Member | null | Undecided {
    return this.judge.recall(this.members, content, () =>
      this.judge.admit((domain) => domain.fromConstraints(systemOf(content, domain.dimension))),
    );
  }
}

export interface PowersetShapes {
  readonly judge: Judge;
  /** One for each disjunct. */
  readonly slots: readonly Slot[];
}

/** Turns disjuncts into shapes, and keeps them for the next version of the text. */
export class ShapeStore {
  private readonly workshops = new WeakMap<Scope, Map<DomainKind, Workshop>>();
  private readonly acquaintances: Acquaintances[] = [];
  private readonly wordsUsed = new WeakMap<PolyDocument, Map<Powerset, number>>();

  constructor(
    readonly budget = DEFAULT_BUDGET,
    readonly remembersVerdicts = false,
  ) {}

  /** In the cheapest domain with the same exact joins, unless `asDeclared`. Undefined if the header has an error. */
  shapesOf(
    document: PolyDocument,
    powerset: Powerset,
    onStep?: () => void,
    asDeclared = false,
  ): PowersetShapes | undefined {
    const { scope, disjuncts } = powerset;
    if (!scope) return undefined;
    const contents = disjuncts.map((disjunct) => (onStep?.(), disjunct.sound));
    const anyHull = contents.some((content) => content?.generators);
    const workshop = this.workshop(
      scope,
      asDeclared || anyHull
        ? scope.kind
        : cheapestKind(
            scope.kind,
            contents.map((content) => content?.constraints ?? []),
          ),
    );

    // The budget bounds memory too: the shapes of a file may hold as many words as it has units.
    const used = this.wordsUsed.get(document) ?? new Map<Powerset, number>([]);
    const earlier = used.get(document.powersets[powerset.index - 1]) ?? 0;
    let words = earlier;
    const slots = contents.map((content): Slot => {
      onStep?.();
      if (!content) return undefined;
      if (words > Math.max(this.budget, DEFAULT_BUDGET)) return UNDECIDED;
      const member = workshop.memberOf(content);
      if (isMember(member)) words += workshop.judge.domain.footprint(member.shape);
      return member;
    });
    this.wordsUsed.set(document, used.set(powerset, words));
    return { judge: workshop.judge, slots };
  }

  /** Some disjuncts in the declared domain, where an inexact join means what the user expects. */
  declaredShapesOf(scope: Scope, contents: readonly Content[]): PowersetShapes {
    const workshop = this.workshop(scope, scope.kind);
    return { judge: workshop.judge, slots: contents.map((content) => workshop.memberOf(content)) };
  }

  /** The same members, in a collection that spares the pairs examined in the last version of the powerset. */
  shortlisted(powerset: Powerset, collection: Collection, onStep?: () => void): Collection {
    if (!this.remembersVerdicts) return collection;
    // Meeting members of another powerset only starts it afresh, so the position is key enough.
    return (this.acquaintances[powerset.index] ??= new Acquaintances()).shortlisted(collection, onStep);
  }

  private workshop(scope: Scope, kind: DomainKind): Workshop {
    const byKind = this.workshops.get(scope) ?? new Map<DomainKind, Workshop>();
    const workshop =
      byKind.get(kind) ??
      new Workshop(new Judge(kind.create(scope.variables.length), this.budget, this.remembersVerdicts));
    this.workshops.set(scope, byKind.set(kind, workshop));
    workshop.judge.beginPass();
    return workshop;
  }
}

export function collectionOf(document: PolyDocument, powerset: Powerset, { judge, slots }: PowersetShapes): Collection {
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
  const collection = new Collection(
    judge,
    slots.map((slot) => (isMember(slot) ? slot : undefined)),
    permissions,
  );
  slots.forEach((slot, index) => slot === UNDECIDED && collection.undecided.add(index));
  return collection;
}
