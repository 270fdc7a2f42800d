// The double description method of cone.ts for small cones, in place: a ray is a run of doubles that
// hold whole numbers, and the rows that it saturates are one word. It gives up where that would not be exact.

import { countBits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import { blankBounds } from '../bounds';
import type { Constraint, System } from '../constraint';

export const MOST_PACKED_VARIABLES = 24;
const MOST_RAYS = 400;
const MOST_CONSTRAINTS = 30;
/** Leaves room for the products in `gcdOfDoubles`. */
const LARGEST = 2 ** 51;

/** Bit 0 of a mask stands for the row that keeps denominators positive, and bit i + 1 for constraint i. */
export interface PackedCone {
  /** The entries in a row or ray. */
  readonly length: number;
  /** The constraints that shape it. Each touches a ray. */
  readonly defining: System;
  /** The row of each constraint, end to end. */
  readonly rows: readonly number[];
  /** End to end. */
  readonly rays: readonly number[];
  readonly masks: readonly number[];
  /** End to end. */
  readonly lines: readonly number[];
}

export const DOES_NOT_FIT = Symbol('does not fit');

const CAPACITY = 2 * MOST_RAYS;
const rays = new Float64Array(CAPACITY * (MOST_PACKED_VARIABLES + 1));
const masks = new Int32Array(CAPACITY);
const products = new Float64Array(CAPACITY);
const inside = new Int32Array(CAPACITY);
const lines = new Float64Array((MOST_PACKED_VARIABLES + 1) ** 2);
const row = new Float64Array(MOST_PACKED_VARIABLES + 1);
const places = new Int32Array(MOST_CONSTRAINTS + 1);
/** `largest` is at least every entry of every generator. */
const work = { length: 0, rayCount: 0, lineCount: 0, largest: 1 };

/** The part of `start`, or of the whole space, where the closed constraints hold. */
export function packedCone(
  start: PackedCone | undefined,
  constraints: System,
  length: number,
): PackedCone | typeof DOES_NOT_FIT {
  load(start, length);
  const cuts = start ? [...start.defining] : [];
  let steps = 0;
  // The last constraints tend to cut deepest, which leaves the first ones nothing to do.
  for (let i = constraints.length - 1; i >= 0; i--) {
    const constraint = constraints[i];
    if (!(writeRow(constraint, row, length) * work.largest <= LARGEST)) return DOES_NOT_FIT;
    const bit = 2 << cuts.length;
    const crossing = crossingLine();
    steps += length * (work.rayCount + length);
    if (crossing < 0 && isIdle(constraint)) continue;
    if (cuts.push(constraint) > MOST_CONSTRAINTS) return DOES_NOT_FIT;
    const equality = constraint.relation === '=';
    steps += work.rayCount * work.rayCount;
    if (!(crossing < 0 ? cutRays(bit, equality) : cutLine(bit, equality, crossing))) return DOES_NOT_FIT;
  }
  const cone = stored(cuts);
  spend(steps);
  return cone;
}

/** Writes a constraint's row, and gives the sum of its magnitudes: above 2^53 if any was rounded. */
export function writeRow(constraint: Constraint, into: Float64Array, length: number): number {
  const { variables, coefficients, bound } = constraint;
  for (let k = 1; k < length; k++) into[k] = 0;
  into[0] = Number(bound);
  let weight = Math.abs(into[0]);
  for (let i = 0; i < variables.length; i++) {
    const coefficient = Number(coefficients[i]);
    into[variables[i] + 1] = -coefficient;
    weight += Math.abs(coefficient);
  }
  return weight;
}

export function largestEntryOf(cone: PackedCone): number {
  let largest = 1;
  for (let at = 0; at < cone.rays.length; at++) largest = Math.max(largest, Math.abs(cone.rays[at]));
  for (let at = 0; at < cone.lines.length; at++) largest = Math.max(largest, Math.abs(cone.lines[at]));
  return largest;
}

function load(start: PackedCone | undefined, length: number): void {
  work.length = length;
  work.largest = 1;
  work.rayCount = start ? start.masks.length : 1;
  work.lineCount = start ? start.lines.length / length : length - 1;
  if (start) {
    rays.set(start.rays);
    masks.set(start.masks);
    for (let at = 0; at < start.lines.length; at++) lines[at] = start.lines[at];
    work.largest = largestEntryOf(start);
    return;
  }
  masks[0] = 0;
  for (let k = 0; k < length; k++) {
    rays[k] = k === 0 ? 1 : 0;
    for (let i = 0; i < work.lineCount; i++) lines[i * length + k] = k === i + 1 ? 1 : 0;
  }
}

function productWith(vectors: Float64Array, index: number): number {
  const { length } = work;
  let sum = 0;
  for (let k = 0, at = index * length; k < length; k++) sum += row[k] * vectors[at + k];
  return sum;
}

function crossingLine(): number {
  for (let i = 0; i < work.lineCount; i++) if (productWith(lines, i) !== 0) return i;
  return -1;
}

/** Whether the constraint in `row` takes nothing away. Leaves its products with the rays for `cutRays`. */
function isIdle({ relation }: Constraint): boolean {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < work.rayCount; i++) {
    const product = productWith(rays, i);
    products[i] = product;
    if (product < least) least = product;
    if (product > most) most = product;
  }
  return relation === '<' ? least > 0 : least >= 0 && (relation === '<=' || most <= 0);
}

