// Projection of a variable out of a system, where the result is one system. It takes arithmetic alone, and keeps
// bounds, differences and sums as they are.

import { spend } from '../numbers/budget';
import {
  abs,
  compareInts,
  divExact,
  gcd,
  greatestOf,
  inverseModulo,
  mod,
  mul,
  neg,
  sub,
  add,
  type Int,
} from '../numbers/int';
import {
  coefficientOf,
  inequalitiesOf,
  isCongruence,
  isEquality,
  isTrue,
  keyOf,
  reducedCongruence,
  reversed,
  roundInwards,
  withRelation,
  type Constraint,
  type System,
} from './constraint';
import { nearestQuotient } from './integer/lattice';
import { compare, congruence, constantForm, excessOf, scaled, sumOf, variableForm, ZERO, type Linear } from './linear';

/** A system in which a variable has only lower and upper bounds. */
export interface Isolated {
  readonly system: System;
  readonly variable: number;
  readonly lowers: System;
  readonly uppers: System;
}

export interface Pair {
  readonly lower: Constraint;
  readonly upper: Constraint;
}

const sizeOf = (constraint: Constraint, variable: number): Int => abs(coefficientOf(constraint, variable));

/** The same points by the tightest constraint in each direction. Two bounds that meet become an equality. */
export function tidied(system: System, integer: boolean): System {
  spend(30 * system.length);
  const slabs: Slab[] = [];
  const byHash = new Map<number, Slab>();
  const others = new Map<string, Constraint>();
  for (const given of system) {
    const constraint = isCongruence(given) ? reducedCongruence(given) : integer ? roundInwards(given) : given;
    if (constraint.variables.length === 0 && isTrue(constraint)) continue;
    if (constraint.variables.length === 0 || isCongruence(constraint)) {
      others.set(keyOf(constraint), constraint);
      continue;
    }
    let hash = hashOfAxis(constraint);
    let slab = byHash.get(hash);
    while (slab && !areParallel(slab.first, constraint)) slab = byHash.get(++hash);
    if (!slab)
      byHash.set(hash, (slab = slabs[slabs.length] = { first: constraint, along: undefined, against: undefined }));
    const isAlong = constraint.coefficients[0] === slab.first.coefficients[0];
    if (isAlong || constraint.relation === '=') slab.along = tighter(slab.along, constraint, isAlong);
    if (!isAlong || constraint.relation === '=') slab.against = tighter(slab.against, constraint, !isAlong);
  }
  const linear: Constraint[] = [];
  for (const { first, along, against } of slabs) {
    if (along?.relation === '<=' && against?.relation === '<=' && against.bound === neg(along.bound))
      linear.push(first.relation === '=' && first.bound === along.bound ? first : withRelation(along, '='));
    else for (const half of [along, against]) if (half) linear.push(half);
  }
  return others.size === 0 ? linear : [...linear, ...others.values()];
}

/** The tightest bounds in the direction of one constraint, and against it. */
interface Slab {
  readonly first: Constraint;
  along: Constraint | undefined;
  against: Constraint | undefined;
}

function hashOfAxis({ variables, coefficients }: Constraint): number {
  let hash = 0;
  for (let i = 0; i < variables.length; i++)
    hash = Math.imul(hash + variables[i] + 1, 31) + (coefficients[0] > 0 ? 7 : -7) * (Number(coefficients[i]) | 0);
  return hash & 0xfffffff;
}

function areParallel(a: Constraint, b: Constraint): boolean {
  if (a.variables.length !== b.variables.length) return false;
  const isAlong = a.coefficients[0] === b.coefficients[0];
  for (let i = 0; i < a.variables.length; i++)
    if (
      a.variables[i] !== b.variables[i] ||
      a.coefficients[i] !== (isAlong ? b.coefficients[i] : neg(b.coefficients[i]))
    )
      return false;
  return true;
}

/** Of a known half-space and one of a constraint: its own, or of an equality also the other. */
function tighter(known: Constraint | undefined, constraint: Constraint, isOwn: boolean): Constraint {
  const half = constraint.relation !== '=' ? constraint : (isOwn ? withRelation : reversed)(constraint, '<=');
  return !known || half.bound < known.bound || (half.bound === known.bound && half.relation === '<') ? half : known;
}

/** Projects out the variable with the smallest coefficient in any equality, if one is in an equality. */
export function withoutSolved(system: System, variables: readonly number[], integer: boolean): System | undefined {
  let best: { equality: Constraint; variable: number; size: Int } | undefined;
  for (const equality of system) {
    if (!isEquality(equality)) continue;
    for (const variable of variables) {
      const size = sizeOf(equality, variable);
      const order =
        size === 0 ? 1 : best ? compareInts(size, best.size) || byRole(system, variable, best.variable) : -1;
      if (order < 0) best = { equality, variable, size };
    }
  }
  return best && solvedBy(best.equality, system, best.variable, integer);
}

/** The system with the variable's value taken from an equality. Over the integers that value must be whole. */
export function solvedBy(equality: Constraint, system: System, variable: number, integer: boolean): System {
  const pivot = coefficientOf(equality, variable);
  const solved = shifted(system, variable, scaled(excessOf(equality), -1, pivot));
  return integer && abs(pivot) > 1 ? [...solved, reducedCongruence({ ...equality, modulus: abs(pivot) })] : solved;
}

/** The system with the variable plus a form in place of the variable. */
function shifted(system: System, variable: number, shift: Linear): System {
  spend(100 * system.length);
  return system.map((constraint) => {
    const factor = coefficientOf(constraint, variable);
    if (factor === 0) return constraint;
    const form = sumOf(excessOf(constraint), 1, scaled(shift, factor));
    return constraint.modulus === undefined
      ? compare(form, constraint.relation, ZERO)
      : reducedCongruence(congruence(form, ZERO, constraint.modulus));
  });
}

