// Linear programming in doubles, to spare exact pivots on long numbers. It only suggests: every answer is checked exactly.

import { spend } from '../../numbers/budget';
import { abs, approximate, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import {
  allHoldAt,
  inequalitiesOf,
  holdsAt,
  slackAt,
  withRelation,
  type Constraint,
  type Direction,
  type System,
} from '../constraint';
import { Simplex } from './simplex';

const NEGLIGIBLE = 1e-11;
/** With determinants shorter than this, exact pivots are cheap enough. */
const LONG_BITS = 150;
const FINE_DENOMINATOR = 2 ** 30;

/** Where a search ended: its step from the start, and the sides that stopped it. */
interface Optimum {
  readonly step: readonly number[];
  readonly tight: readonly number[];
}

export function hasLongNumbers(system: System): boolean {
  return system.some(
    ({ coefficients }) => coefficients.length * Math.log2(Number(largestOf(coefficients))) > LONG_BITS,
  );
}

function largestOf(coefficients: Vector): Int {
  return coefficients.reduce<Int>((most, entry) => (abs(entry) > most ? abs(entry) : most), 1);
}

/** Guesses at a satisfiable system, from one of its points. Each method gives up rather than err. */
export class FloatSimplex {
  private readonly sides: System;
  private readonly start: readonly number[];
  /** For each side: its slack at the start, then how that changes with each variable. */
  private readonly slacks: readonly (readonly number[])[];

  constructor(system: System, point: Point) {
    this.sides = system.flatMap(inequalitiesOf);
    this.start = point.slice(1).map((entry) => approximate(entry, point[0]));
    this.slacks = this.sides.map((side) => this.slackOf(side));
  }

  private slackOf({ variables, coefficients, bound }: Direction & { bound: Int }): number[] {
    spend(40 * variables.length + this.start.length);
    const scale = largestOf(coefficients);
    const row = [approximate(bound, scale), ...this.start.map(() => 0)];
    variables.forEach((variable, i) => {
      row[variable + 1] = -approximate(coefficients[i], scale);
      row[0] += row[variable + 1] * this.start[variable];
    });
    return row;
  }

  /** A point of the closure where a form is greatest. It is found under the few sides that matter, and held against all. */
  extreme(variables: readonly number[], coefficients: Vector): Point | undefined {
    const optimum = minimise(this.slacks, this.slackOf({ variables, coefficients, bound: 0 }));
    const point = optimum && this.extremeUnder(optimum, { variables, coefficients });
    return point && this.sides.every((side) => slackAt(side, point) >= 0) ? point : undefined;
  }

  private extremeUnder({ tight }: Optimum, { variables, coefficients }: Direction): Point | undefined {
    const few = tight.map((side) => withRelation(this.sides[side], '<='));
    const extreme = Simplex.of(few, this.start.length)?.extreme(variables, coefficients);
    return extreme?.[0] === 0 ? undefined : extreme;
  }

  /** Whether one of the system's inequalities is surely needed, or surely stays clear of the closure. */
  roleOf(inequality: Constraint): 'needed' | 'slack' | undefined {
    const own = this.sides.indexOf(inequality);
    if (own < 0) return undefined;
    const [room, ...slope] = this.slacks[own];
    // Moved outwards, it still keeps the search bounded.
    const loosened = this.slacks.map((row, side) => (side === own ? [2 * room + 1, ...slope] : row));
    const optimum = minimise(loosened, this.slacks[own]);
    if (!optimum) return undefined;
    const used = -slope.reduce((sum, entry, i) => sum + entry * optimum.step[i], 0);
    if (used < room) {
      const extreme = this.extremeUnder(optimum, inequality);
      return extreme && slackAt(inequality, extreme) > 0 ? 'slack' : undefined;
    }
    const share = (1 + room / used) / 2;
    const beyond = [
      FINE_DENOMINATOR,
      ...this.start.map((value, i) => Math.round((value + share * optimum.step[i]) * FINE_DENOMINATOR) + 0),
    ];
    const others = this.sides.filter((_, side) => side !== own);
    return beyond.every(Number.isSafeInteger) && !holdsAt(inequality, beyond) && allHoldAt(others, beyond)
      ? 'needed'
      : undefined;
  }
}

/** Lowers the `goal` row as far as the slacks allow, by the simplex method. Undefined if it finds no end. */
function minimise(slacks: readonly (readonly number[])[], goal: readonly number[]): Optimum | undefined {
  const { length } = goal;
  // Slacks go by their index, and the variables, which are free, by negative numbers.
  const columns = goal.map((_, column) => -column);
  const basics = [...slacks.keys()];
  const rows = [...slacks, goal].map((row) => [...row]);
  const objective = rows[slacks.length];
  for (let pivots = 0; pivots < 20 * length; pivots++) {
    spend(rows.length * length);
    let column = 0;
    let steepest = NEGLIGIBLE;
    for (let k = 1; k < length; k++) {
      const gain = columns[k] < 0 ? Math.abs(objective[k]) : -objective[k];
      if (gain > steepest) [column, steepest] = [k, gain];
    }
    if (column === 0) {
      const step = goal.slice(1).map(() => 0);
      basics.forEach((basic, i) => basic < 0 && (step[-basic - 1] = rows[i][0]));
      return { step, tight: columns.slice(1).filter((side) => side >= 0) };
    }
    let blocking = -1;
    let nearest = Infinity;
    for (let i = 0; i < basics.length; i++) {
      const fall = rows[i][column] * Math.sign(objective[column]);
      if (basics[i] >= 0 && fall > NEGLIGIBLE && rows[i][0] / fall < nearest)
        [blocking, nearest] = [i, rows[i][0] / fall];
    }
    if (blocking < 0) return undefined;
    pivot(rows, blocking, column);
    [basics[blocking], columns[column]] = [columns[column], basics[blocking]];
  }
  return undefined;
}

function pivot(rows: readonly number[][], index: number, column: number): void {
  const solved = rows[index];
  const divisor = -solved[column];
  solved[column] = -1;
  for (let k = 0; k < solved.length; k++) solved[k] /= divisor;
  for (const row of rows) {
    if (row === solved) continue;
    const factor = row[column];
    row[column] = 0;
    for (let k = 0; k < row.length; k++) row[k] += factor * solved[k];
  }
}
