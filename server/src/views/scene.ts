// What the preview draws, as plain data.

import type { ShapeStore } from '../analysis/incremental/shape-store';
import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import type { Span } from '../language/text/span';
import { shortNameOf } from '../language/writing/naming';
import { isDisjunct } from '../powerset/manager';
import type { Derivation } from '../powerset/merging/derivation';
import type { Figure, Pair } from './pictures/geometry';
import type { Tone } from './pictures/layer';
import type { Waypoint } from './pictures/trace';
import { proposalsFor } from './proposals';
import { viewpointOn, type SceneOptions, type Viewpoint } from './viewpoint';
import { nearestMiss } from './why-not';

export type { SceneOptions } from './viewpoint';

export interface SceneShape {
  readonly name: string;
  /** Absent if the disjunct is empty, undecided, off the slice or has an error. */
  readonly figure: Figure | undefined;
  /** Shapes of one side of an assertion, or of one bound, share a colour. */
  readonly side?: number;
  readonly tone?: Tone;
  /** Whether it is of a lower bound, which goes as far as the search got. That may be very far out. */
  readonly isLower?: boolean;
  /** The constraints of a computed disjunct, which the file does not show. */
  readonly text?: string;
}

export interface SceneStep extends Waypoint {
  readonly text: string;
  /** The disjunct or relation that made it. */
  readonly origin: Span;
}

/** The first applications of a recursive equation, beginning with the empty set. */
export interface SceneRounds {
  readonly view: Viewpoint['view'];
  /** For each round, the figures of the points that it adds. */
  readonly added: readonly (readonly Figure[])[];
  /** Whether the next round adds nothing. */
  readonly settled: boolean;
}

export interface SceneChanges {
  readonly merges: readonly { readonly parts: readonly number[]; readonly figure: Figure | undefined }[];
  /** The disjuncts that merging drops. */
  readonly dropped: readonly number[];
  /** The number of disjuncts that it leaves. */
  readonly left: number;
}

/** A set, or the two sides of an assertion, as the preview draws it. */
export interface Scene extends Viewpoint, SceneChanges {
  /** Absent for what is computed, whose shapes have no text to select or merge. */
  readonly powerset?: number;
  readonly name: string;
  readonly domain: string;
  /** One for each disjunct. */
  readonly shapes: readonly SceneShape[];
  /** What the minimiser does, if that leaves fewer than merging pairs. */
  readonly fewest?: SceneChanges;
  /** False if more may merge than was found. */
  readonly complete: boolean;
  /** In a small powerset, a disjunct that merges with none, and its nearest miss. */
  readonly nearMiss?: Pair;
  /** Of an assertion: whether it holds, in a sentence, and its counterexample with the steps to it. */
  readonly verdict?: string;
  readonly witness?: Pair;
  readonly trace?: readonly SceneStep[];
  /** If the shapes are bounds and no value: what they are, in words. */
  readonly bounds?: string;
  readonly rounds?: SceneRounds;
}

const MOST_FOR_A_NEAR_MISS = 12;

/** `wanted` names the axes. */
export function sceneOf(
  document: PolyDocument,
  powerset: PowersetNode,
  wanted: readonly string[],
  store: ShapeStore,
  options: Omit<SceneOptions, 'axes'> = {},
  onStep?: () => void,
): Scene | undefined {
  const shapes = store.shapesOf(document, powerset, onStep);
  const proposals = proposalsFor(document, powerset, store, onStep);
  if (!shapes || !proposals || !powerset.scope) return undefined;
  const { variables, kind } = powerset.scope;
  const { manager, slots } = shapes;
  const bySlot = slots.map((slot) => (isDisjunct(slot) ? { manager, disjunct: slot } : undefined));
  const members = bySlot.filter((member) => member !== undefined);
  const { viewpoint, figureFor } = viewpointOn(
    { variables, kind, members, focus: bySlot[options.through ?? -1] },
    { ...options, axes: wanted },
  );
  const drawn = bySlot.map((member, index) => ({
    name: shortNameOf(powerset.disjuncts[index]),
    figure: member && figureFor(member),
  }));
  const drawnChanges = ({ pieces, manager: own }: Derivation): SceneChanges => {
    const kept = new Set(pieces.flatMap(({ parts }) => parts));
    return {
      merges: pieces.flatMap(({ parts, plan, disjunct }) =>
        plan && isDisjunct(disjunct) ? { parts, figure: figureFor({ manager: own, disjunct }) } : [],
      ),
      dropped: [...slots.keys()].filter((index) => !kept.has(index)),
      left: Math.max(1, pieces.length),
    };
  };
  const { byPairs, fully } = proposals;
  const [changes, fewest] = [drawnChanges(byPairs), fully && drawnChanges(fully)];

  // A disjunct that merges with nothing has the most to explain.
  const { dropped, merges } = changes.merges.length > 0 ? changes : (fewest ?? changes);
  const changing = new Set([...dropped, ...merges.flatMap(({ parts }) => parts)]);
  const loner =
    slots.length > MOST_FOR_A_NEAR_MISS ? -1 : bySlot.findIndex((member, index) => member && !changing.has(index));
  const miss = loner < 0 ? undefined : nearestMiss(document, powerset, loner, store);
  return {
    ...viewpoint,
    powerset: powerset.index,
    name: powerset.name,
    domain: kind.name,
    shapes: drawn,
    ...changes,
    fewest,
    complete: byPairs.undecided.length === 0,
    nearMiss: miss === undefined ? undefined : [Math.min(loner, miss), Math.max(loner, miss)],
  };
}
