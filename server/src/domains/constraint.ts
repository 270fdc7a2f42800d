// Linear constraints and congruences in whole numbers: the currency between text and every domain.

import { abs, add, divExact, floorDiv, gcd, inverseModulo, mod, mul, neg, sub, type Int } from '../numbers/int';
import type { Point, Ratio } from '../numbers/rational';
import { classesFrom, primeFactors } from '../numbers/residues';
import { divided, negated, zeros, type Vector } from '../numbers/vector';

export type Relation = '<=' | '<' | '=';

/**
 * Σ coefficients[i]·x[variables[i]] ⋈ bound. Variables ascend, no coefficient is zero, and the
 * numbers share no factor. With a modulus, the relation is `=` and holds modulo it.
 */
export interface Constraint {
  readonly variables: readonly number[];
  readonly coefficients: Vector;
  readonly relation: Relation;
  readonly bound: Int;
  readonly modulus?: Int;
  /**
   * Of `x in a..b by s`, where a is the bound and s the modulus: x is one of `size` words, and at most `span` past a,
   * going round. Only the circular domain takes this. For any other, its kind unfolds it.
   */
  readonly circle?: { readonly size: Int; readonly span: Int };
}

/** The left side of a constraint. */
export type Direction = Pick<Constraint, 'variables' | 'coefficients'>;

/** A conjunction. */
export type System = readonly Constraint[];

export const TRUE: Constraint = { variables: [], coefficients: [], relation: '<=', bound: 0 };
export const FALSE: Constraint = { ...TRUE, bound: -1 };

export function constraintOf(
  variables: readonly number[],
  coefficients: Vector,
  relation: Relation,
  bound: Int,
): Constraint {
  let divisor: Int = 0;
  for (let i = 0; i < coefficients.length && divisor !== 1; i++) divisor = gcd(coefficients[i], divisor);
  if (divisor !== 1) divisor = gcd(bound, divisor);
  if (divisor <= 1) return { variables, coefficients, relation, bound };
  return { variables, coefficients: divided(coefficients, divisor), relation, bound: divExact(bound, divisor) };
}

/** ±x ⋈ value. */
export function boundOn(variable: number, direction: 1 | -1, relation: Relation, value: Ratio): Constraint {
  return constraintOf([variable], [mul(direction, value.denominator)], relation, value.numerator);
}

/** The row r of a constraint, with r·(1, x) ≥ 0, > 0 or = 0. */
export function toRow(constraint: Constraint, length: number): Int[] {
  const row = zeros(length);
  row[0] = constraint.bound;
  for (let i = 0; i < constraint.variables.length; i++)
    row[constraint.variables[i] + 1] = neg(constraint.coefficients[i]);
  return row;
}

export function fromRow(row: Vector, relation: Relation): Constraint {
  const variables: number[] = [];
  for (let i = 1; i < row.length; i++) if (row[i] !== 0) variables.push(i - 1);
  return constraintOf(
    variables,
    variables.map((variable) => neg(row[variable + 1])),
    relation,
    row[0],
  );
}

export function withRelation({ variables, coefficients, bound }: Constraint, relation: Relation): Constraint {
  return { variables, coefficients, relation, bound };
}

export function reversed({ variables, coefficients, bound }: Constraint, relation: Relation): Constraint {
  return { variables, coefficients: negated(coefficients), relation, bound: neg(bound) };
}

/** The same constraint or form with each variable at a new place. No two may go to one. */
export function relocated<T extends Direction>(own: T, placeOf: (variable: number) => number): T {
  const places = own.variables.map(placeOf);
  if (places.every((place, i) => i === 0 || places[i - 1] < place)) return { ...own, variables: places };
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  return { ...own, variables: order.map((i) => places[i]), coefficients: order.map((i) => own.coefficients[i]) };
}

/** The same constraint with each variable replaced by its position in `order`. */
export function renumbered(constraint: Constraint, order: readonly number[]): Constraint {
  return relocated(constraint, (variable) => order.indexOf(variable));
}

/** The complement of an inequality. */
export function negation(inequality: Constraint): Constraint {
  return reversed(inequality, inequality.relation === '<' ? '<=' : '<');
}

/** An equality counts as two half-spaces. A congruence stays whole. */
export function inequalitiesOf(constraint: Constraint): Constraint[] {
  return isEquality(constraint) ? [withRelation(constraint, '<='), reversed(constraint, '<=')] : [constraint];
}

/** Disjoint constraints that together hold just where this one fails: its other sides, or classes of the other residues. */
export function* alternativesTo(constraint: Constraint): Generator<Constraint> {
  const { bound, modulus } = constraint;
  if (modulus === undefined) yield* inequalitiesOf(constraint).map(negation);
  else
    for (const other of classesFrom(1, primeFactors(modulus)).items)
      yield { ...constraint, bound: add(bound, other.residue), modulus: other.modulus };
}

/** The same congruence in its smallest numbers, led by 1 where that can be; `TRUE` or `FALSE` if it has no variable left. */
export function reducedCongruence({ variables, coefficients, bound, modulus = 1 }: Constraint): Constraint {
  const divisor = coefficients.reduce<Int>(gcd, modulus);
  if (mod(bound, divisor) !== 0) return FALSE;
  const period = divExact(modulus, divisor);
  const kept = [...variables.keys()].filter((i) => mod(coefficients[i], modulus) !== 0);
  if (kept.length === 0) return TRUE;
  const lead = divExact(coefficients[kept[0]], divisor);
  const factor = gcd(lead, period) === 1 ? inverseModulo(lead, period) : 1;
  const residue = (value: Int): Int => mod(mul(factor, divExact(value, divisor)), period);
  const nearestZero = (value: Int): Int => (mul(2, value) > period ? sub(value, period) : value);
  return {
    variables: kept.map((i) => variables[i]),
    coefficients: kept.map((i) => nearestZero(residue(coefficients[i]))),
    relation: '=',
    bound: residue(bound),
    modulus: period,
  };
}

