// What sets a domain apart from a wider one whose shapes it borrows.

import { formOf, includesForm, isCongruence, type Constraint, type Form, type System } from '../constraint';
import type { Domain } from '../domain';
import { differingVariables } from '../polyhedra/hull';
import { Subspace } from '../sparse/subspace';

export interface Restriction {
  /** Its constraints, as a message describes them. */
  readonly takes: string;
  /** The widest form of which it takes every constraint. */
  readonly whole: Form;
  /** The variables that it links, whatever the shapes are. */
  readonly linked?: readonly number[];
  /** Asked only of constraints beyond `whole`. */
  admits(constraint: Constraint): boolean;
  /** Its least shape around some systems that have points. They are over the variables of `space`, numbered afresh. */
  around(systems: readonly System[], space: Subspace): System;
  /** One of its constraints as people write it, where the wider domain has another way. */
  spelled?(constraint: Constraint): Constraint;
  /** Where it lacks the negations of its constraints: two parts of a shape that needs this foreign one. */
  split?<Shape extends object>(wider: Domain<Shape>, shape: Shape, foreign: Constraint): Shape[];
}

export function isAdmitted(restriction: Restriction, constraint: Constraint): boolean {
  return (
    includesForm(restriction.whole, formOf(constraint)) || (!isCongruence(constraint) && restriction.admits(constraint))
  );
}

/** A factor that all the systems share, and that is of the domain, is a factor of the shape around them. */
export function systemAround(restriction: Restriction, systems: readonly System[]): System {
  const foreign = systems.flat().filter((constraint) => !isAdmitted(restriction, constraint));
  const space = new Subspace(
    differingVariables(systems, [...(restriction.linked ?? []), ...foreign.flatMap(({ variables }) => variables)]),
  );
  const isOpen = ({ variables }: Constraint): boolean => space.has(variables[0]);
  const open = systems.map((system) => system.filter(isOpen).map((constraint) => space.inward(constraint)));
  return [
    ...restriction.around(open, space).map((constraint) => space.outward(constraint)),
    ...systems[0].filter((constraint) => !isOpen(constraint) && constraint.variables.length > 0),
  ];
}
