import Fraction from 'fraction.js';
import { spend } from './budget';
import { abs, add, ceilDiv, divExact, floorDiv, gcd, lcm, mul, neg, sub, type Int } from './int';
import { combine, type Vector } from './vector';

/** A rational for inner loops, where a Fraction is too slow. The denominator is positive. */
export interface Ratio {
  readonly numerator: Int;
  readonly denominator: Int;
}

/** One end of a range. */
export interface End extends Ratio {
  readonly strict: boolean;
}

/** A non-empty range of rationals. A missing end is infinite. */
export interface Range {
  readonly lower: End | undefined;
  readonly upper: End | undefined;
}

/** A point in homogeneous form: a positive denominator, then one numerator per variable. */
export type Point = Vector;

export function toFraction({ numerator, denominator }: Ratio): Fraction {
  return denominator === 1 ? new Fraction(BigInt(numerator)) : new Fraction(BigInt(numerator), BigInt(denominator));
}

export function formatRatio(numerator: Int, denominator: Int): string {
  return denominator === 1 ? String(numerator) : toFraction({ numerator, denominator }).toFraction();
}

/** A fraction that is not whole as its digits, if they end. */
export function formatDecimal(numerator: Int, denominator: Int): string | undefined {
  const places = denominator.toString(2).length;
  const shifted = BigInt(abs(numerator)) * 10n ** BigInt(places);
  if (shifted % BigInt(denominator) !== 0n) return undefined;
  const digits = String(shifted / BigInt(denominator)).padStart(places + 1, '0');
  return `${numerator < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places).replace(/(?<!0)0+$/, '')}`;
}

export function compareRatios(a: Ratio, b: Ratio): number {
  const sameDenominator = a.denominator === b.denominator;
  const left = sameDenominator ? a.numerator : mul(a.numerator, b.denominator);
  const right = sameDenominator ? b.numerator : mul(b.numerator, a.denominator);
  return left < right ? -1 : left > right ? 1 : 0;
}

export function pointOf(coordinates: readonly Ratio[]): Point {
  const common = coordinates.reduce<Int>((multiple, { denominator }) => lcm(multiple, denominator), 1);
  return [common, ...coordinates.map(({ numerator, denominator }) => mul(numerator, divExact(common, denominator)))];
}

export function formatCoordinates(point: Vector): string[] {
  return point.slice(1).map((numerator) => formatRatio(numerator, point[0] === 0 ? 1 : point[0]));
}

export function midpoint(p: Point, q: Point): Point {
  return combine(q[0], p, p[0], q);
}

const whole = (numerator: Int): Ratio => ({ numerator, denominator: 1 });

/** A simple value well inside a range; an integer if `integer` is set and the ends are integers. */
export function valueInside({ lower, upper }: Range, integer: boolean): Ratio {
  if (!lower) return whole(upper && upper.numerator <= 0 ? add(ceilDiv(upper.numerator, upper.denominator), -1) : 0);
  if (!upper) return whole(lower.numerator >= 0 ? add(floorDiv(lower.numerator, lower.denominator), 1) : 0);
  const numerator = add(mul(lower.numerator, upper.denominator), mul(upper.numerator, lower.denominator));
  const denominator = mul(2, mul(lower.denominator, upper.denominator));
  const rounded = whole(floorDiv(numerator, denominator));
  if (integer || compareRatios(lower, rounded) < 0) return rounded;
  const divisor = gcd(numerator, denominator);
  return { numerator: divExact(numerator, divisor), denominator: divExact(denominator, divisor) };
}

/** The value of a range with the least denominator, and of those the nearest to zero. */
export function simplestIn({ lower, upper }: Range): Ratio {
  if (lower && (lower.numerator > 0 || (lower.numerator === 0 && lower.strict))) return simplestAbove(lower, upper);
  if (!upper || upper.numerator > 0 || (upper.numerator === 0 && !upper.strict)) return whole(0);
  return opposite(simplestAbove(opposite(upper), lower && opposite(lower)));
}

const opposite = <T extends Ratio>(ratio: T): T => ({ ...ratio, numerator: neg(ratio.numerator) });

/** Follows the continued fractions of both ends until they part. Neither end is negative. */
function simplestAbove(from: End, to: End | undefined): Ratio {
  let [lower, upper] = [from, to];
  let [last, before]: Ratio[] = [{ numerator: 1, denominator: 0 }, whole(0)];
  const convergent = (term: Int): Ratio => ({
    numerator: add(mul(term, last.numerator), before.numerator),
    denominator: add(mul(term, last.denominator), before.denominator),
  });
  for (;;) {
    spend(20 + lower.denominator.toString(16).length);
    const floor = floorDiv(lower.numerator, lower.denominator);
    const inverted = ({ numerator, denominator, strict }: End): End => ({
      numerator: denominator,
      denominator: sub(numerator, mul(floor, denominator)),
      strict,
    });
    const beyond = inverted(lower);
    const least = beyond.denominator === 0 && !lower.strict ? floor : add(floor, 1);
    if (!upper || compareRatios(whole(least), upper) < (upper.strict ? 0 : 1)) return convergent(least);
    [last, before] = [convergent(floor), last];
    [lower, upper] = [inverted(upper), beyond.denominator === 0 ? undefined : beyond];
  }
}
