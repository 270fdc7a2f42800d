// Why disjuncts do not merge: the witness, the constraints that it breaks, and the gap as figures.

import type { ShapeStore } from '../analysis/shapes';
import { constraintOf, FALSE, holdsAt, roundInwards, TRUE, type Constraint, type System } from '../domains/constraint';
import { ascending } from '../domains/minimal-subset';
import { systemOf } from '../language/meaning/body';
import { spanOfAtom, type DisjunctNode } from '../language/meaning/disjunct';
import { bodiesOf, type PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { clipped } from '../language/text/wording';
import { nameOf, shortNameOf } from '../language/writing/naming';
import { namedCoordinates, printConstraint, printPoint } from '../language/writing/print';
import { codeOf } from '../language/writing/replace-code';
import { ifDecided, UNDECIDED } from '../numbers/budget';
import { add, approximate, mul, sub, type Int } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { remoteness } from '../powerset/nearness';
import { isDisjunct } from '../powerset/solver';
import { figureOf } from './pictures/figure';
import type { GapFigures } from './pictures/gap';

/** Why some disjuncts do not merge. */
export interface Explanation {
  /** `x = 5/2, y = 0`. */
  readonly witness: string;
  /** For each disjunct, a constraint of it that the witness breaks. */
  readonly broken: readonly { readonly disjunct: number; readonly name: string; readonly constraint: string }[];
  readonly gap: GapFigures | undefined;
}

const MOST_PLANES_TRIED = 10;
const MOST_COORDINATES = 8;

export function explain(
  document: PolyDocument,
  powerset: PowersetNode,
  parts: readonly number[],
  witness: Point,
  store: ShapeStore,
): Explanation | undefined {
  const { scope } = powerset;
  if (!scope) return undefined;
  const { variables } = scope;
  const bodies = bodiesOf(powerset, parts);
  const { solver, slots } = store.declaredShapesOf(scope, bodies);
  const systems = solver.ask(() => bodies.map((parsed) => systemOf(parsed, variables.length)));
  if (systems === UNDECIDED) return undefined;
  const atoms = systems.map((system) => system.findIndex((constraint) => !holdsAt(constraint, witness)));
  const broken = parts.map((disjunct, i) => {
    const own = powerset.disjuncts[disjunct];
    const constraint = bodies[i].generators
      ? printConstraint(systems[i][atoms[i]], variables)
      : codeOf(document.tokens, spanOfAtom(own, atoms[i]));
    return { disjunct, name: nameOf(own), constraint: clipped(constraint, 200) };
  });

  const shapes = slots.filter(isDisjunct).map(({ shape }) => shape);
  const join = solver.ask((domain) => domain.constraints(domain.join(shapes)));
  const involved = new Set([...atoms.flatMap((atom, i) => systems[i][atom].variables), ...variables.keys()]);
  const gap = solver.ask((domain) => {
    const minimal = slots.map((slot) => (isDisjunct(slot) ? domain.constraints(slot.shape) : undefined));
    const named = parts.map((part, i) => ({ disjunct: powerset.disjuncts[part], system: minimal[i] }));
    return bestSlice([...involved], named, ifDecided(join), witness, variables, domain.integer);
  });
  return { witness: briefly(witness, [...involved], variables), broken, gap: ifDecided(gap) };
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
function bestSlice(
  preferred: readonly number[],
  parts: readonly { disjunct: DisjunctNode; system: System | undefined }[],
  join: System | undefined,
  witness: Point,
  names: readonly string[],
  integer: boolean,
): GapFigures | undefined {
  const few = preferred.slice(0, 5);
  const planes =
    few.length === 1
      ? [few]
      : few.flatMap((second, i) => few.slice(0, i).map((first) => [Math.min(first, second), Math.max(first, second)]));
  const slices = planes.slice(0, MOST_PLANES_TRIED).map((axes): GapFigures => {
    const cut = (system: System | undefined): GapFigures['join'] => {
      const sliced = system?.map((constraint) => slice(constraint, axes, witness));
      return sliced && figureOf(integer ? sliced.map(roundInwards) : sliced, axes.length, integer);
    };
    const [x, y = 0] = axes.map((variable) => approximate(witness[variable + 1], witness[0]));
    const shapes = parts.map(({ disjunct, system }) => ({ name: shortNameOf(disjunct), figure: cut(system) }));
    return {
      axes: axes.map((variable) => names[variable]),
      sliced: names.length > 2,
      join: cut(join),
      shapes,
      witness: [x, y],
    };
  });
  const shown = slices.map(({ shapes }) => shapes.filter(({ figure }) => figure).length);
  return slices[shown.indexOf(Math.max(...shown))];
}

/** The constraint on `axes` that remains when the other variables take their values at `point`. */
function slice(constraint: Constraint, axes: readonly number[], point: Point): Constraint {
  const { variables, coefficients, relation, modulus } = constraint;
  if (modulus !== undefined) {
    return axes.includes(variables[0])
      ? { ...constraint, variables: [axes.indexOf(variables[0])] }
      : holdsAt(constraint, point)
        ? TRUE
        : FALSE;
  }
  const kept = [...variables.keys()].filter((i) => axes.includes(variables[i]));
  const fixed = variables.reduce<Int>(
    (sum, variable, i) => (kept.includes(i) ? sum : add(sum, mul(coefficients[i], point[variable + 1]))),
    0,
  );
  return constraintOf(
    kept.map((i) => axes.indexOf(variables[i])),
    kept.map((i) => mul(coefficients[i], point[0])),
    relation,
    sub(mul(constraint.bound, point[0]), fixed),
  );
}

export function inWords({ witness, broken }: Explanation): string {
  return `The join would add the point ${witness}, which breaks ${broken.map(({ name, constraint }) => `${constraint} of ${name}`).join(' and ')}.`;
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
  const { solver, slots } = shapes;
  return slots
    .flatMap((other, index) =>
      isDisjunct(other) && other !== own ? [{ other, index, distance: remoteness(own.bounds, other.bounds) }] : [],
    )
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_CANDIDATES)
    .find(({ other, index }) => {
      if (solver.contains(own, other) !== false || solver.contains(other, own) !== false) return false;
      return (disjunct < index ? solver.exactJoin(own, other) : solver.exactJoin(other, own)) === null;
    })?.index;
}
