// Constraints, points and powersets as a person would write them.

import type { Constraint, System } from '../../domains/constraint';
import type { Generator } from '../../domains/polyhedra/generators';
import { abs, add, mod, type Int } from '../../numbers/int';
import { formatCoordinates, type Point } from '../../numbers/rational';
import type { NamedSet } from '../../powerset/value';
import { LIMITS } from '../text/limits';
import { INFIX, printChain, printConjuncts, written, type Spelling, type Written } from './printer';

/** The first coefficient positive, the coefficients coprime, the number on the right. */
const POLY: Spelling = {
  ...INFIX,
  divides: () => true,
  atom: ({ variables, bound, modulus = 1, circle }, names) =>
    circle &&
    `${names[variables[0]]} in ${bound}..${mod(add(bound, circle.span), circle.size)}${modulus > 1 ? ` by ${modulus}` : ''}`,
  chain: printChain,
};

const SHIFT = LIMITS.digits - 1;
const TOO_LONG = new RegExp(String.raw`(?<![\p{L}\d_'])\d{${LIMITS.digits + 1},}`, 'gu');

/** In a .poly file, a number that is too long to be read is written as a sum. */
const readable = (text: string): string =>
  text.length <= LIMITS.digits
    ? text
    : text.replace(TOO_LONG, (digits) => `(${digits.slice(0, -SHIFT)}*1e${SHIFT} + ${digits.slice(-SHIFT)})`);

export function readably(inequality: Constraint, names: readonly string[]): Written {
  const { left, comparison, right } = written(inequality, names, POLY);
  return { left: readable(left), comparison, right: readable(right) };
}

const isTooLong = (value: Int): boolean =>
  typeof value === 'bigint' && String(abs(value)).length > SHIFT + LIMITS.digits;

/** Whether even that would be too long. */
export function isUnwritable({ coefficients, bound }: Constraint): boolean {
  return isTooLong(bound) || coefficients.some(isTooLong);
}

export function printConstraint(constraint: Constraint, names: readonly string[]): string {
  return printConjuncts([constraint], names, POLY)[0];
}

function byVariables(a: Constraint, b: Constraint): number {
  let order = a.variables.length - b.variables.length;
  for (let i = 0; order === 0 && i < a.variables.length; i++) order = a.variables[i] - b.variables[i];
  return order;
}

/** Simple constraints first, with opposite bounds chained: `0 <= x <= 6`. */
export function printConstraints(constraints: System, names: readonly string[]): string[] {
  return printConjuncts(constraints.toSorted(byVariables), names, POLY).map(readable);
}

export function inBraces(items: readonly string[]): string {
  return items.length === 0 ? '{ }' : `{ ${items.join(', ')} }`;
}

export function printSystem(constraints: System, names: readonly string[]): string {
  return inBraces(printConstraints(constraints, names));
}

export function printGenerator({ kind, vector }: Generator): string {
  return `${kind}(${formatCoordinates(vector).join(', ')})`;
}

export type NamedPoint = Readonly<Record<string, string>>;

export function namedCoordinates(point: Point, names: readonly string[]): NamedPoint {
  return Object.fromEntries(formatCoordinates(point).map((value, i) => [names[i], value]));
}

/** `x = 5/2, y = 0`. */
export function printPoint(point: NamedPoint): string {
  return Object.entries(point)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** What follows a header's “=”: a disjunct to a line, unless there is but one. */
export function printDisjuncts({ variables, systems }: NamedSet, lineEnd = '\n'): string {
  const bodies = systems.map((system) => printSystem(system, variables));
  return bodies.length <= 1 ? ` ${bodies[0] ?? '{ false }'}` : bodies.map((body) => `${lineEnd}  | ${body}`).join('');
}

export function printSet(set: NamedSet): string {
  return `powerset ${set.name}(${set.variables.join(', ')}): ${set.kind.name} =${printDisjuncts(set)}`;
}