export function isCongruence({ modulus }: Constraint): boolean {
  return modulus !== undefined;
}

export function isEquality({ relation, modulus }: Constraint): boolean {
  return relation === '=' && modulus === undefined;
}

export function coefficientOf({ variables, coefficients }: Constraint, variable: number): Int {
  return coefficients[variables.indexOf(variable)] ?? 0;
}

/** The room that a point (or a ray, whose first entry is 0) leaves under the bound, up to a positive factor. */
export function slackAt({ variables, coefficients, bound }: Constraint, point: Vector): Int {
  let slack = mul(bound, point[0]);
  for (let i = 0; i < variables.length; i++) slack = sub(slack, mul(coefficients[i], point[variables[i] + 1]));
  return slack;
}

/** The value of a left side at a point, times the point's denominator. */
export function valueAt({ variables, coefficients }: Direction, point: Vector): Int {
  return neg(slackAt({ variables, coefficients, relation: '<=', bound: 0 }, point));
}

export function holdsAt(constraint: Constraint, point: Point): boolean {
  const slack = slackAt(constraint, point);
  const { modulus, circle } = constraint;
  if (modulus !== undefined) {
    if (!circle) return mod(slack, mul(modulus, point[0])) === 0;
    const [word, past] = [point[constraint.variables[0] + 1], mod(neg(slack), circle.size)];
    return point[0] === 1 && word >= 0 && word < circle.size && past <= circle.span && mod(past, modulus) === 0;
  }
  return constraint.relation === '=' ? slack === 0 : constraint.relation === '<' ? slack > 0 : slack >= 0;
}

export function allHoldAt(constraints: readonly Constraint[], point: Point): boolean {
  // Tools tend to write the bounds that all disjuncts share first, so the last constraints fail soonest.
  for (let i = constraints.length - 1; i >= 0; i--) if (!holdsAt(constraints[i], point)) return false;
  return true;
}

/** The truth of a constraint without variables. */
export function isTrue(constant: Constraint): boolean {
  return holdsAt(constant, [1]);
}

/** The non-strict constraint with coprime coefficients and the same integer points. */
export function roundInwards(constraint: Constraint): Constraint {
  const { variables, coefficients, relation, bound } = constraint;
  const divisor = coefficients.reduce<Int>(gcd, 0);
  if (constraint.modulus !== undefined || (divisor <= 1 && relation !== '<')) return constraint;
  if (divisor === 0) return bound > 0 ? TRUE : FALSE;
  if (relation === '=' && mod(bound, divisor) !== 0) return FALSE;
  return {
    variables,
    coefficients: divided(coefficients, divisor),
    relation: relation === '=' ? '=' : '<=',
    bound: floorDiv(relation === '<' ? add(bound, -1) : bound, divisor),
  };
}

export function isSameConstraint(a: Constraint, b: Constraint): boolean {
  if (a.bound !== b.bound || a.relation !== b.relation || a.variables.length !== b.variables.length) return false;
  for (let i = 0; i < a.variables.length; i++)
    if (a.variables[i] !== b.variables[i] || a.coefficients[i] !== b.coefficients[i]) return false;
  return a.modulus === b.modulus && a.circle?.span === b.circle?.span;
}

export function keyOf({ variables, coefficients, relation, bound, modulus, circle }: Constraint): string {
  let key = `${relation}${bound}%${modulus ?? 0}${circle ? `..${circle.span}` : ''}`;
  for (let i = 0; i < variables.length; i++) key += ` ${coefficients[i]}x${variables[i]}`;
  return key;
}

/** The forms of constraint. */
export enum Form {
  Bound,
  Difference,
  Octagonal,
  Linear,
  /** A congruence on one variable. */
  Stride,
  Congruence,
  Circular,
}

/** Each form includes those before it, but strides go with bounds alone. */
export function includesForm(wide: Form, form: Form): boolean {
  return wide === Form.Stride ? form === Form.Bound || form === wide : form <= wide;
}

export function formOf({ coefficients, modulus, circle }: Constraint): Form {
  if (modulus !== undefined) return circle ? Form.Circular : coefficients.length <= 1 ? Form.Stride : Form.Congruence;
  if (coefficients.length <= 1) return Form.Bound;
  if (coefficients.length > 2 || abs(coefficients[0]) !== abs(coefficients[1])) return Form.Linear;
  return coefficients[0] === coefficients[1] ? Form.Octagonal : Form.Difference;
}

export function widestForm(constraints: readonly Constraint[]): Form {
  return constraints.reduce<Form>((widest, constraint) => Math.max(widest, formOf(constraint)), Form.Bound);
}

/** The least form that includes both. */
export function formAround(a: Form, b: Form): Form {
  return includesForm(a, b) ? a : includesForm(b, a) ? b : Form.Congruence;
}

/** The least form that includes those of all their constraints. */
export function formOfSystems(systems: readonly System[]): Form {
  let form = Form.Bound;
  for (const system of systems) for (const constraint of system) form = formAround(form, formOf(constraint));
  return form;
}
