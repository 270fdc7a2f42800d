// Of all the points that show a difference, one that a person can read.

import { allHoldAt, boundOn, constraintOf, fromRow, toRow, type System } from '../domains/constraint';
import type { AnyShape, Domain } from '../domains/domain';
import { piecesOutside } from '../domains/inclusion';
import { generalKind, linearised, universeAround, workingKind } from '../domains/kinds';
import { ifDecided, spend, unmetered, withBudget } from '../numbers/budget';
import { abs, add, compareInts, type Int } from '../numbers/int';
import { pointOf, simplestIn, type Point, type Ratio } from '../numbers/rational';
import { domainOf } from './manager';

/** For each of the searches below. */
const BUDGET = 2_000_000;
const ZERO: Ratio = { numerator: 0, denominator: 1 };

/** A convex part of a gap, or of what may still hold one, with its simplest point. */
interface Piece {
  readonly shape: AnyShape;
  readonly point: Point;
}

const sizeOf = (point: Point): Int => point.reduce<Int>((sum, entry) => add(sum, abs(entry)), 0);

/** By common denominator, then by distance from the origin. */
const bySimplicity = (p: Point, q: Point): number => compareInts(p[0], q[0]) || compareInts(sizeOf(p), sizeOf(q));

/** No question pays for this work, so it cannot leave one undecided. */
const ifCheap = <T>(search: () => T): T | undefined => ifDecided(unmetered(() => withBudget(BUDGET, search)));

/** Of the points of `regions` in none of `others`, the simplest that a little work finds, and at worst the known one. */
export function simplestWitness<Shape extends object>(
  own: Domain<Shape>,
  regions: readonly Shape[],
  others: readonly Shape[],
  known: Point,
): Point {
  const { dimension, integer } = own;
  if (sizeOf(known) === 1) return known;
  const sides = [regions, others].map((shapes) => shapes.map((shape) => own.system(shape)));
  const universe = universeAround(sides.flat(2), dimension);
  const [within, outside] = sides.map((systems) =>
    universe.length > 0 ? (ifCheap(() => linearised(systems, universe)) ?? []) : systems,
  );
  const domain = domainOf(workingKind(integer, [...within, ...outside]), dimension);
  const shapesOf = (systems: readonly System[]): AnyShape[] =>
    systems.map((system) => domain.fromConstraints(system)).filter((shape) => shape !== undefined);
  const holdsKnown = (system: System): boolean => allHoldAt(system, known);
  const isNear = (shape: AnyShape): boolean => domain.holds(shape, known);

  // A gap may have too many pieces to search. The one around the known point is always soon found.
  const pieces = [
    ifCheap(() => simplestPiece(domain, shapesOf(within.filter(holdsKnown).slice(0, 1)), outside, isNear)),
    ifCheap(() => simplestPiece(domain, shapesOf(within), outside, () => true)),
  ].filter((piece) => piece !== undefined);
  const found = pieces.map((piece) => ifCheap(() => withLeastDenominator(domain, piece)) ?? piece.point);
  const isInGap = (point: Point): boolean =>
    regions.some((shape) => own.holds(shape, point)) && !others.some((shape) => own.holds(shape, point));
  return [...found.filter(isInGap), known].sort(bySimplicity)[0];
}

/** The same for the solutions of one system. */
export function simplestSolution(system: System, integer: boolean, known: Point): Point {
  if (sizeOf(known) === 1) return known;
  const domain = domainOf(workingKind(integer, [system]), known.length - 1);
  const shape = ifCheap(() => domain.fromConstraints(system));
  const piece = shape && ifCheap(() => ({ shape, point: simplestPointOf(domain, shape) }));
  const found = piece && (ifCheap(() => withLeastDenominator(domain, piece)) ?? piece.point);
  return found && bySimplicity(found, known) < 0 && allHoldAt(system, found) ? found : known;
}

/** Best first: the simplest point of all is either the answer, or names a system to cut away. */
function simplestPiece(
  domain: Domain<AnyShape>,
  regions: readonly AnyShape[],
  outside: readonly System[],
  isWanted: (shape: AnyShape) => boolean,
): Piece | undefined {
  const pieceOf = (shape: AnyShape): Piece => ({ shape, point: simplestPointOf(domain, shape) });
  const pending = regions.map(pieceOf);
  for (;;) {
    spend(100 * pending.length + 4 * outside.length);
    const piece = pending.sort((a, b) => bySimplicity(a.point, b.point)).shift();
    const holder = piece && outside.find((system) => allHoldAt(system, piece.point));
    if (!holder) return piece;
    for (const part of piecesOutside(domain, piece.shape, holder)) if (isWanted(part)) pending.push(pieceOf(part));
  }
}

/** Each variable in turn takes the simplest value that the earlier ones leave it. */
function simplestPointOf(domain: Domain<AnyShape>, shape: AnyShape): Point {
  const values: Ratio[] = [];
  let rest = shape;
  for (let variable = 0; variable < domain.dimension; variable++) {
    spend(500);
    const value = domain.integer ? nearestZero(domain, rest, variable) : simplestIn(domain.range(rest, variable));
    const fixed = domain.meet(rest, boundOn(variable, 1, '=', value));
    if (!fixed) return domain.point(rest);
    values.push(value);
    rest = fixed;
  }
  return pointOf(values);
}

/** An integer shape may skip values, so each side of zero is asked for its end. */
function nearestZero(domain: Domain<AnyShape>, shape: AnyShape, variable: number): Ratio {
  const ends = ([-1, 1] as const).flatMap((direction) => {
    const half = domain.meet(shape, boundOn(variable, direction, '<=', ZERO));
    return half ? simplestIn(domain.range(half, variable)) : [];
  });
  return ends.sort((a, b) => compareInts(abs(a.numerator), abs(b.numerator)))[0];
}

/**
 * In a slanted piece, a simple value for one variable can force a long one on the next. With the common denominator as a
 * first variable, its points are the integer points of a cone.
 */
function withLeastDenominator(domain: Domain<AnyShape>, { shape, point }: Piece): Point | undefined {
  if (domain.dimension < 2 || point[0] === 1) return undefined;
  const cone = domain.system(shape).map((own) => fromRow([0, ...toRow(own, point.length)], own.relation));
  const whole = domainOf(generalKind(true), point.length);
  const points = whole.fromConstraints([
    ...cone,
    constraintOf([0], [-1], '<', 0),
    constraintOf([0], [1], '<', point[0]),
  ]);
  return points && simplestPointOf(whole, points).slice(1);
}
