// Modulo intervals, the factor of the strided domain.

import { spend } from '../../numbers/budget';
import { add, compareInts, divExact, gcd, inverseModulo, lcm, mod, mul, sub, type Int } from '../../numbers/int';
import type { End, Range } from '../../numbers/rational';
import { holdsAt, roundInwards, type Constraint } from '../constraint';
import type { Factor } from './factor';
import { rangeConstraints } from './interval';

/**
 * A modulo interval: the integers residue + k·stride between its ends, which belong to it.
 * A single value has stride 0 and is its own residue.
 */
export interface Progression {
  readonly lower: Int | undefined;
  readonly upper: Int | undefined;
  readonly stride: Int;
  readonly residue: Int;
}

/** Sets of integers that are made of progressions. */
export interface StridedFactor<Value> extends Factor<Value> {
  runsOf(value: Value): readonly Progression[];
  /** How far off a value may lie that merges with this one; undefined for any distance. */
  reachOf(value: Value): Int | undefined;
}

/** Moves the ends inwards onto the progression, for a positive stride. */
export function progression(
  from: Int | undefined,
  to: Int | undefined,
  stride: Int,
  member: Int,
): Progression | undefined {
  const lower = from === undefined ? from : add(from, mod(sub(member, from), stride));
  const upper = to === undefined ? to : sub(to, mod(sub(to, member), stride));
  if (lower === undefined || upper === undefined || lower < upper)
    return { lower, upper, stride, residue: mod(member, stride) };
  return lower === upper ? { lower, upper, stride: 0, residue: lower } : undefined;
}

function between(value: Progression, from: Int | undefined, to: Int | undefined): Progression | undefined {
  const lower = from === undefined || (value.lower !== undefined && value.lower > from) ? value.lower : from;
  const upper = to === undefined || (value.upper !== undefined && value.upper < to) ? value.upper : to;
  return progression(lower, upper, value.stride || 1, value.residue);
}

function meet(value: Progression, constraint: Constraint): Progression | undefined {
  const { stride, residue } = value;
  if (stride === 0) return holdsAt({ ...constraint, variables: [0] }, [1, residue]) ? value : undefined;
  const {
    coefficients: [coefficient],
    relation,
    bound,
    modulus,
  } = roundInwards(constraint);
  if (coefficient === undefined) return undefined;
  if (modulus === undefined) {
    const end = mul(coefficient, bound);
    return between(
      value,
      coefficient < 0 || relation === '=' ? end : undefined,
      coefficient > 0 || relation === '=' ? end : undefined,
    );
  }
  // With x = residue + stride·t, solve coefficient·stride·t ≡ bound − coefficient·residue.
  const [factor, target] = [mul(coefficient, stride), sub(bound, mul(coefficient, residue))];
  const divisor = gcd(factor, modulus);
  if (mod(target, divisor) !== 0) return undefined;
  const period = divExact(modulus, divisor);
  const t = mod(mul(divExact(target, divisor), inverseModulo(divExact(factor, divisor), period)), period);
  return progression(value.lower, value.upper, mul(stride, period), add(residue, mul(stride, t)));
}

const divides = (divisor: Int, value: Int): boolean => (divisor === 0 ? value === 0 : mod(value, divisor) === 0);

export function hasMember({ lower, upper, stride, residue }: Progression, x: Int): boolean {
  return (lower === undefined || lower <= x) && (upper === undefined || x <= upper) && divides(stride, sub(x, residue));
}

export function intersection(a: Progression, b: Progression): Progression | undefined {
  const part = between(a, b.lower, b.upper);
  return part && b.stride > 1 ? meet(part, strideOn(0, b)) : part;
}

const strideOn = (variable: number, { residue, stride }: Progression): Constraint => ({
  variables: [variable],
  coefficients: [1],
  relation: '=',
  bound: residue,
  modulus: stride,
});

function contains(outer: Progression, inner: Progression): boolean {
  if (outer.lower !== undefined && (inner.lower === undefined || inner.lower < outer.lower)) return false;
  if (outer.upper !== undefined && (inner.upper === undefined || inner.upper > outer.upper)) return false;
  return divides(outer.stride, inner.stride) && divides(outer.stride, sub(inner.residue, outer.residue));
}

function join(a: Progression, b: Progression): Progression {
  const stride = gcd(gcd(a.stride, b.stride), sub(a.residue, b.residue));
  if (stride === 0) return a;
  const lower = a.lower === undefined || b.lower === undefined ? undefined : a.lower < b.lower ? a.lower : b.lower;
  const upper = a.upper === undefined || b.upper === undefined ? undefined : a.upper > b.upper ? a.upper : b.upper;
  return { lower, upper, stride, residue: mod(a.residue, stride) };
}

/**
 * Members of `region` such that, if some member avoids any given few of the `others`, one of these
 * does. Between the others' ends only their congruences matter, and k congruences that cover 2ᵏ
 * consecutive members cover all (Crittenden, Vanden Eynden).
 */
export function* representatives(region: Progression, others: readonly Progression[]): Generator<Int> {
  const ends = others.flatMap(({ lower, upper }) => [lower, upper === undefined ? upper : add(upper, 1)]);
  const starts = [...new Set(ends.filter((end) => end !== undefined))].sort(compareInts);
  for (let i = 0; i <= starts.length; i++) {
    spend(20 * others.length);
    const stretch = between(
      region,
      i === 0 ? undefined : starts[i - 1],
      i === starts.length ? undefined : sub(starts[i], 1),
    );
    if (!stretch) continue;
    const { lower, upper, stride, residue } = stretch;
    const partial = others.filter((other) => between(stretch, other.lower, other.upper) && !contains(other, stretch));
    const period =
      stride === 0
        ? 1
        : divExact(
            partial.reduce<Int>((multiple, other) => lcm(multiple, other.stride), stride),
            stride,
          );
    const step = lower === undefined && upper !== undefined ? mul(-1, stride) : stride;
    for (
      let x = lower ?? upper ?? residue, count = 0;
      count < period && count < 2 ** partial.length && hasMember(stretch, x);
      x = add(x, step), count++
    ) {
      spend(10 * others.length);
      yield x;
    }
  }
}

function joinIsExact(a: Progression, b: Progression): boolean {
  const whole = join(a, b);
  // Each then has at most one of any three members in a row.
  const sparse = mul(2, whole.stride);
  if (a.stride > sparse && b.stride > sparse) return false;
  for (const x of representatives(whole, [a, b])) if (!hasMember(a, x) && !hasMember(b, x)) return false;
  return true;
}

function range({ lower, upper }: Progression): Range {
  const end = (numerator: Int | undefined): End | undefined =>
    numerator === undefined ? undefined : { numerator, denominator: 1, strict: false };
  return { lower: end(lower), upper: end(upper) };
}

export const PROGRESSIONS: StridedFactor<Progression> = {
  integer: true,
  all: { lower: undefined, upper: undefined, stride: 1, residue: 0 },
  meet,
  contains,
  join: (values) => values.reduce(join),
  joinIsExact,
  constraints: (value, variable) => [
    ...rangeConstraints(range(value), variable),
    ...(value.stride > 1 ? [strideOn(variable, value)] : []),
  ],
  pick: ({ lower, upper, residue }) => ({ numerator: lower ?? upper ?? residue, denominator: 1 }),
  range,
  runsOf: (value) => [value],
  // Two single values merge at any distance.
  reachOf: ({ stride }) => stride || undefined,
};
