// The part of an integer shape outside a gap that repeats: what is left by a congruence, or by projecting a thin slab.

import { spend } from '../numbers/budget';
import { abs, add, ceilDiv, divExact, floorDiv, gcd, mul, neg, sub, type Int } from '../numbers/int';
import type { Point } from '../numbers/rational';
import { classesFrom, primeFactors, type Counted } from '../numbers/residues';
import { negated, unitVector, zeros, type Vector } from '../numbers/vector';
import { constraintOf, reducedCongruence, valueAt, type Constraint, type Direction, type System } from './constraint';
import { independentPart, nearestQuotient, reducedBasis } from './integer/lattice';

/** Where a form has one of `width` values from `first` on, up to a multiple of the period. */
export interface PeriodicGap extends Direction {
  readonly first: Int;
  readonly width: Int;
  readonly period: Int;
}

/** What is asked of a domain. */
export interface Probing<Shape> {
  entails(shape: Shape, constraint: Constraint): boolean;
  point(shape: Shape): Point;
}

/** So few classes are taken without a look at the cuts. Slanted cuts must save more, since fewer domains have them. */
const FEW_CLASSES = 2;
const FEW_SLANTED_CLASSES = 8;

const MOST_PREFERRED_CUTS = 10_000;

/**
 * Disjoint systems that cut out of a region just its points outside the gap: residue classes, or the stretches between
 * one gap and the next where those are fewer or preferred. Some may miss the region.
 */
export function outsideGap<Shape>(
  domain: Probing<Shape>,
  region: Shape,
  gap: PeriodicGap,
  prefersCuts = false,
): Counted<System> {
  let best = classesOutside(domain, region, gap);
  if (prefersCuts && best.count > 1 && best.count < MOST_PREFERRED_CUTS)
    return stretchesOutside(domain, region, gap, MOST_PREFERRED_CUTS) ?? best;
  if (best.count <= (gap.variables.length > 1 ? FEW_SLANTED_CLASSES : FEW_CLASSES)) return best;
  for (const same of spellingsOf(gap)) best = stretchesOutside(domain, region, same, best.count) ?? best;
  return best;
}

/** Only the values that the form can take on the region count, and those are a stride apart. */
function classesOutside<Shape>(domain: Probing<Shape>, region: Shape, gap: PeriodicGap): Counted<System> {
  const { variables, coefficients, first, width, period } = gap;
  const value = valueAt(gap, domain.point(region));
  const inClass = (bound: Int, modulus: Int): Constraint =>
    reducedCongruence({ variables, coefficients, relation: '=', bound, modulus });
  let stride = coefficients.reduce<Int>(gcd, period);
  const factors: Int[] = [];
  for (const factor of primeFactors(divExact(period, stride))) {
    if (factor !== factors.at(-1) && domain.entails(region, inClass(value, mul(stride, factor))))
      stride = mul(stride, factor);
    else factors.push(factor);
  }
  const [from, to] = [first, add(first, width)].map((end) => ceilDiv(sub(end, value), stride));
  if (from === to) return { count: 1, items: [[]] };
  const classes = classesFrom(sub(to, from), factors);
  function* items(): Generator<System> {
    for (const { residue, modulus } of classes.items)
      yield [inClass(add(value, mul(stride, add(from, residue))), mul(stride, modulus))];
  }
  return { count: classes.count, items: items() };
}

/** Undefined if there are more than `most`. */
function stretchesOutside<Shape>(
  domain: Probing<Shape>,
  region: Shape,
  gap: PeriodicGap,
  most: Int,
): Counted<System> | undefined {
  const { variables, coefficients, first, width, period } = gap;
  const startOfGap = (index: Int): Int => add(first, mul(index, period));
  const below = (limit: Int): Constraint => constraintOf(variables, coefficients, '<=', sub(limit, 1));
  const from = (limit: Int): Constraint => constraintOf(variables, negated(coefficients), '<=', neg(limit));
  // Stretch k lies between the gaps k and k + 1.
  const own = floorDiv(sub(valueAt(gap, domain.point(region)), first), period);
  const up = leastUpTo(most, (steps) => domain.entails(region, below(add(startOfGap(add(own, steps)), width))));
  if (up === undefined) return undefined;
  const down = leastUpTo(sub(most, up), (steps) => domain.entails(region, from(startOfGap(sub(own, steps)))));
  if (down === undefined) return undefined;
  const [lowest, count] = [sub(own, down), add(up, down)];
  function* items(): Generator<System> {
    for (let step = 0; step < count; step++) {
      spend(100);
      const start = startOfGap(add(lowest, step));
      yield [from(add(start, width)), below(add(start, period))];
    }
  }
  return { count, items: items() };
}

/** The least number from 0 to `most` that passes a monotone test. */
function leastUpTo(most: Int, passes: (value: Int) => boolean): Int | undefined {
  if (!passes(most)) return undefined;
  let [low, high]: Int[] = [0, most];
  while (low < high) {
    const middle = floorDiv(add(low, high), 2);
    if (passes(middle)) high = middle;
    else low = add(middle, 1);
  }
  return high;
}

/** The same gap by other forms, across which a region may be thinner. */
function spellingsOf(gap: PeriodicGap): PeriodicGap[] {
  const { variables, coefficients, first, width, period } = gap;
  if (variables.length === 1 && abs(coefficients[0]) === 1) return [gap];
  const spelt = ([factor, ...entries]: Vector): PeriodicGap => ({
    ...gap,
    variables: variables.filter((_, i) => entries[i] !== 0),
    coefficients: entries.filter((entry) => entry !== 0),
    first: mul(factor, first),
  });
  const nearest = [1, ...coefficients.map((entry) => sub(entry, mul(period, nearestQuotient(entry, period))))];
  const others = [nearest, ...(width === 1 ? shortMultiples(coefficients, period) : [])];
  return [gap, ...others.filter((row) => coefficients.some((entry, i) => entry !== row[i + 1])).map(spelt)];
}

/** A congruence may be multiplied by any unit. Each row is such a factor, and then the small coefficients that it gives. */
function shortMultiples(coefficients: Vector, modulus: Int): Vector[] {
  const length = coefficients.length + 1;
  const axes = coefficients.map((_, i) => unitVector(length, i + 1));
  const generators = [[1, ...coefficients], ...coefficients.map((_, i) => zeros(length).with(i + 1, modulus))];
  return reducedBasis(axes, independentPart(axes, generators)).filter(([factor]) => gcd(factor, modulus) === 1);
}
