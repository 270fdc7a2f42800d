// What merging would make of a powerset, for the preview.

import type { ShapeStore } from '../analysis/incremental/shape-store';
import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import type { Derivation } from '../powerset/merging/derivation';
import { MOST_MINIMISED_UNASKED } from '../powerset/minimiser/minimise';
import { BY_PAIRS, FULLY, leftBy } from '../rewrites/merge';

export interface Proposals {
  readonly byPairs: Derivation;
  /** Present if that leaves fewer. */
  readonly fully?: Derivation;
}

/** A slider asks for the same powerset many times. */
const known = new WeakMap<PowersetNode, { store: ShapeStore; proposals: Proposals }>();

export function proposalsFor(
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
  onStep?: () => void,
): Proposals | undefined {
  const earlier = known.get(powerset);
  if (earlier?.store === store) return earlier.proposals;
  const byPairs = leftBy(BY_PAIRS, document, powerset, store, onStep)?.result;
  if (!byPairs) return undefined;
  const mayGain = byPairs.pieces.length > 2 && powerset.disjuncts.length <= MOST_MINIMISED_UNASKED;
  const fully = mayGain ? leftBy(FULLY, document, powerset, store)?.result : undefined;
  const proposals = fully && fully.pieces.length < byPairs.pieces.length ? { byPairs, fully } : { byPairs };
  known.set(powerset, { store, proposals });
  return proposals;
}
