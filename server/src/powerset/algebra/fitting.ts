// A set that was computed in one domain, as a union of shapes of a narrower one.

import {
  Form,
  inequalitiesOf,
  isCongruence,
  keyOf,
  negation,
  type Constraint,
  type System,
} from '../../domains/constraint';
import type { Domain } from '../../domains/domain';
import { enclosure } from '../../domains/enclosure';
import { partsOf, payForPieces } from '../../domains/inclusion';
import { admits, type DomainKind } from '../../domains/kinds';
import { ifDecided, withBudget } from '../../numbers/budget';
import { add } from '../../numbers/int';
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
  const disjunctOf = (system: System): Disjunct<Shape> => manager.disjunctOf(domain.fromConstraints(system) as Shape);
  // That is dear, and to leave out the congruences often does as well.
  const needsIntegerHull = kind.integer && kind.form === Form.Linear;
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
      recut ||= foreign.length > 0;
      const native = foreign.length > 0 ? system.filter((constraint) => admits(kind, constraint)) : system;
      if (native === system || (needsIntegerHull && !value.gapIn(disjunctOf(native)))) {
        systems.push(native);
        continue;
      }
      const enclosing = enclosure(kind, system, domain.dimension);
      const hull = disjunctOf(enclosing);
      if (!value.gapIn(hull)) {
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

/** A congruence has a side for each residue, since a domain of strides needs them all apart. */
function* sidesOf(halfSpace: Constraint): Generator<System> {
  const { bound, modulus } = halfSpace;
  yield [halfSpace];
  if (modulus === undefined) for (const side of inequalitiesOf(halfSpace)) yield [negation(side)];
  else {
    payForPieces(modulus);
    for (let step = 1; step < modulus; step++) yield [{ ...halfSpace, bound: add(bound, step) }];
  }
}

/** Along the first half-space that splits it. Only the `rest` can split the parts. */
function splitAlong<Shape extends object>(
  domain: Domain<Shape>,
  shape: Shape,
  halfSpaces: System,
): { parts: Shape[]; rest: System } | undefined {
  for (const [at, halfSpace] of halfSpaces.entries()) {
    if (domain.entails(shape, halfSpace)) continue;
    const parts = [...partsOf(domain, shape, sidesOf(halfSpace))];
    if (parts.length > 1) return { parts, rest: halfSpaces.slice(at + 1) };
  }
  return undefined;
}
