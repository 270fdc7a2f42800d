// The exact join of polyhedra, without computing their convex hull.

import type { Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { weightedSum, zeros } from '../../numbers/vector';
import {
  fromRow,
  inequalitiesOf,
  isSameConstraint,
  slackAt,
  toRow,
  withRelation,
  type Constraint,
  type System,
} from '../constraint';
import type { Domain } from '../domain';
import { minimalSubset } from '../minimal-subset';
import { PackedPolyhedron } from './packed';
import type { Polyhedron } from './polyhedron';

type Builder = Pick<Domain<Polyhedron>, 'fromConstraints'>;

/**
 * The half-spaces of each shape that all satisfy, a strict one weakened if need be. Where the union is
 * convex, its closure is that of this envelope (Bemporad, Fukuda, Torrisi).
 */
function envelope(shapes: readonly Polyhedron[]): Constraint[] {
  const valid: Constraint[] = [];
  const seen = new Map<Int, Constraint[]>();
  for (const shape of shapes) {
    const holdsOnOthers = (constraint: Constraint): boolean =>
      shapes.every((other) => other === shape || other.entails(constraint));
    for (const constraint of shape.defining) {
      for (const half of inequalitiesOf(constraint)) {
        if (!addIfNew(seen, half)) continue;
        if (holdsOnOthers(half)) valid.push(half);
        else if (half.relation === '<' && holdsOnOthers(withRelation(half, '<='))) valid.push(withRelation(half, '<='));
      }
    }
  }
  return valid;
}

/** Filing by the bound costs far less than `keyOf`. */
function addIfNew(seen: Map<Int, Constraint[]>, constraint: Constraint): boolean {
  const alike = seen.get(constraint.bound);
  if (alike?.some((other) => isSameConstraint(other, constraint))) return false;
  if (alike) alike.push(constraint);
  else seen.set(constraint.bound, [constraint]);
  return true;
}

/**
 * The join of the shapes if it is exact. It is then their envelope, less the faces that no shape
 * touches. `findGap` gives a point of a candidate that is in no shape: either it lies on such a
 * face, which is cut off, or the join is inexact.
 */
export function exactJoinByEnvelope(
  domain: Builder,
  shapes: readonly Polyhedron[],
  findGap: (candidate: Polyhedron) => Point | undefined,
): Polyhedron | undefined {
  const halfSpaces = envelope(shapes);
  let candidate = domain.fromConstraints(halfSpaces);
  while (candidate) {
    const gap = findGap(candidate);
    if (!gap) return compacted(domain, candidate);
    if (!shapes.some((shape) => isInClosure(gap, shape))) return undefined;
    const excludingFace = (tight: System): Constraint =>
      fromRow(
        tight.reduce((sum, half) => weightedSum(1, sum, 1, toRow(half, gap.length)), zeros(gap.length)),
        '<',
      );
    const isUntouched = (tight: System): boolean => shapes.every((shape) => shape.entails(excludingFace(tight)));
    const tight = halfSpaces.filter((half) => slackAt(half, gap) === 0);
    if (!isUntouched(tight)) return undefined;
    candidate = candidate.with([excludingFace(minimalSubset([], tight, isUntouched))]);
  }
  throw new Error('An envelope lost the shapes inside it.');
}

function isInClosure(point: Point, { system }: Polyhedron): boolean {
  return system.every((constraint) =>
    constraint.relation === '=' ? slackAt(constraint, point) === 0 : slackAt(constraint, point) >= 0,
  );
}

/** An envelope inherits every slack constraint, which would pile up over a chain of merges. A packed shape passes on only its defining ones. */
function compacted(domain: Builder, shape: Polyhedron): Polyhedron | undefined {
  const { system } = shape;
  return shape instanceof PackedPolyhedron || system.length <= 16 + 2 * shape.point().length
    ? shape
    : domain.fromConstraints(shape.irredundant(system).map((index) => system[index]));
}
