// What the preview draws, as plain data.

import { indexOfShapes, type ShapeStore } from '../analysis/shapes';
import { Form } from '../domains/constraint';
import type { AnyShape } from '../domains/domain';
import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { shortNameOf } from '../language/writing/naming';
import { ifDecided } from '../numbers/budget';
import { findPairs } from '../powerset/pairs';
import { isDisjunct, type Disjunct, type Solver } from '../powerset/solver';
import { figureOf } from './pictures/figure';
import type { Figure, Pair } from './pictures/geometry';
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

const figures = new WeakMap<Disjunct<AnyShape>, { axes: string; figure: Figure | undefined }>();

/** The shadow of a general integer polyhedron has holes that no figure shows. */
const isRelaxed = ({ scope }: PowersetNode): boolean =>
  scope?.kind.integer === true && scope.kind.form === Form.Linear && scope.variables.length > 2;

function figureOfDisjunct(
  powerset: PowersetNode,
  solver: Solver<AnyShape>,
  disjunct: Disjunct<AnyShape>,
  axes: readonly number[],
): Figure | undefined {
  const known = figures.get(disjunct);
  if (known?.axes === axes.join()) return known.figure;
  const answer = solver.ask((domain) =>
    figureOf(domain.project(disjunct.shape, axes), axes.length, domain.integer && !isRelaxed(powerset)),
  );
  const figure = ifDecided(answer);
  figures.set(disjunct, { axes: axes.join(), figure });
  return figure;
}

/** `wanted` names the axes; where they are not two of its variables, the first ones serve. */
export function sceneOf(
  document: PolyDocument,
  powerset: PowersetNode,
  wanted: readonly string[],
  store: ShapeStore,
  onStep?: () => void,
): Scene | undefined {
  const shapes = store.shapesOf(document, powerset, onStep);
  if (!shapes || !powerset.scope) return undefined;
  const { variables, indexOf, kind } = powerset.scope;
  const axes = [...new Set([...wanted.flatMap((name) => indexOf.get(name) ?? []), ...variables.keys()])].slice(0, 2);
  const mergeable = findPairs(indexOfShapes(document, powerset, shapes), onStep).pairs.map(
    ({ first, second }): Pair => [first, second],
  );

  // A disjunct that merges with nothing has the most to explain.
  const merging = new Set(mergeable.flat());
  const loner =
    shapes.slots.length > MOST_FOR_A_NEAR_MISS
      ? -1
      : shapes.slots.findIndex((slot, index) => isDisjunct(slot) && !merging.has(index));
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
      figure: isDisjunct(slot) && axes.length > 0 ? figureOfDisjunct(powerset, shapes.solver, slot, axes) : undefined,
    })),
    mergeable,
    nearMiss: miss === undefined ? undefined : [Math.min(loner, miss), Math.max(loner, miss)],
  };
}
