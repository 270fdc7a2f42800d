// Fix-all: the edits that merge each powerset.

import { undecidedAt, type Finding } from '../analysis/findings/finding';
import { ignoresOf, withoutIgnored } from '../analysis/findings/ignore';
import { planFor } from '../analysis/findings/plans';
import type { MergeCount } from '../analysis/incremental/known-results';
import { indexOfShapes, type PowersetShapes, type ShapeStore } from '../analysis/incremental/shape-store';
import { stepsOf, type Progress } from '../analysis/progress';
import { ascending } from '../domains/minimal-subset';
import { disjunctCount, isSound, type PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import type { Edit } from '../language/text/span';
import type { PlannedJoin } from '../language/writing/join-text';
import { UNDECIDED } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import { MOST_FOR_EXHAUSTIVE } from '../powerset/merging/groups';
import { mergeAllPairs } from '../powerset/merging/merging';
import { lowerBound, minimise } from '../powerset/minimiser/minimise';
import { replaceDisjuncts } from './fixes/replace-disjuncts';

const MOST_VARIABLES_AS_DECLARED = 6;
const STEPS_PER_DISJUNCT = { pairs: 4, beyondPairs: 6 };

export interface PowersetMerge extends MergeCount {
  /** Where the minimiser changed nothing: points of which no two fit in one disjunct. */
  readonly apart?: readonly Point[];
  readonly edits: readonly Edit[];
  readonly undecided: readonly Finding[];
}

interface BeyondPairs {
  /** For each powerset, the joins that earlier rounds saw leave its union. */
  readonly escapingJoins: readonly Set<string>[];
}

export interface MergeOptions {
  /** The numbers of the powersets to merge; all by default. */
  readonly powersets?: readonly number[];
  /** Asks for one round of the minimiser. */
  readonly beyondPairs?: BeyondPairs;
}

/** Removes empty and subsumed disjuncts and merges pairs until none is left. A powerset with an error stays as it is. */
export function merge(
  document: PolyDocument,
  store: ShapeStore,
  options: MergeOptions = {},
  progress?: Progress,
): PowersetMerge[] {
  const onStep = stepsOf(
    STEPS_PER_DISJUNCT[options.beyondPairs ? 'beyondPairs' : 'pairs'] * disjunctCount(document),
    progress,
  );
  const chosen = options.powersets?.map((index) => document.powersets[index]) ?? document.powersets;
  return chosen.map((powerset) =>
    mergePowerset(document, powerset, store, options.beyondPairs?.escapingJoins[powerset.index], onStep),
  );
}

function mergePowerset(
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
  escapingJoins: Set<string> | undefined,
  onStep: () => void,
): PowersetMerge {
  // An inexact join is smaller in the declared domain, and so stays inside the union more often. It costs more too.
  const small =
    powerset.disjuncts.length <= MOST_FOR_EXHAUSTIVE && powerset.header.variables.length <= MOST_VARIABLES_AS_DECLARED;
  const shapes = store.shapesOf(document, powerset, onStep, escapingJoins !== undefined && small);
  const unchanged = {
    powerset: powerset.index,
    before: powerset.disjuncts.length,
    left: powerset.disjuncts.length,
    complete: false,
    edits: [],
    undecided: [],
  };
  if (!shapes || !isSound(powerset)) return unchanged;
  const indexed = indexOfShapes(document, powerset, shapes);
  const ignores = ignoresOf(document, powerset);
  const staying = new Set(indexed.undecided);
  shapes.slots.forEach((slot, index) => slot === null && ignores(index, 'empty') && staying.add(index));
  const merging = mergeAllPairs(indexed, onStep);
  const minimised =
    escapingJoins &&
    minimise(merging, {
      systems: powerset.disjuncts.map(({ sound }) => sound?.constraints ?? []),
      escapingJoins,
      onStep,
    });
  const undecided = (): Finding[] =>
    withoutIgnored(
      document,
      [...indexed.undecided].map((disjunct) => undecidedAt(powerset.index, disjunct)),
    );

  const joins: PlannedJoin[] = [];
  for (const slot of indexed.slots()) {
    const parts = merging.partsOf(slot).sort(ascending);
    for (const part of parts) staying.add(part);
    if (!merging.parts.has(slot)) continue;
    const disjunct = indexed.at(slot);
    const plan = indexed.settle(
      slot,
      shapes.manager.ask((domain) =>
        planFor(domain, disjunct.shape, powerset, parts, minimised?.halfSpaces.get(disjunct)),
      ),
    );
    if (plan) joins.push({ parts, plan });
    // Without a plan the parts stay. Beyond pairs a join may hold more than they do, on which other steps relied.
    else if (escapingJoins) return { ...unchanged, undecided: undecided() };
  }
  if (staying.size === 0) staying.add(powerset.disjuncts.length - 1);
  const dropped = [...powerset.disjuncts.keys()].filter((index) => !staying.has(index));
  const edits = replaceDisjuncts(document, powerset, joins, dropped);
  return {
    ...unchanged,
    left: joins.reduce((left, { parts }) => left - parts.length + 1, staying.size),
    complete: indexed.undecided.size === 0,
    edits,
    apart:
      minimised && edits.length === 0 ? apartAsDeclared(document, powerset, store, shapes, minimised.apart) : undefined,
    undecided: undecided(),
  };
}

/** A wider domain has smaller joins, so the bound must be proved in the declared one. */
function apartAsDeclared(
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
  { manager }: PowersetShapes,
  found: readonly Point[] | undefined,
): readonly Point[] | undefined {
  const declared = store.shapesOf(document, powerset, undefined, true);
  if (!declared || declared.slots.includes(UNDECIDED)) return undefined;
  return (declared.manager === manager && found) || lowerBound(indexOfShapes(document, powerset, declared));
}