/**
 * A tidy system with the same projection, for a variable that is in no equality. A congruence on it goes by a change of
 * variable: where v = 1 mod 4, 4v + 1 takes the place of v.
 */
export function isolated(given: System, variable: number): Isolated {
  let system = given;
  for (;;) {
    spend(4 * system.length);
    const periodic = system.find((own) => isCongruence(own) && own.variables.includes(variable));
    if (!periodic) break;
    const modulus = periodic.modulus as Int;
    const factor = coefficientOf(periodic, variable);
    const divisor = gcd(factor, modulus);
    const period = divExact(modulus, divisor);
    const inverse = inverseModulo(mod(divExact(factor, divisor), period), period);
    const solved = (entry: Int): Int => {
      const value = mul(neg(inverse), entry);
      return sub(value, mul(modulus, nearestQuotient(value, modulus)));
    };
    const { variables } = periodic;
    const value: Linear = {
      variables,
      coefficients: periodic.coefficients.map((entry, i) => (variables[i] === variable ? modulus : solved(entry))),
      constant: solved(neg(periodic.bound)),
      denominator: divisor,
    };
    const rest = system.filter((own) => own !== periodic);
    const shift = sumOf(value, -1, variableForm(variable));
    system = tidied([...shifted(rest, variable, shift), { ...periodic, modulus: divisor }], true);
  }
  const bounds = system.filter(({ variables }) => variables.includes(variable)).flatMap(inequalitiesOf);
  const [lowers, uppers] = [-1, 1].map((side) => bounds.filter((own) => mul(side, coefficientOf(own, variable)) > 0));
  return { system, variable, lowers, uppers };
}

/** How many constraints the shadow has more than the system. */
export function growthOf({ lowers, uppers }: Isolated): number {
  return lowers.length * uppers.length - lowers.length - uppers.length;
}

/** Fourier–Motzkin's shadow: the rational projection. */
export function shadowOf({ system, variable, lowers, uppers }: Isolated): System {
  spend(100 * lowers.length * uppers.length);
  return [
    ...system.filter(({ variables }) => !variables.includes(variable)),
    ...lowers.flatMap((lower) => uppers.map((upper) => shadowOfPair({ lower, upper }, variable, 0))),
  ];
}

/** That the lower bound is below the upper one, with some room. */
export function shadowOfPair({ lower, upper }: Pair, variable: number, room: Int): Constraint {
  const [below, above] = [sizeOf(lower, variable), sizeOf(upper, variable)];
  const sum = sumOf(scaled(excessOf(lower), above), 1, scaled(excessOf(upper), below));
  return compare(sum, lower.relation === '<' || upper.relation === '<' ? '<' : '<=', constantForm(neg(room)));
}

/** Whether the two bounds are parallel. */
export function isSlab({ lower, upper }: Pair): boolean {
  return (
    lower.variables.length === upper.variables.length &&
    lower.variables.every(
      (own, i) => own === upper.variables[i] && lower.coefficients[i] === neg(upper.coefficients[i]),
    )
  );
}

/**
 * An integer fits between all bounds just if one fits between each pair. These are the pairs for which their shadow may not
 * be enough: neither bound is whole, nor are they parallel and a whole step apart.
 */
export function tightPairsOf({ variable, lowers, uppers }: Isolated): Pair[] {
  const [steepLowers, steepUppers] = [lowers, uppers].map((side) => side.filter((own) => sizeOf(own, variable) > 1));
  spend(10 * steepLowers.length * steepUppers.length);
  return steepLowers
    .flatMap((lower) => steepUppers.map((upper) => ({ lower, upper })))
    .filter((pair) => !isSlab(pair) || add(add(pair.lower.bound, pair.upper.bound), 1) < sizeOf(pair.upper, variable));
}

/** Of those whose shadow is their projection, the one with the fewest constraints. */
export function exactAmong(choices: readonly Isolated[], integer: boolean): Isolated | undefined {
  return choices
    .filter((choice) => !integer || tightPairsOf(choice).length === 0)
    .sort((a, b) => growthOf(a) - growthOf(b))
    .at(0);
}

/**
 * The same projection with no other of the variables in a bound whose coefficient there is a multiple of this one's.
 * So 256i + j becomes one index, over which rows without padding follow each other.
 */
export function sheared({ system, variable }: Isolated, bound: Constraint, variables: readonly number[]): System {
  const step = coefficientOf(bound, variable);
  const shift = variables
    .filter((other) => other !== variable && mod(coefficientOf(bound, other), abs(step)) === 0)
    .reduce((sum, other) => sumOf(sum, -1, scaled(variableForm(other), coefficientOf(bound, other), step)), ZERO);
  return shift.variables.length === 0 ? system : tidied(shifted(system, variable, shift), true);
}

/** Orders variables by their greatest coefficient, and then by what else is said of them, but never by their number. */
export function byRole(system: System, first: number, second: number): number {
  if (first === second) return 0;
  spend(10 * system.length);
  const [a, b] = [first, second].map((variable) => {
    const involved = system.filter((own) => !isCongruence(own) && own.variables.includes(variable));
    const sizes = involved.map((own) => sizeOf(own, variable));
    return [greatestOf([0, ...sizes]), involved.length, ...involved.map(({ bound }) => abs(bound)).sort(compareInts)];
  });
  const differing = a.findIndex((entry, i) => entry !== b[i]);
  return differing < 0 ? 0 : compareInts(a[differing], b[differing]);
}
