import { Form } from '../domains/constraint';
import type { PolyDocument, Powerset } from '../language/document';
import { UNDECIDED } from '../numbers/budget';
import { figureOf } from '../pictures/figure';
import type { Figure, Pair } from '../pictures/geometry';
import { isMember, type Judge, type Member } from '../powerset/judge';
import { findPairs } from '../powerset/pairs';
import { shortNameOf } from './reports';
import { collectionOf, type ShapeStore } from './shapes';
import { nearestMiss } from './why-not';

export interface SceneShape {
  readonly name: string;
  /** Absent if the disjunct is empty, undecided or has an error. */
  readonly figure: Figure | undefined;
}

/** A powerset as the preview draws it. */
export interface Scene {
  readonly powerset: number;
  readonly name: string;
  readonly domain: string;
  readonly variables: readonly string[];
  /** The horizontal variable, and the vertical one if there is one. */
  readonly axes: readonly number[];
  /** Whether the figures are the shapes, their exact projections, or only outlines around those. */
  readonly view: 'whole' | 'projection' | 'relaxation';
  /** One for each disjunct. */
  readonly shapes: readonly SceneShape[];
  readonly mergeable: readonly Pair[];
  /** In a small powerset, two disjuncts that almost merge. */
  readonly nearMiss: Pair | undefined;
}

const MOST_FOR_A_NEAR_MISS = 12;

const figures = new WeakMap<Member, { axes: string; figure: Figure | undefined }>();

/** The shadow of a general integer polyhedron has holes that no figure shows. */
const isRelaxed = ({ scope }: Powerset): boolean =>
  scope?.kind.integer === true && scope.kind.form === Form.Linear && scope.variables.length > 2;

function figureOfMember(powerset: Powerset, judge: Judge, member: Member, axes: readonly number[]): Figure | undefined {
  const known = figures.get(member);
  if (known?.axes === axes.join()) return known.figure;
  const answer = judge.ask((domain) =>
    figureOf(domain.project(member.shape, axes), axes.length, domain.integer && !isRelaxed(powerset)),
  );
  const figure = answer === UNDECIDED ? undefined : answer;
  figures.set(member, { axes: axes.join(), figure });
  return figure;
}

/** `wanted` names the axes; where they are not two of its variables, the first ones serve. */
export function sceneOf(
  document: PolyDocument,
  powerset: Powerset,
  wanted: readonly string[],
  store: ShapeStore,
  onStep?: () => void,
): Scene | undefined {
  const shapes = store.shapesOf(document, powerset, onStep);
  if (!shapes || !powerset.scope) return undefined;
  const { variables, indexOf, kind } = powerset.scope;
  const axes = [...new Set([...wanted.flatMap((name) => indexOf.get(name) ?? []), ...variables.keys()])].slice(0, 2);
  const mergeable = findPairs(collectionOf(document, powerset, shapes), onStep).pairs.map(({ first, second }): Pair => [
    first,
    second,
  ]);

  // A disjunct that merges with nothing has the most to explain.
  const merging = new Set(mergeable.flat());
  const loner =
    shapes.slots.length > MOST_FOR_A_NEAR_MISS
      ? -1
      : shapes.slots.findIndex((slot, index) => isMember(slot) && !merging.has(index));
  const miss = loner < 0 ? undefined : nearestMiss(document, powerset, loner, store);
  return {
    powerset: powerset.index,
    name: powerset.name,
    domain: kind.name,
    variables,
    axes,
    view: variables.length <= 2 ? 'whole' : isRelaxed(powerset) ? 'relaxation' : 'projection',
    shapes: shapes.slots.map((slot, index) => ({
      name: shortNameOf(powerset.disjuncts[index]),
      figure: isMember(slot) && axes.length > 0 ? figureOfMember(powerset, shapes.judge, slot, axes) : undefined,
    })),
    mergeable,
    nearMiss: miss === undefined ? undefined : [Math.min(loner, miss), Math.max(loner, miss)],
  };
}
