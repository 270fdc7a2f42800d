// Projection of one variable out of a system: by Fourier–Motzkin over the rationals, and by Pugh's
// dark shadow and Cooper's residues over the integers. Both keep bounds, differences and sums as they are.

import { spend } from '../numbers/budget';
import {
  abs,
  add,
  ceilDiv,
  compareInts,
  divExact,
  floorDiv,
  greatestOf,
  lcm,
  mul,
  neg,
  sign,
  sub,
  type Int,
} from '../numbers/int';
import { negated, zeros } from '../numbers/vector';
import {
  coefficientOf,
  constraintOf,
  fromRow,
  isCongruence,
  keyOf,
  reducedCongruence,
  roundInwards,
  slackAt,
  toRow,
  type Constraint,
  type System,
} from './constraint';
import { gathered, nearestQuotient } from './integer/lattice';
import { compare, congruence, congruenceOfRow, constantForm, excessOf, scaled, sumOf, ZERO } from './linear';
import { Simplex } from './polyhedra/simplex';

/** About what it takes to make a shape of a slice and to compare it with the others. */
const SLICE_COST = 10_000;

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
    .sort((a, b) => compareInts(size(a), size(b)));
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

  if (lowers.length === 0 || uppers.length === 0) return { shadow: [...others, ...solvable(congruences, variable)] };

  /** How many distances from each bound of one side the solutions outside the dark shadow need. */
  const splintersAt = (side: System, opposite: System): Slices[] => {
    const steepest = greatestOf(opposite.map(size));
    // The congruences repeat, so the nearest solution lies within a period of a bound.
    const period = periodOf(congruences);
    return side.map((bound) => ({
      bound,
      count: congruences.length > 0 ? mul(size(bound), period) : sub(size(bound), ceilDiv(size(bound), steepest)),
    }));
  };
  function* pieces(): Generator<System> {
    if (congruences.length === 0) yield shadowOf(true);
    const slices = fewestSlices(system, variable, [splintersAt(uppers, lowers), splintersAt(lowers, uppers)]);
    // Paid in advance, so that a hopeless number ends the question at once.
    spend(SLICE_COST * Number(countOf(slices)));
    for (const { bound, count } of slices)
      for (let distance = 0; distance < count; distance++)
        yield solvedBy({ ...bound, relation: '=', bound: sub(bound.bound, distance) }, system, variable, true);
  }
  return { shadow, pieces: pieces() };
}

const periodOf = (congruences: System): Int =>
  congruences.reduce<Int>((multiple, { modulus = 1 }) => lcm(multiple, modulus), 1);

/** The hyperplanes at the first distances from a bound. */
interface Slices {
  readonly bound: Constraint;
  readonly count: Int;
}

const countOf = (slices: readonly Slices[]): Int => slices.reduce<Int>((sum, { count }) => add(sum, count), 0);

/**
 * The cheapest of some ways to slice a system, each cut short where the system ends. Where it is thin across
 * a bound or a unit form, all the slices that way will do too.
 */
function fewestSlices(system: System, variable: number, ways: readonly (readonly Slices[])[]): readonly Slices[] {
  const dimension = 1 + Math.max(...system.map(({ variables }) => variables.at(-1) ?? 0));
  const relaxation = Simplex.of(
    system.filter((constraint) => !isCongruence(constraint)),
    dimension,
  ) as Simplex;
  const across = (bound: Constraint): Slices | undefined => {
    const furthest = relaxation.extreme(bound.variables, negated(bound.coefficients));
    return furthest[0] === 0 ? undefined : { bound, count: add(floorDiv(slackAt(bound, furthest), furthest[0]), 1) };
  };
  // The variable itself, and the forms with it as a unit that run most nearly along a bound.
  const along = ({ bound }: Slices): Constraint =>
    fromRow(
      toRow(bound, dimension + 1).map((entry, i) =>
        i === 0 ? 0 : neg(nearestQuotient(entry, coefficientOf(bound, variable))),
      ),
      '<=',
    );
  const units = [constraintOf([variable], [-1], '<=', 0), ...ways.flat().map(along)];
  const values = [...new Map(units.map((unit) => [keyOf(unit), unit])).values()].map((unit) => {
    const top = relaxation.extreme(unit.variables, unit.coefficients);
    return top[0] === 0 ? undefined : across({ ...unit, bound: floorDiv(neg(slackAt(unit, top)), top[0]) });
  });
  const thin = new Map(ways.flat().map(({ bound }) => [bound, across(bound)]));
  const shortened = (slices: Slices): Slices => {
    const all = thin.get(slices.bound);
    return all && all.count < slices.count ? all : slices;
  };
  // Slices with the variable as a unit need no congruence, so they win a tie.
  const whole = [...values, ...thin.values()].filter((slices) => slices !== undefined).map((slices) => [slices]);
  return [...whole, ...ways.map((way) => way.map(shortened))].reduce((best, way) =>
    countOf(way) < countOf(best) ? way : best,
  );
}

/** Where some congruences have a solution in a variable. Euclid's algorithm leaves it in just one, which then has. */
function solvable(congruences: System, variable: number): System {
  const period = periodOf(congruences);
  const length = 2 + Math.max(...congruences.flatMap(({ variables }) => variables));
  const rows = congruences.map((own) =>
    toRow(own, length).map((entry) => mul(entry, divExact(period, own.modulus as Int))),
  );
  const { rest } = gathered([...rows, zeros(length).with(variable + 1, period)], (row) => row[variable + 1]);
  return rest.map((row) => congruenceOfRow(row, period));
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
