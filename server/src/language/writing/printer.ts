// The one walk from constraints to text. It turns signs and pairs opposite bounds; the rest is a notation's `Spelling`.

import { isCongruence, reversed, type Constraint, type System } from '../../domains/constraint';
import type { Comparison, Linear } from '../../domains/linear';
import { divExact, gcd, mod, neg, type Int } from '../../numbers/int';
import { formatRatio } from '../../numbers/rational';
import { printSum, printTerm } from '../text/terms';

type Names = readonly string[];

/** Two operands and the comparison between them. */
export interface Written {
  readonly left: string;
  readonly comparison: Comparison;
  readonly right: string;
}

export interface Spelling {
  /** The term that is made positive. */
  readonly subject: 'first' | 'last';
  /** Whether a term of the turned constraint goes to the right, beside the bound. */
  moves?(turned: Constraint, position: number): boolean;
  /** Whether a bound may be this fraction, which makes the coefficients coprime. */
  divides?(bound: Int, divisor: Int): boolean;
  number(numerator: Int, denominator: Int): string;
  term(coefficient: Int, name: string): string;
  sum(terms: readonly string[]): string;
  /** For what is not written as a comparison, such as a Boolean variable. */
  atom?(constraint: Constraint, names: Names): string | undefined;
  congruence(sum: string, residue: Int, constraint: Constraint): string;
  comparison(written: Written, constraint: Constraint): string;
  /** A lower and an upper bound on one subject, unless these two stay apart. */
  chain?(lower: Written, upper: Written, constraints: System): string | undefined;
  /** What holds of any value, for a variable that no constraint has and a notation without declarations would lose. */
  mention?(name: string, variable: number): string | undefined;
  /** The empty union and the empty conjunction. */
  readonly truth: readonly [no: string, yes: string];
  and(several: readonly string[]): string;
  or(several: readonly string[]): string;
  /** Encloses a disjunct. It is nested if it has several conjuncts and the union several disjuncts. */
  disjunct(text: string, isNested: boolean): string;
}

export const MIRRORED: Record<Comparison, Comparison> = { '<': '>', '<=': '>=', '=': '=', '>=': '<=', '>': '<' };

export const printComparison = ({ left, comparison, right }: Written, equals = '='): string =>
  `${left} ${comparison === '=' ? equals : comparison} ${right}`;

/** `x-y==2`. */
export const printTight = (sides: Written): string => printComparison(sides, '==').replaceAll(' ', '');

/** `0 <= x < 2`. */
export const printChain = (lower: Written, upper: Written): string =>
  `${lower.right} ${MIRRORED[lower.comparison]} ${printComparison(upper)}`;

/** Whole numbers and no chains: `2*x - y >= -3`. Each notation says how it differs. */
export const INFIX: Spelling = {
  subject: 'first',
  number: formatRatio,
  term: printTerm,
  sum: printSum,
  congruence: (sum, residue, { modulus }) => `${sum} = ${residue} mod ${modulus}`,
  comparison: (sides) => printComparison(sides),
  truth: ['false', 'true'],
  and: (several) => several.join(', '),
  or: (several) => several.join(', '),
  disjunct: (text, isNested) => (isNested ? `(${text})` : text),
};

export function printForm(
  { variables, coefficients, constant = 0 }: Omit<Linear, 'constant' | 'denominator'> & { constant?: Int },
  names: Names,
  { term, number, sum }: Spelling,
): string {
  const terms = variables.map((variable, i) => term(coefficients[i], names[variable]));
  return sum(constant === 0 ? terms : [...terms, number(constant, 1)]);
}

/** The sides of a constraint that is no congruence. */
export function written(constraint: Constraint, names: Names, spelling: Spelling): Written {
  const { variables, coefficients, relation } = constraint;
  const isTurned = coefficients[spelling.subject === 'first' ? 0 : variables.length - 1] < 0;
  const bound = isTurned ? neg(constraint.bound) : constraint.bound;
  const turned = isTurned && spelling.moves ? reversed(constraint, relation) : constraint;
  let common: Int = 0;
  for (let i = 0; i < coefficients.length && common !== 1; i++) common = gcd(coefficients[i], common);
  const divisor = common > 1 && spelling.divides?.(bound, common) ? common : 1;
  const left: string[] = [];
  let right: string[] | undefined;
  for (let i = 0; i < variables.length; i++) {
    const coefficient = divExact(isTurned ? neg(coefficients[i]) : coefficients[i], divisor);
    if (spelling.moves?.(turned, i)) (right ??= []).push(spelling.term(neg(coefficient), names[variables[i]]));
    else left.push(spelling.term(coefficient, names[variables[i]]));
  }
  if (!right) right = [spelling.number(bound, divisor)];
  else if (bound !== 0) right.push(spelling.number(bound, divisor));
  return { left: spelling.sum(left), comparison: isTurned ? MIRRORED[relation] : relation, right: spelling.sum(right) };
}

/** A bound that waits for its opposite. */
interface Unpaired {
  readonly at: number;
  readonly bound: Written;
  readonly constraint: Constraint;
}

/** The conjuncts in their order. A chain stands where its first bound would. */
export function printConjuncts(system: System, names: Names, spelling: Spelling): string[] {
  const texts: string[] = [];
  const bySubject = new Map<string, { lower: Unpaired | undefined; upper: Unpaired | undefined }>();
  for (let i = 0; i < system.length; i++) {
    const constraint = system[i];
    const atom = spelling.atom?.(constraint, names);
    if (atom !== undefined || isCongruence(constraint)) {
      const residue = mod(constraint.bound, constraint.modulus ?? 1);
      texts.push(atom ?? spelling.congruence(printForm(constraint, names, spelling), residue, constraint));
      continue;
    }
    const bound = written(constraint, names, spelling);
    if (spelling.chain && bound.comparison !== '=') {
      let waiting = bySubject.get(bound.left);
      if (!waiting) bySubject.set(bound.left, (waiting = { lower: undefined, upper: undefined }));
      const isLower = bound.comparison === '>=' || bound.comparison === '>';
      const other = isLower ? waiting.upper : waiting.lower;
      const chain =
        other &&
        spelling.chain(isLower ? bound : other.bound, isLower ? other.bound : bound, [other.constraint, constraint]);
      if (chain) {
        texts[other.at] = chain;
        if (isLower) waiting.upper = undefined;
        else waiting.lower = undefined;
        continue;
      }
      if (isLower) waiting.lower = { at: texts.length, bound, constraint };
      else waiting.upper = { at: texts.length, bound, constraint };
    }
    texts.push(spelling.comparison(bound, constraint));
  }
  return texts;
}

/** Disjuncts, each given by its conjuncts. */
export function printJoined(disjuncts: readonly (readonly string[])[], { truth, and, or, disjunct }: Spelling): string {
  const texts = disjuncts.map((own) =>
    own.length > 1 ? disjunct(and(own), disjuncts.length > 1) : disjunct(own[0] ?? truth[1], false),
  );
  return texts.length > 1 ? or(texts) : (texts[0] ?? truth[0]);
}

/** The first disjunct mentions the variables that none has. */
export function printUnion(systems: readonly System[], names: Names, spelling: Spelling): string {
  const used = new Set(systems.flat().flatMap(({ variables }) => variables));
  const disjuncts = systems.map((system) => printConjuncts(system, names, spelling));
  disjuncts[0]?.push(...names.flatMap((name, i) => (used.has(i) ? [] : (spelling.mention?.(name, i) ?? []))));
  return printJoined(disjuncts, spelling);
}
