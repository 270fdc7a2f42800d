// A set that was computed in one domain, as a union of shapes of a narrower one.

import { alternativesTo, Form, halfSpaces, isCongruence, type Constraint, type System } from '../domains/constraint';
import type { Domain } from '../domains/domain';
import { enclosure } from '../domains/enclosure';
import { admits, type DomainKind } from '../domains/kinds';
import { ifDecided, withBudget } from '../numbers/budget';
import type { Disjunct } from './solver';
import { PowersetValue } from './value';

export type Fitted =
  /** Unless it is `recut`, the systems are those of the disjuncts as they were. */
  { readonly systems: readonly System[]; readonly recut: boolean } | { readonly obstacle: Constraint };

/** How often a piece may look for walls anew. Without an end, any bounded integer set would become a staircase of boxes. */
const MOST_LOOKS = 2;

interface Piece<Shape> {
  readonly shape: Shape;
  readonly walls: System;
  readonly looks: number;
}

/**
 * The value's own domain must take the constraints of `kind`, unless `kind` takes all of the value's.
 * A disjunct that the domain lacks gives way to the least shape around it, if that stays inside the set.
 * If not, it is split along the walls of the set that the domain does have. A piece that no wall splits
 * is the obstacle: there the set has a side that the domain cannot follow.
 */
export function fitted<Shape extends object>(value: PowersetValue<Shape>, kind: DomainKind): Fitted {
  const { solver } = value;
  const { domain } = solver;
  const wallsNear = (hull: Disjunct<Shape>): Constraint[] => {
    const region = new PowersetValue(solver, [hull]);
    // The gaps may be one for each residue of a large modulus, and are then no help.
    const gaps = ifDecided(withBudget(solver.budget / 20, () => region.subtract(value).disjuncts)) ?? [];
    const pieces = [...region.intersect(value).disjuncts, ...gaps];
    return pieces.flatMap(({ shape }) => wallsOf(kind, domain, shape)).flatMap(halfSpaces);
  };

  const systems: System[] = [];
  let recut = false;
  for (const { shape: whole } of value.disjuncts) {
    const open: Piece<Shape>[] = [{ shape: whole, walls: [], looks: 0 }];
    for (let piece = open.pop(); piece; piece = open.pop()) {
      const { shape } = piece;
      let { walls, looks } = piece;
      const system = domain.constraints(shape);
      const foreign = system.filter((constraint) => !admits(kind, constraint));
      const enclosing = enclosure(kind, system, domain.dimension);
      const hull = foreign.length > 0 && solver.disjunctOf(domain.fromConstraints(enclosing) as Shape);
      recut ||= foreign.length > 0;
      if (!hull || !value.gapIn(hull)) {
        systems.push(enclosing);
        continue;
      }
      let parts = splitAlong(domain, shape, walls);
      if (!parts && looks++ < MOST_LOOKS) parts = splitAlong(domain, shape, (walls = wallsNear(hull)));
      if (!parts) return { obstacle: foreign.find(isCongruence) ?? foreign[0] };
      for (const part of parts) open.push({ shape: part, walls, looks });
    }
  }
  return { systems, recut };
}

function wallsOf<Shape extends object>(kind: DomainKind, domain: Domain<Shape>, shape: Shape): System {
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

function splitAlong<Shape extends object>(domain: Domain<Shape>, shape: Shape, walls: System): Shape[] | undefined {
  for (const wall of walls) {
    if (domain.entails(shape, wall)) continue;
    const parts = [wall, ...alternativesTo(wall)]
      .map((side) => domain.meet(shape, side))
      .filter((part) => part !== undefined);
    if (parts.length > 1) return parts;
  }
  return undefined;
}
