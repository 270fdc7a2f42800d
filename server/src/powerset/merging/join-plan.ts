// Which of the user’s constraints a join keeps, and which it adds.

import {
  FALSE,
  isSameConstraint,
  roundInwards,
  withRelation,
  type Constraint,
  type System,
} from '../../domains/constraint';
import type { Domain } from '../../domains/domain';

/** A minimal system for a join, with as much of the user's own as can be kept. */
export interface JoinPlan {
  /** For each joined disjunct, the numbers of its constraints that survive. */
  readonly kept: readonly (readonly number[])[];
  readonly fresh: System;
}

const TWINS_WITHIN = 64;

/** After the parts' own constraints, it takes the `preferred` ones, which must hold on the join. */
export function planJoin<Shape extends object>(
  domain: Domain<Shape>,
  join: Shape,
  parts: readonly System[],
  preferred: System = [],
): JoinPlan {
  const own = domain.constraints(join);
  const quoted = quotation(own, parts);
  if (quoted) return quoted;
  const system: Constraint[] = [];
  const [partOf, atomOf]: number[][] = [[], []];
  // Equal texts share a constraint. A twin that is missed here costs only time.
  const isNew = (constraint: Constraint): boolean => !system.includes(constraint, -TWINS_WITHIN);
  for (let part = 0; part < parts.length; part++) {
    for (let atom = 0; atom < parts[part].length; atom++) {
      const constraint = parts[part][atom];
      if (!isNew(constraint) || !domain.entails(join, constraint)) continue;
      system.push(constraint);
      partOf.push(part);
      atomOf.push(atom);
    }
  }
  // An equality says in one constraint what two preferred ones would.
  const others = preferred.length > 0 ? [...own.filter(({ relation }) => relation === '='), ...preferred, ...own] : own;
  for (const constraint of others) if (isNew(constraint)) system.push(constraint);

  const kept = parts.map((): number[] => []);
  const fresh: Constraint[] = [];
  for (const index of domain.irredundant(join, system)) {
    if (index < partOf.length) kept[partOf[index]].push(atomOf[index]);
    else fresh.push(system[index]);
  }
  return { kept, fresh };
}

/** The usual case, which needs no question to the domain: the parts have each inequality of a minimal system. */
function quotation(minimal: System, parts: readonly System[]): JoinPlan | undefined {
  if (minimal.length > TWINS_WITHIN || minimal.some(({ relation }) => relation === '=')) return undefined;
  const missing = minimal.slice();
  const kept = parts.map((part) => {
    const atoms: number[] = [];
    for (let atom = 0; atom < part.length && missing.length > 0; atom++) {
      let at = missing.length - 1;
      while (at >= 0 && !isSameConstraint(missing[at], part[atom])) at--;
      if (at < 0) continue;
      missing[at] = missing[missing.length - 1];
      missing.pop();
      atoms.push(atom);
    }
    return atoms;
  });
  return missing.length === 0 ? { kept, fresh: [] } : undefined;
}

/** The same for one shape, with an equality wherever its inequalities leave no room. */
export function planTidying<Shape extends object>(domain: Domain<Shape>, shape: Shape, system: System): JoinPlan {
  const isPinched = (constraint: Constraint): boolean =>
    constraint.relation !== '=' &&
    constraint.variables.length > 0 &&
    domain.entails(shape, withRelation(domain.integer ? roundInwards(constraint) : constraint, '='));
  return planJoin(domain, shape, [system.map((constraint) => (isPinched(constraint) ? FALSE : constraint))]);
}