function cutLine(bit: number, equality: boolean, crossing: number): boolean {
  const { length, rayCount } = work;
  const product = productWith(lines, crossing);
  const last = --work.lineCount;
  for (let k = 0; k < length; k++) {
    rays[rayCount * length + k] = Math.sign(product) * lines[crossing * length + k];
    lines[crossing * length + k] = lines[last * length + k];
  }
  for (let i = 0; i < last + rayCount; i++) {
    const vectors = i < last ? lines : rays;
    const index = i < last ? i : i - last;
    const offset = productWith(vectors, index);
    if (offset !== 0 && !combine(vectors, index, Math.abs(product), index, -offset, rayCount)) return false;
  }
  for (let i = 0; i < rayCount; i++) masks[i] |= bit;
  if (!equality) masks[work.rayCount++] = bit - 1;
  return true;
}

function cutRays(bit: number, equality: boolean): boolean {
  const { length, rayCount } = work;
  const rowsOnEdge = length - work.lineCount - 2;
  let insideCount = 0;
  for (let i = 0; i < rayCount; i++) if (products[i] > 0) inside[insideCount++] = i;
  let end = rayCount;
  for (let o = 0; o < rayCount; o++) {
    if (products[o] >= 0) continue;
    for (let n = 0; n < insideCount; n++) {
      const i = inside[n];
      const common = masks[i] & masks[o];
      if (countBits(common) < rowsOnEdge || !isEdge(common, rayCount)) continue;
      if (end === CAPACITY || !combine(rays, end, products[i], o, -products[o], i)) return false;
      products[end] = 0;
      masks[end++] = common;
    }
  }
  // The last ray takes the place of each that goes.
  for (let i = end - 1; i >= 0; i--) {
    if (products[i] === 0) masks[i] |= bit;
    else if (products[i] < 0 || equality) {
      masks[i] = masks[--end];
      for (let k = 0; k < length; k++) rays[i * length + k] = rays[end * length + k];
    }
  }
  work.rayCount = end;
  return end <= MOST_RAYS;
}

/** Whether only two rays saturate all these rows. */
function isEdge(common: number, rayCount: number): boolean {
  let count = 0;
  for (let i = 0; i < rayCount; i++) if ((masks[i] & common) === common) count++;
  return count === 2;
}

/** Sets `vectors[target]` to the primitive vector along p·`vectors[own]` + q·`rays[other]`, if that can be done exactly. */
function combine(vectors: Float64Array, target: number, p: number, own: number, q: number, other: number): boolean {
  const { length } = work;
  const common = (p + Math.abs(q)) * work.largest > LARGEST ? gcdOfDoubles(p, Math.abs(q)) : 1;
  const ownFactor = p / common;
  const otherFactor = q / common;
  let divisor = 0;
  for (let k = 0; k < length; k++) {
    const first = ownFactor * vectors[own * length + k];
    const second = otherFactor * rays[other * length + k];
    if (Math.abs(first) + Math.abs(second) > LARGEST) return false;
    vectors[target * length + k] = first + second;
    if (divisor !== 1) divisor = gcdOfDoubles(Math.abs(first + second), divisor);
  }
  for (let at = target * length; at < (target + 1) * length; at++) {
    const size = Math.abs((vectors[at] /= divisor));
    if (size > work.largest) work.largest = size;
  }
  return true;
}

/** By nearest remainders, as `%` on doubles is slow. Any whole quotient keeps the divisor, so its rounding is harmless. */
function gcdOfDoubles(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b !== 0) {
    const remainder = Math.abs(a - Math.floor(a / b + 0.5) * b);
    a = b;
    b = remainder;
  }
  return a;
}

/** A copy of the work, less the constraints that later cuts left behind. */
function stored(cuts: System): PackedCone {
  const { length, rayCount } = work;
  let touched = 0;
  for (let i = 0; i < rayCount; i++) touched |= masks[i];
  const defining: Constraint[] = [];
  for (let i = cuts.length - 1; i >= 0; i--) if (touched & (2 << i)) places[i + 1] = defining.push(cuts[i]);
  const rows = blankBounds(defining.length * length);
  for (let i = 0; i < defining.length; i++) {
    writeRow(defining[i], row, length);
    for (let k = 0; k < length; k++) rows[i * length + k] = row[k];
  }
  const renumbered = new Array<number>(rayCount);
  for (let i = 0; i < rayCount; i++) {
    let mask = 0;
    for (let rest = masks[i]; rest !== 0; rest &= rest - 1) mask |= 1 << places[31 - Math.clz32(rest & -rest)];
    renumbered[i] = mask;
  }
  const ownLines = work.lineCount > 0 ? copied(lines, work.lineCount) : NO_LINES;
  return { length, defining, rows, rays: copied(rays, rayCount), masks: renumbered, lines: ownLines };
}

const NO_LINES = blankBounds(1).slice(1);

function copied(vectors: Float64Array, count: number): number[] {
  const entries = blankBounds(count * work.length);
  // Adding zero turns -0 into 0.
  for (let at = 0; at < entries.length; at++) entries[at] = vectors[at] + 0;
  return entries;
}
