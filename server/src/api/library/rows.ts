// Constraints and points as a program's numbers.

import type FractionClass from 'fraction.js';
import type { Constraint } from '../../domains/constraint';
import { admits, type DomainKind } from '../../domains/kinds';
import { compare, congruence, constantForm, formOfRow, type Linear } from '../../domains/linear';
import { parseRatio } from '../../language/meaning/linear';
import { outsideDomain } from '../../language/meaning/lowering';
import { attempt } from '../../language/text/problem';
import { NOWHERE } from '../../language/text/span';
import { counted, quoted } from '../../language/text/wording';
import { MIRRORED } from '../../language/writing/printer';
import type { Int } from '../../numbers/int';
import { pointOf, type Point, type Ratio } from '../../numbers/rational';
import { badArgument, PolyjoinError } from './errors';

/** For `require`, the types of fraction.js export the class as a value only. */
export type Fraction = InstanceType<typeof FractionClass>;

/** A string is a decimal or a fraction, like `'0.1'` or `'1/3'`. A number counts as the decimal that it prints as. */
export type Numeric = number | bigint | string | Fraction;

/** Σ coefficient · variable ⋈ bound, with one coefficient for each variable. With a modulus, `=` holds modulo it. */
export interface RowInput {
  readonly coefficients: readonly Numeric[];
  readonly relation: '<=' | '<' | '=' | '>=' | '>';
  readonly bound: Numeric;
  readonly modulus?: Numeric;
}

/** A row in whole numbers. */
export interface Row extends RowInput {
  readonly coefficients: readonly bigint[];
  readonly relation: '<=' | '<' | '=';
  readonly bound: bigint;
  readonly modulus?: bigint;
}

/** constant + Σ coefficient · variable. */
export interface LinearForm {
  readonly coefficients: readonly Numeric[];
  readonly constant?: Numeric;
}

function spelled(value: Numeric): string {
  // By its fields, since the caller's Fraction may come from another copy of the package.
  return typeof value === 'object' && typeof value?.d === 'bigint' ? `${value.s * value.n}/${value.d}` : String(value);
}

function ratioFrom(value: Numeric, place: string): Ratio {
  const { value: ratio, problem } = attempt(() => parseRatio(spelled(value).trim(), NOWHERE));
  if (problem) throw new PolyjoinError(problem.code, `${place}: ${problem.message}`);
  return ratio;
}

export function pointFrom(coordinates: readonly Numeric[], names: readonly string[]): Point {
  if (coordinates.length !== names.length)
    badArgument(`Expected ${counted(names.length, 'coordinate')}, but found ${coordinates.length}.`);
  return pointOf(
    names.map((name, i) => ratioFrom(coordinates[i] ?? badArgument(`The point lacks ${quoted(name)}.`), name)),
  );
}

/** The fast path of `linearFrom`: safe integers need not be spelled and read. Undefined for anything else. */
export function wholeFormOf(form: LinearForm, dimension: number): Linear | undefined {
  const { coefficients, constant = 0 } = form ?? {};
  if (coefficients?.length !== dimension || !Number.isSafeInteger(constant)) return undefined;
  // Adding zero turns -0 into 0.
  const row = [(constant as number) + 0];
  for (let i = 0; i < dimension; i++) {
    if (!Number.isSafeInteger(coefficients[i])) return undefined;
    row.push(coefficients[i] as number);
  }
  return formOfRow(row);
}

/** `place` says where it stands, for errors. */
export function linearFrom(form: LinearForm, dimension: number, place: string): Linear {
  const { coefficients, constant = 0 } = form ?? {};
  if (coefficients?.length !== dimension)
    badArgument(`${place}: Expected ${counted(dimension, 'coefficient')}, one for each variable.`);
  const [denominator, ...row] = pointOf(Array.from([constant, ...coefficients], (value) => ratioFrom(value, place)));
  return formOfRow(row, denominator);
}

export function constraintFrom(row: RowInput, kind: DomainKind, dimension: number, place: string): Constraint {
  const { coefficients, relation, bound, modulus } = row ?? {};
  const left = linearFrom({ coefficients }, dimension, place);
  if (!Object.hasOwn(MIRRORED, relation))
    badArgument(`${place}: The relation must be one of ${Object.keys(MIRRORED).join(', ')}.`);
  const { numerator, denominator } = ratioFrom(bound, place);
  const right = constantForm(numerator, denominator);
  const constraint =
    modulus === undefined ? compare(left, relation, right) : congruence(left, right, modulusOf(row, modulus, place));
  if (!admits(kind, constraint))
    throw new PolyjoinError('outside-domain', `${place}: ${outsideDomain(kind, constraint)}`);
  return constraint;
}

function modulusOf({ relation }: RowInput, modulus: Numeric, place: string): Int {
  const { numerator, denominator } = ratioFrom(modulus, place);
  if (relation === '=' && denominator === 1 && numerator > 0) return numerator;
  throw new PolyjoinError('bad-modulus', `${place}: A modulus must be a positive whole number, and goes with “=”.`);
}

export function rowOf({ variables, coefficients, relation, bound, modulus }: Constraint, dimension: number): Row {
  const dense = new Array<bigint>(dimension).fill(0n);
  variables.forEach((variable, i) => (dense[variable] = BigInt(coefficients[i])));
  return {
    coefficients: dense,
    relation,
    bound: BigInt(bound),
    ...(modulus !== undefined && { modulus: BigInt(modulus) }),
  };
}
