// A set that was computed in one domain, as a union of shapes of a narrower one.

import {
  alternativesTo,
  Form,
  inequalitiesOf,
  isCongruence,
  type Constraint,
  type System,
} from '../../domains/constraint';
import type { Domain } from '../../domains/domain';
import { enclosure } from '../../domains/enclosure';
import { admits, type DomainKind } from '../../domains/kinds';
import { ifDecided, withBudget } from '../../numbers/budget';
import { Disjunction } from '../disjunction';
import type { Disjunct } from '../manager';

export type Fitted =
  /** Unless it is `recut`, the systems are those of the disjuncts as they were. */
  { readonly systems: readonly System[]; readonly recut: boolean } | { readonly obstacle: Constraint };

/** How often a piece may look for half-spaces anew. Without an end, any bounded integer set would become a staircase of boxes. */
const MOST_LOOKS = 2;

interface Piece<Shape> {
  readonly shape: Shape;
  readonly halfSpaces: System;
  readonly looks: number;
}

/**
 * The value's own domain must take the constraints of `kind`, unless `kind` takes all of the value's.
 * A disjunct that the domain lacks gives way to the least shape around it, if that stays inside the set.
 * If not, it is split along the half-spaces of the set that the domain does have. A piece that no half-space splits
 * is the obstacle: there the set has a side that the domain cannot follow.
 */
export function fitted<Shape extends object>(value: Disjunction<Shape>, kind: DomainKind): Fitted {
  const { manager } = value;
  const { domain } = manager;
  const halfSpacesNear = (hull: Disjunct<Shape>): Constraint[] => {
    const region = new Disjunction(manager, [hull]);
    // The gaps may be one for each residue of a large modulus, and are then no help.
    const gaps = ifDecided(withBudget(manager.budget / 20, () => region.subtract(value).disjuncts)) ?? [];
    const pieces = [...region.intersect(value).disjuncts, ...gaps];
    return pieces.flatMap(({ shape }) => halfSpacesOf(kind, domain, shape)).flatMap(inequalitiesOf);
  };

  const systems: System[] = [];
  let recut = false;
  for (const { shape: whole } of value.disjuncts) {
    const open: Piece<Shape>[] = [{ shape: whole, halfSpaces: [], looks: 0 }];
    for (let piece = open.pop(); piece; piece = open.pop()) {
      const { shape } = piece;
      let { halfSpaces, looks } = piece;
      const system = domain.constraints(shape);
      const foreign = system.filter((constraint) => !admits(kind, constraint));
      const enclosing = enclosure(kind, system, domain.dimension);
      const hull = foreign.length > 0 && manager.disjunctOf(domain.fromConstraints(enclosing) as Shape);
      recut ||= foreign.length > 0;
      if (!hull || !value.gapIn(hull)) {
        systems.push(enclosing);
        continue;
      }
      let parts = splitAlong(domain, shape, halfSpaces);
      if (!parts && looks++ < MOST_LOOKS) parts = splitAlong(domain, shape, (halfSpaces = halfSpacesNear(hull)));
      if (!parts) return { obstacle: foreign.find(isCongruence) ?? foreign[0] };
      for (const part of parts) open.push({ shape: part, halfSpaces, looks });
    }
  }
  return { systems, recut };
}

function halfSpacesOf<Shape extends object>(kind: DomainKind, domain: Domain<Shape>, shape: Shape): System {
  const system = domain.constraints(shape);
  // A congruence on several variables is a union of strides on each.
  const strides = (kind.form === Form.Stride ? system.filter(isCongruence) : []).flatMap(({ variables, modulus }) =>
    variables.map((variable): Constraint => ({
      variables: [variable],
      coefficients: [1],
      relation: '=',
      bound: 0,
      modulus,
    })),
  );
  return [...strides, ...enclosure(kind, system, domain.dimension)];
}

function splitAlong<Shape extends object>(
  domain: Domain<Shape>,
  shape: Shape,
  halfSpaces: System,
): Shape[] | undefined {
  for (const halfSpace of halfSpaces) {
    if (domain.entails(shape, halfSpace)) continue;
    const parts = [halfSpace, ...alternativesTo(halfSpace)]
      .map((side) => domain.meet(shape, side))
      .filter((part) => part !== undefined);
    if (parts.length > 1) return parts;
  }
  return undefined;
}
