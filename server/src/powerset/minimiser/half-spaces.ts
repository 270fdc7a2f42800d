// The half-spaces that the minimiser builds its shapes from.

import { inequalitiesOf, holdsAt, keyOf, roundInwards, type Constraint, type System } from '../../domains/constraint';
import type { Domain } from '../../domains/domain';
import { spend } from '../../numbers/budget';

/** Each once, in order of appearance. An equality gives two. */
export function halfSpacesOf(systems: Iterable<System>, integer: boolean): Constraint[] {
  const constraints = new Set<Constraint>();
  for (const system of systems) for (const constraint of system) constraints.add(constraint);
  const halfSpaces = new Map<string, Constraint>();
  for (const constraint of constraints)
    for (const half of inequalitiesOf(integer ? roundInwards(constraint) : constraint))
      if (half.variables.length > 0) halfSpaces.set(keyOf(half), half);
  return [...halfSpaces.values()];
}

export function halfSpacesAround<Shape extends object>(
  domain: Domain<Shape>,
  shape: Shape,
  halfSpaces: System,
): Constraint[] {
  spend(2 * domain.dimension * halfSpaces.length);
  const sample = domain.point(shape);
  return halfSpaces.filter((halfSpace) => holdsAt(halfSpace, sample) && domain.entails(shape, halfSpace));
}
