// How a set of any dimension gets into the plane: its axes, and a projection or a slice.

import type { AnyShape } from '../domains/domain';
import { projectsExactly, type DomainKind } from '../domains/kinds';
import { ifDecided } from '../numbers/budget';
import { approximate, mul } from '../numbers/int';
import type { Point } from '../numbers/rational';
import type { Disjunct } from '../powerset/manager';
import { informativeAxes } from './informative-axes';
import { figureOf } from './pictures/figure';
import type { Figure, Pair } from './pictures/geometry';
import { MOST_DETAILED } from './pictures/region';
import { figureOfSlice, positionOn } from './slice';
import { extentOf, sampleOf, sliderFor, withValues, type Member, type Slider } from './sliders';

export interface SceneOptions {
  /** Where these are not two of its variables, informative ones serve. */
  readonly axes: readonly string[];
  /** Left open, a set is sliced only if its projection would be a blur. */
  readonly slice?: boolean;
  /** Exact values of the other variables, by name. */
  readonly at?: Readonly<Record<string, string>>;
  /** A disjunct to which the slice moves if it would miss it. */
  readonly through?: number;
}

export interface Viewpoint {
  readonly variables: readonly string[];
  /** The horizontal variable, and the vertical one if there is one. */
  readonly axes: readonly number[];
  /** Whether the figures are the shapes, exact slices or projections of them, or only outlines around those. */
  readonly view: 'whole' | 'slice' | 'projection' | 'relaxation';
  /** For the variables that are no axes. */
  readonly sliders: readonly Slider[];
  /** Of a slice, corners around the whole set, so that the frame stays while a slider moves. */
  readonly extent: readonly Pair[];
}

interface Subject {
  readonly variables: readonly string[];
  readonly kind: DomainKind;
  readonly members: readonly Member[];
  /** The member that `through` names. */
  readonly focus?: Member;
  readonly witness?: Point;
}

/** So many shapes over an average point are a blur. */
const DEEPEST_PROJECTION = 4;
const MOST_CUTS_TRIED = 12;

const shadows = new WeakMap<Disjunct<AnyShape>, { axes: string; figure: Figure | undefined }>();

function shadowOf({ manager, disjunct }: Member, axes: readonly number[], isExact: boolean): Figure | undefined {
  const known = shadows.get(disjunct);
  if (known?.axes === axes.join() || axes.length === 0) return known?.figure;
  const figure = ifDecided(
    manager.ask((domain) => figureOf(domain.project(disjunct.shape, axes), axes.length, domain.integer && isExact)),
  );
  shadows.set(disjunct, { axes: axes.join(), figure });
  return figure;
}

function axesOf({ variables, members }: Subject, wanted: readonly string[]): number[] {
  const chosen = new Set(wanted.map((name) => variables.indexOf(name)).filter((variable) => variable >= 0));
  if (chosen.size < 2) for (const variable of informativeAxes(members, variables.length)) chosen.add(variable);
  return [...chosen].slice(0, 2);
}

/** How many bounding boxes lie over an average point of the extent. */
function depthOf(members: readonly Member[], axes: readonly number[], extents: readonly (Pair | undefined)[]): number {
  const share = ({ bounds }: Disjunct<AnyShape>, axis: number): number => {
    const [low, high] = extents[axis] ?? [0, 0];
    return low === high
      ? 1
      : (Math.min(high, bounds[2 * axes[axis] + 1]) - Math.max(low, bounds[2 * axes[axis]])) / (high - low);
  };
  return members.reduce((sum, { disjunct }) => sum + share(disjunct, 0) * share(disjunct, 1), 0);
}

const pointIn = ({ manager, disjunct }: Member): Point | undefined =>
  ifDecided(manager.ask((domain) => domain.point(disjunct.shape)));

/** A point of some disjunct, through which a slice may meet many. */
function busyPoint(members: readonly Member[], others: readonly number[]): Point | undefined {
  const points = sampleOf(members, MOST_CUTS_TRIED)
    .map(pointIn)
    .filter((point) => point !== undefined);
  const counts = points.map((point) => {
    const values = others.map((variable) => approximate(point[variable + 1], point[0]));
    return members.filter(({ disjunct: { bounds } }) =>
      others.every((variable, i) => bounds[2 * variable] <= values[i] && values[i] <= bounds[2 * variable + 1]),
    ).length;
  });
  return points[counts.indexOf(Math.max(...counts))];
}

/** The viewpoint, what a member looks like from it, and where the witness shows. */
export function viewpointOn(
  subject: Subject,
  options: SceneOptions,
): { viewpoint: Viewpoint; figureFor: (member: Member) => Figure | undefined; witness: Pair | undefined } {
  const { variables, kind, members, focus, witness } = subject;
  const axes = axesOf(subject, options.axes);
  const others = [...variables.keys()].filter((variable) => !axes.includes(variable));
  const cut = ({ manager, disjunct }: Member, point: Point): Figure | undefined =>
    ifDecided(manager.ask((domain) => figureOfSlice(domain.system(disjunct.shape), axes, point, kind.integer)));
  const start = witness ??
    (others.length > 0 ? busyPoint(members, others) : undefined) ?? [1, ...variables.map(() => 0)];
  const asked = withValues(start, options.at ?? {}, variables, kind.integer);
  const point = (focus && !cut(focus, asked) ? pointIn(focus) : undefined) ?? asked;
  const sliders = others.map((variable) => sliderFor(variables[variable], variable, point, members, kind.integer));

  const extents = axes.map((variable) => extentOf(members, variable));
  const isBlur = (): boolean => members.length > MOST_DETAILED && depthOf(members, axes, extents) > DEEPEST_PROJECTION;
  if (others.length > 0 && (options.slice ?? isBlur())) {
    const [xs, ys] = extents;
    const extent = xs && ys ? [0, 1].map((end): Pair => [xs[end], ys[end]]) : [];
    const holdsWitness =
      witness &&
      others.every((variable) => mul(witness[variable + 1], point[0]) === mul(point[variable + 1], witness[0]));
    return {
      viewpoint: { variables, axes, view: 'slice', sliders, extent },
      figureFor: (member) => cut(member, point),
      witness: holdsWitness ? positionOn(axes, witness) : undefined,
    };
  }
  const view = others.length === 0 ? 'whole' : projectsExactly(kind) ? 'projection' : 'relaxation';
  return {
    viewpoint: { variables, axes, view, sliders, extent: [] },
    figureFor: (member) => shadowOf(member, axes, view !== 'relaxation'),
    witness: witness && positionOn(axes, witness),
  };
}
