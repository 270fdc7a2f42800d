// Projection of one variable out of a system: by Fourier–Motzkin over the rationals, and by Pugh's
// dark shadow and Cooper's residues over the integers. Both keep bounds, differences and sums as they are.

import { spend } from '../numbers/budget';
import { abs, ceilDiv, lcm, mul, sign, sub, type Int } from '../numbers/int';
import {
  coefficientOf,
  constraintOf,
  isCongruence,
  reducedCongruence,
  roundInwards,
  type Constraint,
  type System,
} from './constraint';
import { compare, congruence, constantForm, excessOf, scaled, sumOf, ZERO } from './linear';

export interface Projection {
  /** A system that holds on all of the projection. */
  readonly shadow: System;
  /** Systems whose union is the projection, the likely largest first. Absent if the shadow is the projection. */
  readonly pieces?: Iterable<System>;
}

/** `system` must have a point. */
export function eliminate(given: System, variable: number, integer: boolean): Projection {
  const system = integer ? given.map(roundInwards) : given;
  const involved = system.filter(({ variables }) => variables.includes(variable));
  const others = system.filter(({ variables }) => !variables.includes(variable));
  if (involved.every(({ variables }) => variables.length === 1)) return { shadow: others };
  const size = (constraint: Constraint): Int => abs(coefficientOf(constraint, variable));
  const [equality] = involved
    .filter((constraint) => constraint.relation === '=' && !isCongruence(constraint))
    .sort((a, b) => (size(a) < size(b) ? -1 : Number(size(a) > size(b))));
  if (equality) return { shadow: solvedBy(equality, system, variable, integer) };

  const [lowers, uppers] = [-1, 1].map((side) =>
    involved.filter((bound) => !isCongruence(bound) && sign(coefficientOf(bound, variable)) === side),
  );
  spend(100 * lowers.length * uppers.length);
  const shadowOf = (dark: boolean): System => [
    ...others,
    ...lowers.flatMap((lower) =>
      uppers.map((upper) => {
        const sum = sumOf(scaled(excessOf(lower), size(upper)), 1, scaled(excessOf(upper), size(lower)));
        // The dark shadow leaves room enough for an integer between the two bounds.
        const room = dark ? mul(sub(1, size(lower)), sub(size(upper), 1)) : 0;
        return compare(sum, lower.relation === '<' || upper.relation === '<' ? '<' : '<=', constantForm(room));
      }),
    ),
  ];
  const shadow = shadowOf(false);
  const congruences = involved.filter(isCongruence);
  const hasUnitSide = [lowers, uppers].some((bounds) => bounds.every((bound) => size(bound) === 1));
  if (!integer || (congruences.length === 0 && hasUnitSide)) return { shadow };

  /** The parts of `rest` that lie at each of the first distances from a lower bound. */
  function* above(lower: Constraint, distances: Int, rest: System): Generator<System> {
    for (let distance = 0; distance < distances; distance++)
      yield solvedBy({ ...lower, relation: '=', bound: sub(lower.bound, distance) }, rest, variable, true);
  }
  function* darkShadowAndSplinters(): Generator<System> {
    yield shadowOf(true);
    const steepest = uppers.map(size).reduce((a, b) => (a > b ? a : b));
    for (const lower of lowers) yield* above(lower, sub(size(lower), ceilDiv(size(lower), steepest)), system);
  }
  /** The congruences repeat, so the least solution lies within a period of a lower bound, and without bounds any period will do. */
  function* residues(): Generator<System> {
    const period = congruences.reduce<Int>((multiple, { modulus = 1 }) => lcm(multiple, modulus), 1);
    if (lowers.length === 0 || uppers.length === 0)
      yield* above(constraintOf([variable], [-1], '<=', 0), period, [...others, ...congruences]);
    else for (const lower of lowers) yield* above(lower, mul(size(lower), period), system);
  }
  return { shadow, pieces: congruences.length > 0 ? residues() : darkShadowAndSplinters() };
}

/** The system with the variable's value taken from an equality. Over the integers that value must be whole. */
function solvedBy(equality: Constraint, system: System, variable: number, integer: boolean): System {
  const pivot = coefficientOf(equality, variable);
  spend(100 * system.length);
  const solved = system.map((constraint) => {
    const factor = mul(sign(pivot), coefficientOf(constraint, variable));
    if (factor === 0) return constraint;
    const form = sumOf(scaled(excessOf(constraint), abs(pivot)), -1, scaled(excessOf(equality), factor));
    return constraint.modulus === undefined
      ? compare(form, constraint.relation, ZERO)
      : reducedCongruence(congruence(form, ZERO, mul(constraint.modulus, abs(pivot))));
  });
  return integer ? [...solved, reducedCongruence({ ...equality, modulus: abs(pivot) })] : solved;
}

/** Of some variables, the one whose elimination makes the fewest constraints. */
export function cheapestToEliminate(system: System, variables: readonly number[]): number {
  spend(system.length * variables.length);
  const costs = variables.map((variable) => {
    const involved = system.filter((constraint) => constraint.variables.includes(variable));
    if (involved.some((constraint) => constraint.relation === '=' && !isCongruence(constraint))) return 0;
    const uppers = involved.filter((constraint) => coefficientOf(constraint, variable) > 0).length;
    return uppers * (involved.length - uppers);
  });
  return variables[costs.indexOf(Math.min(...costs))];
}
