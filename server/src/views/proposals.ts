// What merging would make of a powerset, for the preview.

import { ignoresOf, type Ignores } from '../analysis/findings/ignore';
import { indexOfShapes, type PowersetShapes } from '../analysis/incremental/shape-store';
import type { AnyShape } from '../domains/domain';
import { ascending } from '../domains/minimal-subset';
import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { ifDecided, withBudget } from '../numbers/budget';
import { isDisjunct, type Disjunct, type Manager } from '../powerset/manager';
import { findGroups } from '../powerset/merging/disjoint-groups';
import { mergeAllPairs, type Merging } from '../powerset/merging/merging';
import { minimise, MOST_MINIMISED_UNASKED } from '../powerset/minimiser/minimise';

export interface Changes {
  /** Each replaces its parts, which ascend. */
  readonly joins: readonly { readonly parts: readonly number[]; readonly join: Disjunct<AnyShape> }[];
  /** The disjuncts that go because they are empty or others hold their points. */
  readonly dropped: readonly number[];
}

/** The exact merges, of pairs and of groups. */
export interface Proposals extends Changes {
  /** False if a budget ran out, so that more may merge. */
  readonly complete: boolean;
  /** What the minimiser does, if that leaves fewer. */
  readonly fewest?: Changes;
}

const GROUP_BUDGET = 40_000_000;

function changesBy(merging: Merging<AnyShape>, { slots }: PowersetShapes, ignores: Ignores): Changes {
  const kept = new Set(merging.index.slots().flatMap((slot) => merging.partsOf(slot)));
  return {
    joins: [...merging.parts].map(([slot, parts]) => ({
      parts: parts.toSorted(ascending),
      join: merging.index.at(slot),
    })),
    dropped: slots.flatMap((slot, index) =>
      (isDisjunct(slot) ? !kept.has(index) : slot === null && !ignores(index, 'empty')) ? [index] : [],
    ),
  };
}

/** A slider asks for the same powerset many times. */
const known = new WeakMap<PolyDocument, Map<PowersetNode, { manager: Manager<AnyShape>; proposals: Proposals }>>();

export function proposalsFor(
  document: PolyDocument,
  powerset: PowersetNode,
  shapes: PowersetShapes,
  onStep?: () => void,
): Proposals {
  const earlier = known.get(document)?.get(powerset);
  if (earlier?.manager === shapes.manager) return earlier.proposals;
  const ignores = ignoresOf(document, powerset);
  const index = indexOfShapes(document, powerset, shapes);
  const merging = mergeAllPairs(index, onStep);
  const groups = ifDecided(withBudget(GROUP_BUDGET, () => findGroups(index, onStep)));
  for (const { slots, join } of groups ?? []) merging.fuse(slots[0], slots.slice(1), join);
  const exact = {
    ...changesBy(merging, shapes, ignores),
    complete: groups !== undefined && index.undecided.size === 0,
  };
  const left = index.slots().length;
  if (left > 2 && powerset.disjuncts.length <= MOST_MINIMISED_UNASKED)
    minimise(merging, { systems: powerset.disjuncts.map(({ sound }) => sound?.constraints ?? []) });
  const proposals = index.slots().length < left ? { ...exact, fewest: changesBy(merging, shapes, ignores) } : exact;
  const ofDocument =
    known.get(document) ?? new Map<PowersetNode, { manager: Manager<AnyShape>; proposals: Proposals }>();
  known.set(document, ofDocument.set(powerset, { manager: shapes.manager, proposals }));
  return proposals;
}
