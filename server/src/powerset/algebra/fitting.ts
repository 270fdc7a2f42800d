// A set that was computed in one domain, as a union of shapes of a narrower one.

import {
  alternativesTo,
  Form,
  inequalitiesOf,
  isCongruence,
  keyOf,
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
 * If not, it is split along `cuts`, and then along the half-spaces of the set that the domain does have. A piece that
 * none splits is the obstacle: there the set has a side that the domain cannot follow.
 */
export function fitted<Shape extends object>(value: Disjunction<Shape>, kind: DomainKind, cuts: System): Fitted {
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
    const open: Piece<Shape>[] = [{ shape: whole, halfSpaces: cuts, looks: 0 }];
    for (let piece = open.pop(); piece; piece = open.pop()) {
      const { shape } = piece;
      let { looks } = piece;
      const system = domain.constraints(shape);
      const foreign = system.filter((constraint) => !admits(kind, constraint));
      const enclosing = enclosure(kind, system, domain.dimension);
      const hull = foreign.length > 0 && manager.disjunctOf(domain.fromConstraints(enclosing) as Shape);
      recut ||= foreign.length > 0;
      if (!hull || !value.gapIn(hull)) {
        systems.push(enclosing);
        continue;
      }
      let split = splitAlong(domain, shape, piece.halfSpaces);
      if (!split && looks++ < MOST_LOOKS) split = splitAlong(domain, shape, halfSpacesNear(hull));
      if (!split) return { obstacle: foreign.find(isCongruence) ?? foreign[0] };
      for (const part of split.parts) open.push({ shape: part, halfSpaces: split.rest, looks });
    }
  }
  return { systems, recut };
}

/**
 * The half-spaces of some operands that a domain has, on the first `free` variables. A set that is made of these alone is
 * a union of cells between them, however it was cut on the way.
 */
export function cutsAmong(operands: readonly System[], kind: DomainKind, free: number): System {
  const cuts = operands
    .flat()
    .filter((own) => !isCongruence(own) && admits(kind, own) && (own.variables.at(-1) ?? free) < free)
    .flatMap(inequalitiesOf);
  return [...new Map(cuts.map((cut) => [keyOf(cut), cut])).values()];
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

/** Along the first half-space that splits it. Only the `rest` can split the parts. */
function splitAlong<Shape extends object>(
  domain: Domain<Shape>,
  shape: Shape,
  halfSpaces: System,
): { parts: Shape[]; rest: System } | undefined {
  for (const [at, halfSpace] of halfSpaces.entries()) {
    if (domain.entails(shape, halfSpace)) continue;
    const parts = [halfSpace, ...alternativesTo(halfSpace)]
      .map((side) => domain.meet(shape, side))
      .filter((part) => part !== undefined);
    if (parts.length > 1) return { parts, rest: halfSpaces.slice(at + 1) };
  }
  return undefined;
}
