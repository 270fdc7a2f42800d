import { spend } from '../../numbers/budget';
import { abs, add, ceilDiv, divExact, floorDiv, gcd, mul, neg, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { dot, negated, unitVector, weightedSum, type Vector } from '../../numbers/vector';
import { fromRow, isCongruence, toRow, type System } from '../constraint';
import { irredundantBySimplex } from '../polyhedra/by-simplex';
import { Simplex } from '../polyhedra/simplex';
import { branchForPoint, UNSETTLED } from './branching';

// Pugh's Omega test, which also gives a point. A row r stands for r·(1, x) ≥ 0, or = 0, and a
// solution is (1, x). An eliminated variable keeps its column, with zeros in it.

/** An integer point of a non-strict system, if it has one. A congruence is an equality with one more variable. */
export function integerPoint(system: System, dimension: number): Point | undefined {
  const length = dimension + 1 + system.filter(isCongruence).length;
  let quotient = dimension;
  const rows = (equalities: boolean): Vector[] =>
    system
      .filter(({ relation }) => (relation === '=') === equalities)
      .map((constraint) => {
        const row = toRow(constraint, length);
        if (constraint.modulus !== undefined) row[++quotient] = constraint.modulus;
        return row;
      });
  return solve(rows(true), rows(false), length)?.slice(0, dimension + 1);
}

function solve(equalities: readonly Vector[], inequalities: readonly Vector[], length: number): Int[] | undefined {
  spend(10 * length * (equalities.length + inequalities.length + 1));
  if (equalities.length > 0) return solveEquality(equalities, inequalities, length);
  const rows = tightened(inequalities);
  if (!rows) return undefined;
  for (const row of rows.values()) {
    const opposite = rows.get(negated(row).slice(1).join());
    if (opposite && add(row[0], opposite[0]) === 0) return solveEquality([row], [...rows.values()], length);
  }
  if (rows.size === 0) return unitVector(length, 0);

  const tight = [...rows.values()];
  const system = tight.map((row) => fromRow(row, '<='));
  const relaxation = Simplex.of(system, length - 1);
  const branched = relaxation && branchForPoint(relaxation);
  if (branched !== UNSETTLED) return branched;
  return eliminate(
    irredundantBySimplex(system, [...system.keys()], length - 1).map((index) => tight[index]),
    length,
  );
}

/** The tightest row in each direction, rounded inwards; undefined if one is false. */
function tightened(inequalities: readonly Vector[]): Map<string, Vector> | undefined {
  const rows = new Map<string, Vector>();
  for (const [constant, ...coefficients] of inequalities) {
    const divisor = coefficients.reduce<Int>(gcd, 0);
    if (divisor === 0 && constant < 0) return undefined;
    if (divisor === 0) continue;
    const direction = coefficients.map((coefficient) => divExact(coefficient, divisor));
    const [key, bound] = [direction.join(), floorDiv(constant, divisor)];
    if (bound < (rows.get(key)?.[0] ?? Infinity)) rows.set(key, [bound, ...direction]);
  }
  return rows;
}

/** Euclid's algorithm on the columns, by changes of variable that keep the lattice, until the first equality fixes one. */
function solveEquality(
  equalities: readonly Vector[],
  inequalities: readonly Vector[],
  length: number,
): Int[] | undefined {
  let rows = [...equalities, ...inequalities];
  const changes: { pivot: number; shift: Vector }[] = [];
  for (;;) {
    const [equality] = rows;
    const columns = [...equality.keys()].filter((column) => column > 0 && equality[column] !== 0);
    if (columns.length === 0) break;
    const pivot = columns.reduce((best, column) => (abs(equality[column]) < abs(equality[best]) ? column : best));
    const last = columns.length === 1;
    // The old variable is the new one plus shift·(1, x); at the last step, a constant.
    const quotient = (entry: Int): Int => floorDiv(equality[pivot] > 0 ? entry : neg(entry), abs(equality[pivot]));
    const shift = equality.map((entry, column) => (column === pivot ? (last ? -1 : 0) : neg(quotient(entry))));
    spend(4 * length * rows.length);
    rows = rows.map((row) => (row[pivot] === 0 ? row : weightedSum(1, row, row[pivot], shift)));
    changes.push({ pivot, shift });
  }
  const solution =
    rows[0][0] === 0 ? solve(rows.slice(1, equalities.length), rows.slice(equalities.length), length) : undefined;
  if (solution)
    for (const { pivot, shift } of changes.reverse()) solution[pivot] = add(solution[pivot], dot(shift, solution));
  return solution;
}

interface Elimination {
  readonly column: number;
  readonly lowers: readonly Vector[];
  readonly uppers: readonly Vector[];
  /** Whether the real shadow is the dark one. */
  readonly exact: boolean;
}

function cheapestElimination(rows: readonly Vector[], length: number): Elimination {
  const candidates = Array.from({ length: length - 1 }, (_, variable): Elimination => {
    const column = variable + 1;
    const [lowers, uppers] = [rows.filter((row) => row[column] > 0), rows.filter((row) => row[column] < 0)];
    return {
      column,
      lowers,
      uppers,
      exact: lowers.every((row) => row[column] === 1) || uppers.every((row) => row[column] === -1),
    };
  }).filter(({ lowers, uppers }) => lowers.length + uppers.length > 0);
  const splinters = ({ column, lowers, exact }: Elimination): number =>
    exact ? 0 : lowers.reduce((sum, row) => sum + Number(row[column]), 0);
  const cost = (candidate: Elimination): number =>
    candidate.lowers.length * candidate.uppers.length + 4 * splinters(candidate);
  return candidates.reduce((best, candidate) => (cost(candidate) < cost(best) ? candidate : best));
}

function eliminate(rows: readonly Vector[], length: number): Int[] | undefined {
  const { column, lowers, uppers, exact } = cheapestElimination(rows, length);
  spend(4 * length * lowers.length * uppers.length);
  const shadow = (dark: boolean): Vector[] => [
    ...rows.filter((row) => row[column] === 0),
    ...lowers.flatMap((lower) =>
      uppers.map((upper) => {
        const [a, b] = [neg(upper[column]), lower[column]];
        const row = weightedSum(a, lower, b, upper);
        // The dark shadow leaves room enough for an integer between the two bounds.
        if (dark) row[0] = sub(row[0], mul(sub(a, 1), sub(b, 1)));
        return row;
      }),
    ),
  ];
  const solution = solve([], shadow(true), length);
  if (solution) {
    solution[column] = 0;
    const least = lowers.map((row) => ceilDiv(neg(dot(row, solution)), row[column]));
    const most = uppers.map((row) => floorDiv(dot(row, solution), neg(row[column])));
    solution[column] =
      least.length > 0 ? least.reduce((a, b) => (a > b ? a : b)) : most.reduce((a, b) => (a < b ? a : b));
    return solution;
  }
  if (exact || !solve([], shadow(false), length)) return undefined;

  // A point outside the dark shadow lies close above a lower bound.
  const steepest = uppers.map((row) => neg(row[column])).reduce((a, b) => (a > b ? a : b));
  for (const lower of lowers) {
    const furthest = floorDiv(sub(sub(mul(steepest, lower[column]), steepest), lower[column]), steepest);
    for (let distance = 0; distance <= furthest; distance++) {
      const splinter = solve([lower.with(0, sub(lower[0], distance))], rows, length);
      if (splinter) return splinter;
    }
  }
  return undefined;
}
