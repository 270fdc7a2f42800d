// Where a slice cuts, and the exact values that its sliders offer.

import type { AnyShape } from '../domains/domain';
import { parseRatio } from '../language/meaning/linear';
import { attempt } from '../language/text/problem';
import { NOWHERE } from '../language/text/span';
import { ifDecided } from '../numbers/budget';
import { fromBig, mod, mul } from '../numbers/int';
import { compareRatios, formatRatio, pointOf, type Point, type Ratio } from '../numbers/rational';
import type { Disjunct, Manager } from '../powerset/manager';
import { spanOf, type Pair } from './pictures/geometry';

/** A disjunct, with the manager that knows its shape. */
export interface Member {
  readonly manager: Manager<AnyShape>;
  readonly disjunct: Disjunct<AnyShape>;
}

export interface Slider {
  readonly name: string;
  /** Exact numbers, ascending. `value` is one of them. */
  readonly stops: readonly string[];
  readonly value: string;
}

const MOST_SAMPLED = 40;
const ROUND_STOPS = 40;

/** At most `count`, evenly spread. */
export function sampleOf<T>(items: readonly T[], count: number): readonly T[] {
  return items.length <= count
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

function ratioIn(text: unknown): Ratio | undefined {
  return typeof text === 'string' ? attempt(() => parseRatio(text.trim(), NOWHERE)).value : undefined;
}

const isWhole = ({ numerator, denominator }: Ratio): boolean => mod(numerator, denominator) === 0;

/** `point`, but with the given values of some variables. A value that the variable cannot take is ignored. */
export function withValues(
  point: Point,
  values: Readonly<Record<string, string>>,
  variables: readonly string[],
  integer: boolean,
): Point {
  return pointOf(
    variables.map((name, variable) => {
      const given = ratioIn(values[name]);
      return given && (!integer || isWhole(given)) ? given : { numerator: point[variable + 1], denominator: point[0] };
    }),
  );
}

/** The least and greatest finite bound of a variable, in doubles. */
export function extentOf(members: readonly Member[], variable: number): Pair | undefined {
  const ends = members.flatMap(({ disjunct }) => disjunct.bounds.slice(2 * variable, 2 * variable + 2));
  const points = ends.filter(Number.isFinite).map((end): Pair => [end, 0]);
  return points.length > 0 ? spanOf(points, 0) : undefined;
}

/** Round values across the extent, and beyond it where a disjunct has no end. */
function roundStops(members: readonly Member[], variable: number, integer: boolean): Ratio[] {
  const [least, greatest] = extentOf(members, variable) ?? [0, 0];
  const beyond = (side: number): number =>
    members.some(({ disjunct }) => !Number.isFinite(disjunct.bounds[2 * variable + side]))
      ? Math.max(greatest - least, integer ? 10 : 0) || 10
      : 0;
  const [low, high] = [least - beyond(0), greatest + beyond(1)];
  if (low === high) return [];
  const exponent = Math.max(Math.floor(Math.log10((high - low) / ROUND_STOPS)), integer ? 0 : -Infinity);
  const factor = [1, 2, 5].find((multiple) => (high - low) / (multiple * 10 ** exponent) <= 2.5 * ROUND_STOPS) ?? 10;
  const step = factor * 10 ** exponent;
  const first = Math.ceil(low / step);
  if (!Number.isSafeInteger(first) || !Number.isFinite(step)) return [];
  const power = fromBig(10n ** BigInt(Math.abs(exponent)));
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => {
    const multiple = mul(first + i, factor);
    return exponent < 0
      ? { numerator: multiple, denominator: power }
      : { numerator: mul(multiple, power), denominator: 1 };
  });
}

/** It stops at round values, and at the bounds of disjuncts, where a thin one would be missed. */
export function sliderFor(
  name: string,
  variable: number,
  point: Point,
  members: readonly Member[],
  integer: boolean,
): Slider {
  const value = { numerator: point[variable + 1], denominator: point[0] };
  const bounds = sampleOf(members, MOST_SAMPLED).flatMap(({ manager, disjunct }) => {
    const range = ifDecided(manager.ask((domain) => domain.range(disjunct.shape, variable)));
    return [range?.lower ?? [], range?.upper ?? []].flat();
  });
  const stops = [value, ...bounds, ...roundStops(members, variable, integer)].filter(
    (stop) => !integer || isWhole(stop),
  );
  const text = ({ numerator, denominator }: Ratio): string => formatRatio(numerator, denominator);
  return { name, stops: [...new Set(stops.sort(compareRatios).map(text))], value: text(value) };
}
