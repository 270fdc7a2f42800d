import { ascending } from '../domains/minimal-subset';
import { isSound, type PolyDocument, type Powerset } from '../language/document';
import type { Edit } from '../language/span';
import { mergeBeyondPairs } from '../powerset/full-merging';
import { MOST_FOR_EXHAUSTIVE } from '../powerset/groups';
import { Merging } from '../powerset/merging';
import { removeSubsumed } from '../powerset/subsumption';
import { contentsOf, disjunctCount } from './analysis';
import { stepsOf, type Finding, type Progress } from './finding';
import { replaceDisjuncts, type PlannedJoin } from './fixes/replace-disjuncts';
import { ignoresOf, withoutIgnored } from './ignore';
import { planJoin } from './join-plan';
import { collectionOf, type ShapeStore } from './shapes';

const MOST_VARIABLES_AS_DECLARED = 6;
const STEPS_PER_DISJUNCT = { pairs: 4, beyondPairs: 6 };

export interface PowersetMerge {
  readonly powerset: number;
  /** How many disjuncts remain. */
  readonly left: number;
  /** False if an error or the budget may have kept some apart. */
  readonly complete: boolean;
  /** Whether the search beyond pairs could try only some groups. */
  readonly heuristic: boolean;
  readonly edits: readonly Edit[];
  readonly undecided: readonly Finding[];
}

export interface MergeOptions {
  /** The numbers of the powersets to merge; all by default. */
  readonly powersets?: readonly number[];
  /** Asks for one round beyond pairs. For each powerset, what earlier rounds learnt. */
  readonly hopeless?: readonly Set<string>[];
}

/** Removes empty and subsumed disjuncts and merges pairs until none is left. A powerset with an error stays as it is. */
export function merge(
  document: PolyDocument,
  store: ShapeStore,
  options: MergeOptions = {},
  progress?: Progress,
): PowersetMerge[] {
  const onStep = stepsOf(
    STEPS_PER_DISJUNCT[options.hopeless ? 'beyondPairs' : 'pairs'] * disjunctCount(document),
    progress,
  );
  const chosen = options.powersets?.map((index) => document.powersets[index]) ?? document.powersets;
  return chosen.map((powerset) => mergePowerset(document, powerset, store, options.hopeless?.[powerset.index], onStep));
}

function mergePowerset(
  document: PolyDocument,
  powerset: Powerset,
  store: ShapeStore,
  hopeless: Set<string> | undefined,
  onStep: () => void,
): PowersetMerge {
  // An inexact join is smaller in the declared domain, and so stays inside the union more often. It costs more too.
  const small =
    powerset.disjuncts.length <= MOST_FOR_EXHAUSTIVE && powerset.header.variables.length <= MOST_VARIABLES_AS_DECLARED;
  const shapes = store.shapesOf(document, powerset, onStep, hopeless !== undefined && small);
  const unchanged = {
    powerset: powerset.index,
    left: powerset.disjuncts.length,
    complete: false,
    heuristic: false,
    edits: [],
    undecided: [],
  };
  if (!shapes || !isSound(powerset)) return unchanged;
  const collection = collectionOf(document, powerset, shapes);
  const ignores = ignoresOf(document, powerset);
  const staying = new Set(collection.undecided);
  shapes.slots.forEach((slot, index) => slot === null && ignores(index, 'empty') && staying.add(index));
  const merging = new Merging(collection);
  removeSubsumed(collection, onStep);
  merging.mergePairs(onStep);
  const heuristic = hopeless !== undefined && !mergeBeyondPairs(merging, hopeless, onStep);
  const undecided = (): Finding[] =>
    withoutIgnored(
      document,
      [...collection.undecided].map((disjunct) => ({
        code: 'undecided',
        powerset: powerset.index,
        disjunct,
        partners: [],
      })),
    );

  const joins: PlannedJoin[] = [];
  for (const slot of collection.slots()) {
    const parts = merging.partsOf(slot).sort(ascending);
    for (const part of parts) staying.add(part);
    if (parts.length === 1) continue;
    const plan = collection.settle(
      slot,
      shapes.judge.ask((domain) => planJoin(domain, collection.at(slot).shape, contentsOf(powerset, parts))),
    );
    if (plan) joins.push({ parts, plan });
    // Without a plan the parts stay. Beyond pairs a join may hold more than they do, on which other steps relied.
    else if (hopeless) return { ...unchanged, undecided: undecided() };
  }
  if (staying.size === 0) staying.add(powerset.disjuncts.length - 1);
  const dropped = [...powerset.disjuncts.keys()].filter((index) => !staying.has(index));
  return {
    powerset: powerset.index,
    left: joins.reduce((left, { parts }) => left - parts.length + 1, staying.size),
    complete: collection.undecided.size === 0,
    edits: replaceDisjuncts(document, powerset, joins, dropped),
    heuristic,
    undecided: undecided(),
  };
}
