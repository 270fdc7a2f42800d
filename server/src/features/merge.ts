import { ascending } from '../domains/minimal-subset';
import { isSound, type PolyDocument, type Powerset } from '../language/document';
import type { Edit } from '../language/span';
import { Merging } from '../powerset/merging';
import { removeSubsumed } from '../powerset/subsumption';
import { contentsOf, disjunctCount } from './analysis';
import { stepsOf, type Finding, type Progress } from './finding';
import { replaceDisjuncts, type PlannedJoin } from './fixes/replace-disjuncts';
import { ignoresOf, withoutIgnored } from './ignore';
import { planJoin } from './join-plan';
import { collectionOf, type ShapeStore } from './shapes';

const STEPS_PER_DISJUNCT = 4;

export interface PowersetMerge {
  readonly powerset: number;
  /** How many disjuncts remain. */
  readonly left: number;
  /** False if an error or the budget may have kept some apart. */
  readonly complete: boolean;
  readonly edits: readonly Edit[];
  readonly undecided: readonly Finding[];
}

export interface MergeOptions {
  /** The number of the only powerset to merge. */
  readonly powerset?: number;
}

/** Removes empty and subsumed disjuncts and merges pairs until none is left. A powerset with an error stays as it is. */
export function merge(document: PolyDocument, store: ShapeStore, options: MergeOptions = {}, progress?: Progress): PowersetMerge[] {
  const onStep = stepsOf(STEPS_PER_DISJUNCT * disjunctCount(document), progress);
  return document.powersets
    .filter(({ index }) => (options.powerset ?? index) === index)
    .map((powerset) => mergePowerset(document, powerset, store, onStep));
}

function mergePowerset(document: PolyDocument, powerset: Powerset, store: ShapeStore, onStep: () => void): PowersetMerge {
  const shapes = store.shapesOf(document, powerset, onStep);
  if (!shapes || !isSound(powerset)) return { powerset: powerset.index, left: powerset.disjuncts.length, complete: false, edits: [], undecided: [] };
  const collection = collectionOf(document, powerset, shapes);
  const ignores = ignoresOf(document, powerset);
  const staying = new Set(collection.undecided);
  shapes.slots.forEach((slot, index) => slot === null && ignores(index, 'empty') && staying.add(index));
  const merging = new Merging(collection);
  removeSubsumed(collection, onStep);
  merging.mergePairs(onStep);

  const joins: PlannedJoin[] = [];
  for (const slot of collection.slots()) {
    const parts = merging.partsOf(slot).sort(ascending);
    for (const part of parts) staying.add(part);
    if (parts.length === 1) continue;
    // Without a plan the parts stay, and they hold the same points.
    const plan = collection.settle(slot, shapes.judge.ask((domain) => planJoin(domain, collection.at(slot).shape, contentsOf(powerset, parts))));
    if (plan) joins.push({ parts, plan });
  }
  if (staying.size === 0) staying.add(powerset.disjuncts.length - 1);
  const dropped = [...powerset.disjuncts.keys()].filter((index) => !staying.has(index));
  return {
    powerset: powerset.index,
    left: joins.reduce((left, { parts }) => left - parts.length + 1, staying.size),
    complete: collection.undecided.size === 0,
    edits: replaceDisjuncts(document.tokens, powerset, joins, dropped),
    undecided: withoutIgnored(document, [...collection.undecided].map((disjunct) => ({ code: 'undecided', powerset: powerset.index, disjunct, partners: [] }))),
  };
}
