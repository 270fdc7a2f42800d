// Cutting shapes along constraints, and the covering search, for any domain.

import { spend } from '../numbers/budget';
import type { Int } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { allHoldAt, inequalitiesOf, isCongruence, negation, type Constraint, type System } from './constraint';
import type { Domain, Lookup } from './domain';
import { outsideGap, type Probing } from './periodic';

/** About what it takes to make a shape of a piece and to compare it with the others, unless they are few. */
const PIECE_COST = 10_000;
const FEW_PIECES = 64;

/** What the search needs of a domain. */
interface Splittable<Shape> extends Probing<Shape> {
  meet(shape: Shape, constraint: Constraint): Shape | undefined;
}

/** The part of a shape that satisfies a system. */
export function partWithin<Shape extends object>(
  domain: Domain<Shape>,
  shape: Shape,
  system: System,
): Shape | undefined {
  return domain.cutting?.partWithin ? domain.cutting.partWithin(shape, system) : meetAll(domain, shape, system);
}

export function meetAll<Shape>(domain: Splittable<Shape>, shape: Shape, system: System): Shape | undefined {
  let rest: Shape | undefined = shape;
  for (let i = 0; rest && i < system.length; i++)
    if (!domain.entails(rest, system[i])) rest = domain.meet(rest, system[i]);
  return rest;
}

/** It may be the first shape itself, if that lies within the second. */
export function intersectionOf<Shape extends object>(domain: Domain<Shape>, a: Shape, b: Shape): Shape | undefined {
  return domain.cutting?.intersection ? domain.cutting.intersection(a, b) : partWithin(domain, a, domain.system(b));
}

export function shapesOverlap<Shape extends object>(domain: Domain<Shape>, a: Shape, b: Shape): boolean {
  return domain.cutting?.overlap?.(a, b) ?? intersectionOf(domain, a, b) !== undefined;
}

/** Disjoint shapes that make up the part of one outside another. */
export function shapeMinus<Shape extends object>(
  domain: Domain<Shape>,
  shape: Shape,
  other: Shape,
  prefersCuts = false,
): Shape[] {
  const pieces = domain.cutting?.minus?.(shape, other);
  if (pieces) return pieces;
  const system = domain.constraints(other);
  // A bound that cuts off no point of the other's lattice would only make one more piece.
  const aligned = system.some(isCongruence) && meetAll(domain, shape, system.filter(isCongruence));
  const needed = aligned ? system.filter((own) => isCongruence(own) || !domain.entails(aligned, own)) : system;
  return [...piecesOutside(domain, shape, needed, { prefersCuts, onSplit: payForPieces })];
}

/** A point of `region` in none of the shapes, if there is one. */
export function uncoveredBy<Shape extends object>(
  domain: Domain<Shape>,
  region: Shape,
  shapes: readonly Shape[],
): Point | undefined {
  if (domain.cutting?.uncoveredBy) return domain.cutting.uncoveredBy(region, shapes);
  const systems = shapes.map((shape) => domain.system(shape));
  return uncoveredPoint(domain, region, systems);
}

/** The same for a union that is too large to list. */
export function gapIn<Shape extends object>(
  domain: Domain<Shape>,
  region: Shape,
  union: Lookup<Shape>,
): Point | undefined {
  if (domain.cutting?.gapIn) return domain.cutting.gapIn(region, union);
  return uncoveredPoint(domain, region, (sample) => {
    const holder = union.holderOf(sample);
    return holder && domain.system(holder);
  });
}

/**
 * A point of `region` that satisfies none of the systems, if there is one. A sample point is either
 * the answer or names a system to cut away; what is left splits into disjoint pieces, one for each
 * of its constraints. Systems that no sample lands in cost nothing, and need not be listed: a function may find them.
 */
export function uncoveredPoint<Shape>(
  domain: Splittable<Shape>,
  region: Shape,
  systems: readonly System[] | ((sample: Point) => System | undefined),
): Point | undefined {
  const pending: Iterator<Shape>[] = [[region].values()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      continue;
    }
    const sample = domain.point(next.value);
    spend(typeof systems === 'function' ? 400 : 20 * systems.length + 100);
    const holder =
      typeof systems === 'function' ? systems(sample) : systems.find((system) => allHoldAt(system, sample));
    if (!holder) return sample;
    pending.push(piecesOutside(domain, next.value, holder));
  }
  return undefined;
}

/**
 * Disjoint shapes that make up the part of `region` outside a system. Congruences come last, when the least is left for
 * them to split. `onSplit` hears beforehand how many pieces each will make.
 */
export function* piecesOutside<Shape>(
  domain: Splittable<Shape>,
  region: Shape,
  system: System,
  { prefersCuts, onSplit }: { prefersCuts?: boolean; onSplit?: (count: Int) => void } = {},
): Generator<Shape> {
  let rest: Shape | undefined = region;
  const sides = system.some(({ relation }) => relation === '=')
    ? [...system.filter((own) => !isCongruence(own)).flatMap(inequalitiesOf), ...system.filter(isCongruence)]
    : system;
  for (const side of sides) {
    if (rest === undefined) return;
    if (domain.entails(rest, side)) continue;
    if (side.modulus === undefined) {
      const piece = domain.meet(rest, negation(side));
      if (piece !== undefined) yield piece;
    } else {
      const { variables, coefficients, bound: first, modulus: period } = side;
      const cuts = outsideGap(domain, rest, { variables, coefficients, first, width: 1, period }, prefersCuts);
      onSplit?.(cuts.count);
      yield* partsOf(domain, rest, cuts.items);
    }
    rest = domain.meet(rest, side);
  }
}

/** The part of a shape within each system that meets it. */
export function* partsOf<Shape>(domain: Splittable<Shape>, shape: Shape, systems: Iterable<System>): Generator<Shape> {
  for (const system of systems) {
    const part = system.reduce<Shape | undefined>((rest, side) => rest && domain.meet(rest, side), shape);
    if (part !== undefined) yield part;
  }
}

/** Pays for pieces before they are made, so that a hopeless number ends the question at once. */
export function payForPieces(count: Int): void {
  // In parts, since a question around this one is charged for the overdraft too.
  for (let left = Number(count); left > FEW_PIECES; left -= FEW_PIECES) spend(PIECE_COST * FEW_PIECES);
}
