// What merging would make of a powerset, for the preview's "after".

import { ignoresOf } from '../analysis/ignore';
import { indexOfShapes, type PowersetShapes } from '../analysis/shapes';
import type { AnyShape } from '../domains/domain';
import { ascending } from '../domains/minimal-subset';
import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { ifDecided, withBudget } from '../numbers/budget';
import { findGroups } from '../powerset/disjoint-groups';
import type { DisjunctIndex } from '../powerset/disjunct-index';
import { mergeAllPairs, type Merging } from '../powerset/merging';
import { isDisjunct, type Disjunct, type Solver } from '../powerset/solver';

export interface Proposals {
  /** Each replaces its parts, which ascend. */
  readonly joins: readonly { readonly parts: readonly number[]; readonly join: Disjunct<AnyShape> }[];
  /** The disjuncts that go because they are empty or others hold their points. */
  readonly dropped: readonly number[];
  /** False if a budget ran out, so that more may merge. */
  readonly complete: boolean;
}

const GROUP_BUDGET = 40_000_000;

/** What fix-all leaves, and then with its groups merged. */
function merged(
  index: DisjunctIndex<AnyShape>,
  onStep?: () => void,
): { merging: Merging<AnyShape>; complete: boolean } {
  const merging = mergeAllPairs(index, onStep);
  const groups = ifDecided(withBudget(GROUP_BUDGET, () => findGroups(index, onStep)));
  for (const { slots, join } of groups ?? []) merging.fuse(slots[0], slots.slice(1), join);
  return { merging, complete: groups !== undefined && index.undecided.size === 0 };
}

/** A slider asks for the same powerset many times. */
const known = new WeakMap<PolyDocument, Map<PowersetNode, { solver: Solver<AnyShape>; proposals: Proposals }>>();

export function proposalsFor(
  document: PolyDocument,
  powerset: PowersetNode,
  shapes: PowersetShapes,
  onStep?: () => void,
): Proposals {
  const earlier = known.get(document)?.get(powerset);
  if (earlier?.solver === shapes.solver) return earlier.proposals;
  const { merging, complete } = merged(indexOfShapes(document, powerset, shapes), onStep);
  const kept = new Set(merging.index.slots().flatMap((slot) => merging.partsOf(slot)));
  const ignores = ignoresOf(document, powerset);
  const proposals = {
    joins: [...merging.parts].map(([slot, parts]) => ({
      parts: parts.toSorted(ascending),
      join: merging.index.at(slot),
    })),
    dropped: shapes.slots.flatMap((slot, index) =>
      (isDisjunct(slot) ? !kept.has(index) : slot === null && !ignores(index, 'empty')) ? [index] : [],
    ),
    complete,
  };
  const ofDocument = known.get(document) ?? new Map<PowersetNode, { solver: Solver<AnyShape>; proposals: Proposals }>();
  known.set(document, ofDocument.set(powerset, { solver: shapes.solver, proposals }));
  return proposals;
}
