// What the preview draws, as plain data.

import { refutationInWords } from '../analysis/assertions';
import { stepsOf, type Progress } from '../analysis/progress';
import { reportAt } from '../analysis/reports';
import { indexOfShapes, type ShapeStore } from '../analysis/shapes';
import { freeVariablesOf, type ValueStore } from '../analysis/values';
import { Form } from '../domains/constraint';
import type { AnyShape } from '../domains/domain';
import { workingKind, type DomainKind } from '../domains/kinds';
import { disjunctCount, type PolyDocument } from '../language/meaning/document';
import type { ComputedNode, PowersetNode, Statement } from '../language/meaning/statements';
import { clipped } from '../language/text/wording';
import { shortNameOf } from '../language/writing/naming';
import { codeOf } from '../language/writing/replace-code';
import { ifDecided, UNDECIDED } from '../numbers/budget';
import { approximate } from '../numbers/int';
import { evaluateAll } from '../powerset/algebra';
import { leafOf } from '../powerset/expression';
import { findPairs } from '../powerset/pairs';
import { isDisjunct, type Disjunct, type Solver } from '../powerset/solver';
import { figureOf } from './pictures/figure';
import type { Figure, Pair } from './pictures/geometry';
import { nearestMiss } from './why-not';

export interface SceneShape {
  readonly name: string;
  /** Absent if the disjunct is empty, undecided or has an error. */
  readonly figure: Figure | undefined;
  /** Of an assertion, whether it belongs to the right side. */
  readonly onRight?: boolean;
}

/** A set, or the two sides of an assertion, as the preview draws it. */
export interface Scene {
  /** Absent for what is computed, whose shapes have no text to select or merge. */
  readonly powerset?: number;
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
  readonly nearMiss?: Pair;
  /** Of an assertion: whether it holds, in a sentence, and its counterexample. */
  readonly verdict?: string;
  readonly witness?: Pair;
}

const MOST_FOR_A_NEAR_MISS = 12;

const figures = new WeakMap<Disjunct<AnyShape>, { axes: string; figure: Figure | undefined }>();

/** The shadow of a general integer polyhedron has holes that no figure shows. */
function viewOf({ integer, form }: DomainKind, dimension: number): Scene['view'] {
  return dimension <= 2 ? 'whole' : integer && form === Form.Linear ? 'relaxation' : 'projection';
}

function figureOfDisjunct(
  solver: Solver<AnyShape>,
  disjunct: Disjunct<AnyShape>,
  axes: readonly number[],
  view: Scene['view'],
): Figure | undefined {
  const known = figures.get(disjunct);
  if (known?.axes === axes.join() || axes.length === 0) return known?.figure;
  const figure = ifDecided(
    solver.ask((domain) =>
      figureOf(domain.project(disjunct.shape, axes), axes.length, domain.integer && view !== 'relaxation'),
    ),
  );
  figures.set(disjunct, { axes: axes.join(), figure });
  return figure;
}

function axesAmong(variables: readonly string[], wanted: readonly string[]): number[] {
  const chosen = wanted.map((name) => variables.indexOf(name)).filter((variable) => variable >= 0);
  return [...new Set([...chosen, ...variables.keys()])].slice(0, 2);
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
  const { variables, kind } = powerset.scope;
  const [axes, view] = [axesAmong(variables, wanted), viewOf(kind, variables.length)];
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
    view,
    shapes: shapes.slots.map((slot, index) => ({
      name: shortNameOf(powerset.disjuncts[index]),
      figure: isDisjunct(slot) ? figureOfDisjunct(shapes.solver, slot, axes, view) : undefined,
    })),
    mergeable,
    nearMiss: miss === undefined ? undefined : [Math.min(loner, miss), Math.max(loner, miss)],
  };
}

/** Of a `let` that has a value, or of an assertion that is decided. */
export function sceneOfComputed(
  document: PolyDocument,
  node: ComputedNode,
  wanted: readonly string[],
  values: ValueStore,
): Scene | undefined {
  const outcome = values.outcomeOf(document, node);
  const { computation } = node;
  if (!computation || !['value', 'true', 'false'].includes(outcome.status)) return undefined;
  const variables = freeVariablesOf(computation);
  const sides =
    outcome.status === 'value'
      ? evaluateAll([leafOf(outcome.set.systems)], {
          kind: outcome.set.kind,
          dimension: variables.length,
          budget: values.budget,
        })
      : values.sidesOf(document, computation);
  if (sides === UNDECIDED) return undefined;
  const { integer } = computation;
  const kind = workingKind(
    integer,
    sides.flatMap((side) => ifDecided(side.systems()) ?? []),
  );
  const [axes, view] = [axesAmong(variables, wanted), viewOf(kind, variables.length)];
  const shapes = sides.flatMap(({ solver, disjuncts }, side) =>
    disjuncts.map((disjunct, index) => ({
      name: sides.length === 1 ? `#${index + 1}` : side === 0 ? 'left' : 'right',
      figure: figureOfDisjunct(solver, disjunct, axes, view),
      onRight: side === 1,
    })),
  );
  const scene = { variables, axes, view, shapes, mergeable: [] };
  if (outcome.status === 'value') return { ...scene, name: outcome.set.name, domain: outcome.set.kind.name };
  const claim = { ...scene, name: clipped(codeOf(document.tokens, node), 60), domain: kind.name };
  if (outcome.status !== 'false') return { ...claim, verdict: 'This assertion holds.' };
  const { witness } = outcome;
  const [x = 0, y = 0] = witness ? axes.map((variable) => approximate(witness[variable + 1], witness[0])) : [];
  return {
    ...claim,
    verdict: reportAt(node, 'assertion-failed', { refutation: refutationInWords(outcome, variables) }).message,
    witness: witness && [x, y],
  };
}

export interface SceneOptions {
  readonly axes: readonly string[];
}

export function sceneOfStatement(
  document: PolyDocument,
  statement: Statement,
  { axes }: SceneOptions,
  { store, values }: { store: ShapeStore; values: ValueStore },
  progress?: Progress,
): Scene | undefined {
  if (statement.type !== 'powerset') return sceneOfComputed(document, statement, axes, values);
  return sceneOf(document, statement, axes, store, stepsOf(4 * disjunctCount(document), progress));
}
