// What the preview draws, as plain data.

import { reportAt } from '../analysis/findings/reports';
import type { ShapeStore } from '../analysis/incremental/shape-store';
import { stepsOf, type Progress } from '../analysis/progress';
import { refutationInWords } from '../analysis/values/assertions';
import { freeVariablesOf, type ValueStore } from '../analysis/values/value-store';
import type { AnyShape } from '../domains/domain';
import { workingKind } from '../domains/kinds';
import { disjunctCount, type PolyDocument } from '../language/meaning/document';
import type { ComputedNode, PowersetNode, Statement } from '../language/meaning/statements';
import { clipped } from '../language/text/wording';
import { shortNameOf } from '../language/writing/naming';
import { codeOf } from '../language/writing/replace-code';
import { ifDecided, UNDECIDED, type Undecided } from '../numbers/budget';
import type { Disjunction } from '../powerset/disjunction';
import { domainOf, isDisjunct, Manager } from '../powerset/manager';
import type { Derivation } from '../powerset/merging/derivation';
import type { NamedSet } from '../powerset/value';
import type { Figure, Pair } from './pictures/geometry';
import { proposalsFor } from './proposals';
import { viewpointOn, type SceneOptions, type Viewpoint } from './viewpoint';
import { nearestMiss } from './why-not';

export type { SceneOptions } from './viewpoint';

export interface SceneShape {
  readonly name: string;
  /** Absent if the disjunct is empty, undecided, off the slice or has an error. */
  readonly figure: Figure | undefined;
  /** Of an assertion: 0 for its left side, and 1 for the right. */
  readonly side?: number;
}

export interface SceneChanges {
  readonly merges: readonly { readonly parts: readonly number[]; readonly figure: Figure | undefined }[];
  /** The disjuncts that merging drops. */
  readonly dropped: readonly number[];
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
  /** In a small powerset, two disjuncts that almost merge. */
  readonly nearMiss?: Pair;
  /** Of an assertion: whether it holds, in a sentence, and its counterexample. */
  readonly verdict?: string;
  readonly witness?: Pair;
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

function shapesOfValue(set: NamedSet, budget: number): Disjunction<AnyShape>[] | Undecided {
  const shapes = set.shapesUnder(new Manager(domainOf(set.kind, set.variables.length), budget));
  return shapes === UNDECIDED ? shapes : [shapes];
}

/** Of a `let` that has a value, or of an assertion that is decided and whose operands have values. */
export function sceneOfComputed(
  document: PolyDocument,
  node: ComputedNode,
  wanted: readonly string[],
  values: ValueStore,
  options: Omit<SceneOptions, 'axes'> = {},
): Scene | undefined {
  const outcome = values.outcomeOf(document, node);
  const { computation } = node;
  if (!computation || !['value', 'true', 'false'].includes(outcome.status)) return undefined;
  // A bound must not be drawn as the value.
  if (computation.uses.some((use) => node.type === 'assert' && values.outcomeOf(document, use).status !== 'value'))
    return undefined;
  const variables = freeVariablesOf(computation);
  const set = outcome.status === 'value' ? outcome.set : undefined;
  const sides = set ? shapesOfValue(set, values.budget) : values.sidesOf(document, computation);
  if (sides === UNDECIDED) return undefined;
  const kind =
    set?.kind ??
    workingKind(
      computation.integer,
      sides.flatMap((side) => ifDecided(side.systems()) ?? []),
    );
  const bySide = sides.map(({ manager, disjuncts }) => disjuncts.map((disjunct) => ({ manager, disjunct })));
  const { viewpoint, figureFor, witness } = viewpointOn(
    { variables, kind, members: bySide.flat(), witness: outcome.status === 'false' ? outcome.witness : undefined },
    { ...options, axes: wanted },
  );
  const shapes = bySide.flatMap((members, side) =>
    members.map((member, index) => ({
      ...(sides.length === 1 ? { name: `#${index + 1}` } : { name: side === 0 ? 'left' : 'right', side }),
      figure: figureFor(member),
    })),
  );
  const scene = { ...viewpoint, shapes, merges: [], dropped: [], complete: true };
  if (set) return { ...scene, name: set.name, domain: set.kind.name };
  const claim = { ...scene, name: clipped(codeOf(document.tokens, node), 60), domain: kind.name };
  if (outcome.status !== 'false') return { ...claim, verdict: 'This assertion holds.' };
  return {
    ...claim,
    verdict: reportAt(node, 'assertion-failed', { refutation: refutationInWords(outcome, variables) }).message,
    witness,
  };
}

export function sceneOfStatement(
  document: PolyDocument,
  statement: Statement,
  { axes, slice, at, through }: SceneOptions,
  { store, values }: { store: ShapeStore; values: ValueStore },
  progress?: Progress,
): Scene | undefined {
  const options = { slice, at, through };
  if (statement.type !== 'powerset') return sceneOfComputed(document, statement, axes, values, options);
  return sceneOf(document, statement, axes, store, options, stepsOf(4 * disjunctCount(document), progress));
}
