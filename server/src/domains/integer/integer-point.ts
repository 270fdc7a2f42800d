import { spend } from '../../numbers/budget';
import { abs, add, ceilDiv, floorDiv, gcd, greatestOf, mul, neg, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import {
  divided,
  dot,
  makePrimitive,
  negated,
  unitVector,
  weightedSum,
  zeros,
  type Vector,
} from '../../numbers/vector';
import { fromRow, isCongruence, toRow, type System } from '../constraint';
import { formOfRow } from '../linear';
import { Simplex } from '../polyhedra/simplex';
import { branchForPoint, UNSETTLED } from './branching';
import { independentPart, reducedBasis } from './lattice';
import { centresWithin, rounded } from './rounding';

// Lenstra's search for an integer point, after two cheaper tries. A row r stands for r·(1, x) ≥ 0, or = 0,
// and a solution is (1, x). An eliminated variable keeps its column, with zeros in it.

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
  if (!relaxation) return undefined;
  const branched = branchForPoint(relaxation);
  if (branched !== UNSETTLED) return branched;
  const centres = Simplex.of(system.map(centresWithin), length - 1);
  return centres ? rounded(centres.point()) : solveByWidths(tight, relaxation, length);
}

/** The tightest row in each direction, rounded inwards; undefined if one is false. */
function tightened(inequalities: readonly Vector[]): Map<string, Vector> | undefined {
  const rows = new Map<string, Vector>();
  for (const [constant, ...coefficients] of inequalities) {
    const divisor = coefficients.reduce<Int>(gcd, 0);
    if (divisor === 0 && constant < 0) return undefined;
    if (divisor === 0) continue;
    const direction = divided(coefficients, divisor);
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

function solveByWidths(rows: readonly Vector[], relaxation: Simplex, length: number): Int[] | undefined {
  // Where each row is greatest, or a ray along which it grows.
  const extremes = rows
    .map((row) => formOfRow(row))
    .map((form) => relaxation.extreme(form.variables, form.coefficients));
  const rays = extremes.filter((extreme) => extreme[0] === 0);
  if (rays.length > 0) {
    // The sum of the rays raises every unbounded row and changes no other, so only the others can stand in the way.
    const outwards = makePrimitive([...rays.reduce((sum, ray) => weightedSum(1, sum, 1, ray))]);
    const start = solve(
      [],
      rows.filter((_, index) => extremes[index][0] !== 0),
      length,
    );
    if (!start) return undefined;
    const distances = rows
      .filter((_, index) => extremes[index][0] === 0)
      .map((row) => ceilDiv(neg(dot(row, start)), dot(row, outwards)));
    return weightedSum(1, start, greatestOf(distances), outwards);
  }
  const widths = rows.map((row, index) => floorDiv(dot(row, extremes[index]), extremes[index][0]));
  if (widths.includes(0)) return solve([rows[widths.indexOf(0)]], rows, length);
  // Measured by the rows over their widths, the polyhedron is about as wide in every direction.
  const scale = mul(4, greatestOf(widths));
  const forms = rows.map((row, index) => row.map((entry) => mul(entry, floorDiv(scale, widths[index]))));
  const axes = Array.from({ length: length - 1 }, (_, variable) => unitVector(length, variable + 1));
  const basis = [unitVector(length, 0), ...reducedBasis(forms, independentPart(rows, axes))];
  spend(2 * length * basis.length * rows.length);
  const coordinates = solveInLayers(
    rows.map((row) => basis.map((vector) => dot(row, vector))),
    basis.length,
  );
  return (
    coordinates && basis.reduce<Int[]>((sum, vector, i) => weightedSum(1, sum, coordinates[i], vector), zeros(length))
  );
}

/** Tries each value of the last variable of a polytope, from the middle outwards. */
function solveInLayers(rows: readonly Vector[], length: number): Int[] | undefined {
  const relaxation = Simplex.of(
    rows.map((row) => fromRow(row, '<=')),
    length - 1,
  ) as Simplex;
  const [least, most] = [-1, 1].map((direction) => relaxation.extreme([length - 2], [direction]));
  const [low, high] = [ceilDiv(least[length - 1], least[0]), floorDiv(most[length - 1], most[0])];
  const middle = floorDiv(add(low, high), 2);
  for (let tried = 0; tried <= sub(high, low); tried++) {
    const value = add(middle, tried % 2 === 1 ? (tried + 1) / 2 : -tried / 2);
    const layer = rows.map((row) => [add(row[0], mul(value, row[length - 1])), ...row.slice(1, -1)]);
    const solution = solve([], layer, length - 1);
    if (solution) return [...solution, value];
  }
  return undefined;
}
