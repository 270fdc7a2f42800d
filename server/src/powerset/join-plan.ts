// Which of the user’s constraints a join keeps, and which it adds.

import { FALSE, keyOf, roundInwards, withRelation, type Constraint, type System } from '../domains/constraint';
import type { Domain } from '../domains/domain';

/** A minimal system for a join, with as much of the user's own as can be kept. */
export interface JoinPlan {
  /** For each joined disjunct, the numbers of its constraints that survive. */
  readonly kept: readonly (readonly number[])[];
  readonly fresh: System;
}

export function planJoin<Shape extends object>(domain: Domain<Shape>, join: Shape, parts: readonly System[]): JoinPlan {
  const system: Constraint[] = [];
  const origins: [part: number, atom: number][] = [];
  const seen = new Set<string>();
  const isNew = (constraint: Constraint): boolean => seen.size < seen.add(keyOf(constraint)).size;
  parts.forEach((constraints, part) =>
    constraints.forEach((constraint, atom) => {
      if (!isNew(constraint) || !domain.entails(join, constraint)) return;
      system.push(constraint);
      origins.push([part, atom]);
    }),
  );
  for (const constraint of domain.constraints(join)) if (isNew(constraint)) system.push(constraint);

  const kept = parts.map((): number[] => []);
  const fresh: Constraint[] = [];
  for (const index of domain.irredundant(join, system)) {
    if (index < origins.length) kept[origins[index][0]].push(origins[index][1]);
    else fresh.push(system[index]);
  }
  return { kept, fresh };
}

/** The same for one shape, with an equality wherever its inequalities leave no room. */
export function planTidying<Shape extends object>(domain: Domain<Shape>, shape: Shape, system: System): JoinPlan {
  const isPinched = (constraint: Constraint): boolean =>
    constraint.relation !== '=' &&
    constraint.variables.length > 0 &&
    domain.entails(shape, withRelation(domain.integer ? roundInwards(constraint) : constraint, '='));
  return planJoin(domain, shape, [system.map((constraint) => (isPinched(constraint) ? FALSE : constraint))]);
}
