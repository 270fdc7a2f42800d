// What the preview draws of a `let` or an assertion.

import { reportAt } from '../../analysis/findings/reports';
import { refutationInWords } from '../../analysis/values/assertions';
import { boundsInWords } from '../../analysis/values/results';
import { freeVariablesOf, type ValueStore } from '../../analysis/values/value-store';
import type { AnyShape } from '../../domains/domain';
import { projectsExactly, workingKind, type DomainKind } from '../../domains/kinds';
import type { PolyDocument } from '../../language/meaning/document';
import type { AssertNode, ComputedNode, LetNode } from '../../language/meaning/statements';
import { clipped } from '../../language/text/wording';
import { namedCoordinates, printSystem } from '../../language/writing/print';
import { codeOf } from '../../language/writing/replace-code';
import { ifDecided } from '../../numbers/budget';
import type { Disjunction } from '../../powerset/disjunction';
import { domainOf, Manager } from '../../powerset/manager';
import type { NamedSet } from '../../powerset/value';
import type { Figure } from '../pictures/geometry';
import type { Scene, SceneRounds, SceneShape } from '../scene';
import type { Member } from '../sliders';
import { viewpointOn, type SceneOptions } from '../viewpoint';
import { firstRounds } from './rounds';
import { partsOfAssertion, type Part } from './sides';
import { planeOfTrace, sceneSteps, sharesCoordinates } from './steps';

const UNMERGED = { merges: [], dropped: [], left: 0, complete: true };
const LONGEST_TEXT = 400;

const membersOf = ({ manager, disjuncts }: Disjunction<AnyShape>): Member[] =>
  disjuncts.map((disjunct) => ({ manager, disjunct }));

function shapesOfParts(parts: readonly Part[], figureFor: (member: Member) => Figure | undefined): SceneShape[] {
  return parts.flatMap(({ set, ...look }) => membersOf(set).map((member) => ({ ...look, figure: figureFor(member) })));
}

function kindOf(sets: readonly Disjunction<AnyShape>[], integer: boolean): DomainKind {
  return workingKind(
    integer,
    sets.flatMap((set) => ifDecided(set.systems()) ?? []),
  );
}

function sceneOfLet(
  document: PolyDocument,
  node: LetNode,
  values: ValueStore,
  options: SceneOptions,
): Scene | undefined {
  const outcome = values.outcomeOf(document, node);
  const shapesOf = (set: NamedSet): Disjunction<AnyShape> | undefined =>
    ifDecided(set.shapesUnder(new Manager(domainOf(set.kind, set.variables.length), values.budget)));
  if (outcome.status === 'value') {
    const { name, variables, kind, systems } = outcome.set;
    const set = shapesOf(outcome.set);
    if (!set) return undefined;
    const members = membersOf(set);
    const { viewpoint, figureFor } = viewpointOn(
      { variables, kind, members, focus: members[options.through ?? -1] },
      options,
    );
    const shapes = members.map((member, index) => ({
      name: `#${index + 1}`,
      figure: figureFor(member),
      text: clipped(printSystem(systems[index], variables), LONGEST_TEXT),
    }));
    return { ...viewpoint, ...UNMERGED, name, domain: kind.name, shapes };
  }
  if (outcome.status !== 'bracketed' || !node.scope) return undefined;
  const [lower, upper] = [outcome.lower, outcome.upper].map(shapesOf);
  if (!lower || !upper) return undefined;
  const { variables, kind } = projectsExactly(outcome.lower.kind) ? outcome.upper : outcome.lower;
  const { viewpoint, figureFor } = viewpointOn(
    { variables, kind, members: [lower, upper].flatMap(membersOf) },
    options,
  );
  const parts: Part[] = [
    { name: 'at most', side: 1, tone: 'possible', set: upper },
    { name: 'at least', side: 0, tone: 'sure', isLower: true, set: lower },
  ];
  const words = boundsInWords(node);
  return {
    ...viewpoint,
    ...UNMERGED,
    name: node.name,
    domain: node.scope.kind.name,
    shapes: shapesOfParts(parts, figureFor),
    bounds: `Its value is not known. It is at least what is filled, ${words.lower}, and at most what is hatched, ${words.upper}.`,
  };
}

