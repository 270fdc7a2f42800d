// The half-spaces that the minimiser builds its shapes from.

import { halfSpaces, holdsAt, keyOf, roundInwards, type Constraint, type System } from '../../domains/constraint';
import type { Domain } from '../../domains/domain';
import { spend } from '../../numbers/budget';

/** Each once, in order of appearance. An equality gives two. */
export function wallsOf(systems: Iterable<System>, integer: boolean): Constraint[] {
  const constraints = new Set<Constraint>();
  for (const system of systems) for (const constraint of system) constraints.add(constraint);
  const walls = new Map<string, Constraint>();
  for (const constraint of constraints)
    for (const half of halfSpaces(integer ? roundInwards(constraint) : constraint))
      if (half.variables.length > 0) walls.set(keyOf(half), half);
  return [...walls.values()];
}

export function wallsAround<Shape extends object>(domain: Domain<Shape>, shape: Shape, walls: System): Constraint[] {
  spend(2 * domain.dimension * walls.length);
  const sample = domain.point(shape);
  return walls.filter((wall) => holdsAt(wall, sample) && domain.entails(shape, wall));
}
