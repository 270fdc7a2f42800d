// Why disjuncts do not merge: the witness, the constraints that it breaks, and the gap as figures.

import type { ShapeStore } from '../analysis/incremental/shape-store';
import { holdsAt } from '../domains/constraint';
import { ascending } from '../domains/minimal-subset';
import { systemOf } from '../language/meaning/body';
import { spanOfAtom } from '../language/meaning/disjunct';
import { bodiesOf, type PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { clipped } from '../language/text/wording';
import { nameOf, namesOf, shortNameOf } from '../language/writing/naming';
import { namedCoordinates, printConstraint, printPoint } from '../language/writing/print';
import { codeOf } from '../language/writing/replace-code';
import { ifDecided, UNDECIDED } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import { remoteness } from '../powerset/index/nearness';
import { isDisjunct } from '../powerset/manager';
import { neighboursOf, placeGap, type Neighbour, type PlacedGap } from './gap-in-union';
import { planesOf } from './informative-axes';
import { isNear, type GapFigures, type GapShape } from './pictures/gap';
import { figureOfSlice, positionOn } from './slice';

/** Why some disjuncts do not merge. */
export interface Explanation {
  /** `x = 5/2, y = 0`. */
  readonly witness: string;
  /** For each disjunct, a constraint of it that the witness breaks. */
  readonly broken: readonly { readonly disjunct: number; readonly name: string; readonly constraint: string }[];
  /** If other disjuncts hold the witness, a sentence that names them. Otherwise it lies outside the whole union. */
  readonly covered?: string;
  /** Whether the join has a point outside the whole union. Undefined where the budget ran out. */
  readonly addsPoints: boolean | undefined;
  readonly gap: GapFigures | undefined;
  /** Whether the gap is small beside the disjuncts. */
  readonly isNear: boolean;
}

const MOST_VARIABLES_TRIED = 5;
const MOST_COORDINATES = 8;
const MOST_NEIGHBOURS_DRAWN = 40;

export function explain(
  document: PolyDocument,
  powerset: PowersetNode,
  parts: readonly number[],
  found: Point,
  store: ShapeStore,
): Explanation | undefined {
  const { scope } = powerset;
  if (!scope) return undefined;
  const { variables } = scope;
  const bodies = bodiesOf(powerset, parts);
  const { manager, slots } = store.declaredShapesOf(scope, bodies);
  const systems = manager.ask(() => bodies.map((parsed) => systemOf(parsed, variables.length)));
  if (systems === UNDECIDED) return undefined;
  const shapes = slots.filter(isDisjunct).map(({ shape }) => shape);
  const join = manager.admit((domain) => domain.join(shapes));
  const union = store.shapesOf(document, powerset);
  const neighbours = union && isDisjunct(join) ? neighboursOf(union, parts, join.bounds) : [];
  const placed: PlacedGap = isDisjunct(join)
    ? placeGap(manager, join.shape, shapes, neighbours, found)
    : { witness: found };
  const { witness, holder } = placed;
  const isOutside = isDisjunct(join) && holder === undefined && !union?.slots.includes(UNDECIDED);
  const atoms = systems.map((system) => system.findIndex((constraint) => !holdsAt(constraint, witness)));
  const broken = parts.map((disjunct, i) => {
    const own = powerset.disjuncts[disjunct];
    const constraint = bodies[i].generators
      ? printConstraint(systems[i][atoms[i]], variables)
      : codeOf(document.tokens, spanOfAtom(own, atoms[i]));
    return { disjunct, name: nameOf(own), constraint: clipped(constraint, 200) };
  });

  const involved = [...new Set([...atoms.flatMap((atom, i) => systems[i][atom].variables), ...variables.keys()])];
  const gap = manager.ask((domain): GapFigures => {
    const cut = ({ disjunct, system }: Neighbour, axes: readonly number[]): GapShape => ({
      disjunct,
      name: shortNameOf(powerset.disjuncts[disjunct]),
      figure: figureOfSlice(system, axes, witness, domain.integer),
    });
    const own = slots.flatMap((slot, i) =>
      isDisjunct(slot) ? [{ disjunct: parts[i], system: domain.system(slot.shape) }] : [],
    );
    const axes = bestPlane(involved, (plane) => own.filter((part) => cut(part, plane).figure).length);
    const others = neighbours.map((neighbour) => cut(neighbour, axes)).filter(({ figure }) => figure);
    // Without all that may cover it, the join would show a gap that is none.
    const showsGap = isDisjunct(join) && holder === undefined && others.length <= MOST_NEIGHBOURS_DRAWN;
    return {
      axes: axes.map((variable) => variables[variable]),
      sliced: variables.length > 2,
      join: showsGap ? figureOfSlice(domain.system(join.shape), axes, witness, domain.integer) : undefined,
      shapes: own.map((part) => cut(part, axes)),
      others: others.slice(0, MOST_NEIGHBOURS_DRAWN),
      witness: positionOn(axes, witness),
      holder: holder === undefined ? undefined : shortNameOf(powerset.disjuncts[holder]),
    };
  });
  return {
    witness: briefly(witness, involved, variables),
    broken,
    covered: describeCover(powerset, placed),
    addsPoints: placed.cover ? false : isOutside || undefined,
    gap: ifDecided(gap),
    isNear: gap !== UNDECIDED && isNear(gap),
  };
}

function describeCover(powerset: PowersetNode, { holder, cover }: PlacedGap): string | undefined {
  if (cover) return `The union has no gap there: all that the join adds lies in ${namesOf(powerset, cover)}.`;
  return holder === undefined ? undefined : `That point lies in ${namesOf(powerset, [holder])}.`;
}

/** Of many coordinates, those that matter most. */
function briefly(witness: Point, preferred: readonly number[], names: readonly string[]): string {
  const shown = preferred.slice(0, MOST_COORDINATES).sort(ascending);
  const text = printPoint(
    namedCoordinates(
      [witness[0], ...shown.map((variable) => witness[variable + 1])],
      shown.map((variable) => names[variable]),
    ),
  );
  return clipped(text, 300) + (shown.length < names.length ? ', …' : '');
}

/** A projection could hide the gap behind the shapes; a slice through the witness cannot. The first to show them all wins. */
function bestPlane(preferred: readonly number[], shownIn: (plane: readonly number[]) => number): readonly number[] {
  const planes = preferred.length === 1 ? [preferred] : planesOf(preferred.slice(0, MOST_VARIABLES_TRIED));
  const shown = planes.map(shownIn);
  return planes[shown.indexOf(Math.max(...shown))];
}

export function describeGap({ witness, broken, covered }: Explanation): string {
  const breaks = broken.map(({ name, constraint }) => `${constraint} of ${name}`).join(' and ');
  return `The join would add the point ${witness}, which breaks ${breaks}.${covered ? ` ${covered}` : ''}`;
}

const MOST_CANDIDATES = 12;

/** The other disjunct that comes closest to merging with this one, yet does not. */
export function nearestMiss(
  document: PolyDocument,
  powerset: PowersetNode,
  disjunct: number,
  store: ShapeStore,
): number | undefined {
  const shapes = store.shapesOf(document, powerset);
  const own = shapes?.slots[disjunct];
  if (!shapes || !isDisjunct(own)) return undefined;
  const { manager, slots } = shapes;
  return slots
    .flatMap((other, index) =>
      isDisjunct(other) && other !== own ? [{ other, index, distance: remoteness(own.bounds, other.bounds) }] : [],
    )
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_CANDIDATES)
    .find(({ other, index }) => {
      if (manager.contains(own, other) !== false || manager.contains(other, own) !== false) return false;
      return (disjunct < index ? manager.exactJoin(own, other) : manager.exactJoin(other, own)) === null;
    })?.index;
}
