// Constraints, points and powersets as a person would write them.

import type { Constraint, System } from '../../domains/constraint';
import type { Comparison } from '../../domains/linear';
import type { Generator } from '../../domains/polyhedra/generators';
import { abs, add, divExact, gcd, mod, mul, sign, type Int } from '../../numbers/int';
import { formatCoordinates, formatRatio, type Point } from '../../numbers/rational';
import type { NamedSet } from '../../powerset/named-set';
import { LIMITS } from '../text/limits';
import { printTerms } from '../text/terms';

/** Two operands and the comparison between them. */
export interface Written {
  readonly left: string;
  readonly comparison: Comparison;
  readonly right: string;
}

export const MIRRORED: Record<Comparison, Comparison> = { '<': '>', '<=': '>=', '=': '=', '>=': '<=', '>': '<' };

/** Opposite bounds on one subject, in either order: `0 <= x < 2`. */
export function printChain(a: Written, b: Written): string {
  const [lower, upper] = a.comparison[0] === '>' ? [a, b] : [b, a];
  return `${lower.right} ${MIRRORED[lower.comparison]} ${upper.left} ${upper.comparison} ${upper.right}`;
}

/** As a person would write it: the first coefficient positive, the coefficients coprime, the number on the right. */
export function written(
  { variables, coefficients, relation, bound, modulus }: Constraint,
  names: readonly string[],
): Written {
  if (modulus !== undefined)
    return {
      left: printTerms(variables, coefficients, names),
      comparison: '=',
      right: `${mod(bound, modulus)} mod ${modulus}`,
    };
  const direction = variables.length === 0 ? 1 : sign(coefficients[0]);
  const divisor = coefficients.reduce<Int>(gcd, 0) || 1;
  return {
    left: printTerms(
      variables,
      coefficients.map((coefficient) => mul(direction, divExact(coefficient, divisor))),
      names,
    ),
    comparison: direction > 0 ? relation : MIRRORED[relation],
    right: formatRatio(mul(direction, bound), divisor),
  };
}

const SHIFT = LIMITS.digits - 1;
const TOO_LONG = new RegExp(String.raw`(?<![\p{L}\d_'])\d{${LIMITS.digits + 1},}`, 'gu');

/** The same for a .poly file, where a number that is too long to be read is written as a sum. */
export function readably(constraint: Constraint, names: readonly string[]): Written {
  const plain = written(constraint, names);
  if (plain.left.length + plain.right.length <= LIMITS.digits) return plain;
  const [left, right] = [plain.left, plain.right].map((side) =>
    side.replace(TOO_LONG, (digits) => `(${digits.slice(0, -SHIFT)}*1e${SHIFT} + ${digits.slice(-SHIFT)})`),
  );
  return { ...plain, left, right };
}

/** Whether even that would be too long. */
export function isUnwritable({ coefficients, bound }: Constraint): boolean {
  return [bound, ...coefficients].some(
    (value) => typeof value === 'bigint' && String(abs(value)).length > SHIFT + LIMITS.digits,
  );
}

function printRange(
  { variables, bound, modulus = 1, circle }: Constraint,
  names: readonly string[],
): string | undefined {
  return (
    circle &&
    `${names[variables[0]]} in ${bound}..${mod(add(bound, circle.span), circle.size)}${modulus > 1 ? ` by ${modulus}` : ''}`
  );
}

export function printConstraint(constraint: Constraint, names: readonly string[]): string {
  const { left, comparison, right } = written(constraint, names);
  return printRange(constraint, names) ?? `${left} ${comparison} ${right}`;
}

function byVariables(a: Constraint, b: Constraint): number {
  const differing = a.variables.findIndex((variable, i) => variable !== b.variables[i]);
  return (
    a.variables.length - b.variables.length || (differing < 0 ? 0 : a.variables[differing] - b.variables[differing])
  );
}

/** Simple constraints first, with opposite bounds chained: `0 <= x <= 6`. */
export function printConstraints(constraints: System, names: readonly string[]): string[] {
  const texts: string[] = [];
  const unpaired = new Map<string, { at: number; bound: Written }>();
  for (const constraint of constraints.toSorted(byVariables)) {
    const bound = readably(constraint, names);
    const opposite = unpaired.get(MIRRORED[bound.comparison][0] + bound.left);
    if (opposite && bound.comparison !== '=') {
      texts[opposite.at] = printChain(bound, opposite.bound);
      unpaired.delete(opposite.bound.comparison[0] + bound.left);
    } else {
      unpaired.set(bound.comparison[0] + bound.left, { at: texts.length, bound });
      texts.push(printRange(constraint, names) ?? `${bound.left} ${bound.comparison} ${bound.right}`);
    }
  }
  return texts;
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