function sceneOfAssertion(
  document: PolyDocument,
  node: AssertNode,
  values: ValueStore,
  options: SceneOptions,
): Scene | undefined {
  const { computation } = node;
  const outcome = values.outcomeOf(document, node);
  const operands = computation?.uses.map((use) => values.outcomeOf(document, use).status) ?? [];
  const hasBounds = operands.includes('bracketed');
  const isOpen = outcome.status === 'undecided' && hasBounds && !operands.includes('undecided');
  if (!computation || !(outcome.status === 'true' || outcome.status === 'false' || isOpen)) return undefined;
  const { witness, trace } = outcome.status === 'false' ? outcome : {};
  const parts = partsOfAssertion(document, node, values);
  if (parts.length === 0 && !trace) return undefined;

  const variables = freeVariablesOf(computation);
  const sets = parts.map(({ set }) => set);
  const kind = kindOf(sets, computation.integer);
  const members = sets.flatMap(membersOf);
  const isPlaced = trace && witness && sharesCoordinates(trace, namedCoordinates(witness, variables));
  // A trace leaves any slice, so it is drawn in a projection.
  const wanted = isPlaced
    ? { ...options, axes: [...options.axes, ...planeOfTrace(trace, variables)], slice: options.slice ?? false }
    : options;
  const { viewpoint, figureFor, witness: cross } = viewpointOn({ variables, kind, members, witness }, wanted);
  const axes =
    isPlaced && viewpoint.view !== 'slice' ? viewpoint.axes.map((variable) => variables[variable]) : undefined;
  const verdict =
    outcome.status === 'false'
      ? reportAt(node, 'assertion-failed', { refutation: refutationInWords(document, node, outcome) }).message
      : isOpen
        ? 'This assertion is undecided.'
        : `This assertion holds${members.length > 0 ? '' : ': both sides are empty'}.`;
  return {
    ...viewpoint,
    ...UNMERGED,
    name: clipped(codeOf(document.tokens, node), 60),
    domain: kind.name,
    shapes: shapesOfParts(parts, figureFor),
    verdict,
    witness: cross,
    trace: trace && sceneSteps(document, node, trace, axes),
    bounds: hasBounds ? 'A side that is bracketed is at least what is filled, and at most what is hatched.' : undefined,
  };
}

/** Undefined if there is neither a value nor bounds to draw. */
export function sceneOfComputed(
  document: PolyDocument,
  node: ComputedNode,
  values: ValueStore,
  options: SceneOptions,
): Scene | undefined {
  return node.type === 'let'
    ? sceneOfLet(document, node, values, options)
    : sceneOfAssertion(document, node, values, options);
}

/** On the axes of the let's scene, and in its slice. */
export function roundsIn(
  scene: Scene,
  document: PolyDocument,
  node: LetNode,
  values: ValueStore,
): SceneRounds | undefined {
  const rounds = firstRounds(document, node, values);
  if (!rounds?.added.length || !node.scope) return undefined;
  const { variables, sliders } = scene;
  const { viewpoint, figureFor } = viewpointOn(
    { variables, kind: kindOf(rounds.added, node.scope.kind.integer), members: rounds.added.flatMap(membersOf) },
    {
      axes: scene.axes.map((variable) => variables[variable]),
      slice: scene.view === 'slice',
      at: Object.fromEntries(sliders.map(({ name, value }) => [name, value])),
    },
  );
  const added = rounds.added.map((set) => membersOf(set).flatMap((member) => figureFor(member) ?? []));
  return { view: viewpoint.view, added, settled: rounds.settled };
}
