import { spend } from '../../numbers/budget';
import { abs, divExact, gcd, mul, neg, sign, type Int } from '../../numbers/int';
import { pointOf, type Point, type Ratio } from '../../numbers/rational';
import { combine, makePrimitive, negated, weightedSum, zeros, type Vector } from '../../numbers/vector';
import { inequalitiesOf, type Constraint, type System } from '../constraint';

// A row [d, c, a₀, a₁, …] says: basic variable = (c + Σ aᵢ · column variable i) / d, with d > 0.
const DENOMINATOR = 0;
const CONSTANT = 1;
const FIRST_COLUMN = 2;

/** After this many pivots that gain nothing, Bland's rule takes over, and cannot cycle. */
const STALL_LIMIT = 12;

/**
 * An exact simplex dictionary for a satisfiable system. Variables below `dimension` are free.
 * Variable `dimension` is the room ε, between 0 and 1, that strict constraints leave, and the rest
 * are slacks. Rows are never changed in place, so a copy is cheap.
 */
export class Simplex {
  private constructor(
    private readonly dimension: number,
    private readonly columns: number[],
    private readonly basics: number[],
    private readonly rows: Vector[],
    /** Of the basis, without its sign. Each row is whole over it. */
    private determinant: Int = 1,
  ) {}

  static of(constraints: System, dimension: number): Simplex | undefined {
    const belowOne = zeros(FIRST_COLUMN + dimension + 1);
    belowOne[DENOMINATOR] = belowOne[CONSTANT] = 1;
    belowOne[FIRST_COLUMN + dimension] = -1;
    const columns = Array.from({ length: dimension + 1 }, (_, variable) => variable);
    return new Simplex(dimension, columns, [dimension + 1], [belowOne]).with(constraints);
  }

  /** The system with more constraints, if it still has a point. */
  with(constraints: System): Simplex | undefined {
    const next = this.copy();
    for (const constraint of constraints)
      if (!inequalitiesOf(constraint).every((half) => next.add(half))) return undefined;
    const room = next.push(next.rowOf([this.dimension], [1], 0));
    next.raise(room, () => next.rows[room][CONSTANT] > 0);
    next.basics.pop();
    return (next.rows.pop() as Vector)[CONSTANT] > 0 ? next : undefined;
  }

  /** A point that satisfies every constraint, the strict ones too. */
  point(): Point {
    return this.entriesIn(CONSTANT);
  }

  /** A point where a linear form is greatest, or a ray along which it grows. Any point beyond `limit` will do. */
  extreme(variables: readonly number[], coefficients: Vector, limit?: Int): Vector {
    const work = this.copy();
    const objective = work.push(work.rowOf(variables, coefficients, 0));
    const beyondLimit = (): boolean =>
      limit !== undefined && work.rows[objective][CONSTANT] > mul(limit, work.rows[objective][DENOMINATOR]);
    const column = work.raise(objective, beyondLimit);
    if (column === undefined) return work.point();
    const ray = [0, ...work.entriesIn(column).slice(1)];
    return makePrimitive(work.rows[objective][column] > 0 ? ray : negated(ray));
  }

  /** How the free variables depend on a column, in homogeneous form. */
  private entriesIn(column: number): Point {
    const entries = new Array<Ratio>(this.dimension).fill({ numerator: 0, denominator: 1 });
    const own = this.columns[column - FIRST_COLUMN];
    if (column >= FIRST_COLUMN && own < this.dimension) entries[own] = { numerator: 1, denominator: 1 };
    this.basics.forEach((variable, i) => {
      if (variable < this.dimension)
        entries[variable] = { numerator: this.rows[i][column], denominator: this.rows[i][DENOMINATOR] };
    });
    spend(20 * this.dimension);
    return makePrimitive([...pointOf(entries)]);
  }

  private copy(): Simplex {
    spend(this.rows.length + this.columns.length + 20);
    return new Simplex(this.dimension, [...this.columns], [...this.basics], [...this.rows], this.determinant);
  }

  private push(row: Vector): number {
    this.basics.push(this.columns.length + this.rows.length);
    return this.rows.push(row) - 1;
  }

  /** constant + Σ coefficient · variable, in terms of the columns. */
  private rowOf(variables: readonly number[], coefficients: Vector, constant: Int): Vector {
    let row = zeros(FIRST_COLUMN + this.columns.length);
    row[DENOMINATOR] = 1;
    row[CONSTANT] = constant;
    spend(4 * row.length * (variables.length + 1));
    variables.forEach((variable, i) => {
      const basic = this.basics.indexOf(variable);
      const term = basic >= 0 ? this.rows[basic].slice() : zeros(row.length);
      if (basic < 0) term[DENOMINATOR] = term[FIRST_COLUMN + this.columns.indexOf(variable)] = 1;
      const denominator = term[DENOMINATOR];
      term[DENOMINATOR] = 0;
      row = combine(denominator, row, mul(coefficients[i], row[DENOMINATOR]), term);
    });
    return row;
  }

  /** Adds an inequality's slack, and raises it to zero. False if it cannot get there. */
  private add({ variables, coefficients, relation, bound }: Constraint): boolean {
    const slack = this.push(
      relation === '<'
        ? this.rowOf([...variables, this.dimension], [...negated(coefficients), -1], bound)
        : this.rowOf(variables, negated(coefficients), bound),
    );
    const satisfied = (): boolean => this.rows[slack][CONSTANT] >= 0;
    const unboundedColumn = this.raise(slack, satisfied);
    if (unboundedColumn === undefined) return satisfied();
    this.pivot(slack, unboundedColumn);
    return true;
  }

  /** Raises a row until `done` or its maximum. Returns the column along which it is unbounded, if so. */
  private raise(objective: number, done: () => boolean): number | undefined {
    let stalls = 0;
    while (!done()) {
      const column = this.entering(this.rows[objective], stalls > STALL_LIMIT);
      if (column === undefined) break;
      const blocking = this.leaving(column, sign(this.rows[objective][column]), objective);
      if (blocking === undefined) return column;
      stalls = this.rows[blocking][CONSTANT] === 0 ? stalls + 1 : 0;
      this.pivot(blocking, column);
    }
    return undefined;
  }

  private entering(objective: Vector, bland: boolean): number | undefined {
    let best: number | undefined;
    for (let column = FIRST_COLUMN; column < objective.length; column++) {
      const variable = this.columns[column - FIRST_COLUMN];
      if (objective[column] !== 0 && variable < this.dimension) return column;
      if (objective[column] <= 0) continue;
      if (
        best === undefined ||
        (bland ? variable < this.columns[best - FIRST_COLUMN] : objective[column] > objective[best])
      )
        best = column;
    }
    return best;
  }

  /** The row that first reaches zero as a column moves in `direction`. */
  private leaving(column: number, direction: number, objective: number): number | undefined {
    spend(4 * this.rows.length);
    let best: number | undefined;
    for (let i = 0; i < this.rows.length; i++) {
      const row = this.rows[i];
      if (i === objective || this.basics[i] < this.dimension || sign(row[column]) !== -direction) continue;
      if (best !== undefined) {
        const own = mul(row[CONSTANT], abs(this.rows[best][column]));
        const least = mul(this.rows[best][CONSTANT], abs(row[column]));
        if (own > least || (own === least && this.basics[i] > this.basics[best])) continue;
      }
      best = i;
    }
    return best;
  }

  /**
   * A large factor that all entries of a row will share after a pivot, given its denominator and the pivot row's.
   * The row is whole over the new determinant (Bareiss), which spares the long divisions of a search for it.
   */
  private knownFactor(own: Int, pivotal: Int): bigint | undefined {
    if (typeof own === 'number' || typeof pivotal === 'number') return undefined;
    const product = mul(own, pivotal);
    const factor = divExact(product, gcd(product, this.determinant));
    return typeof factor === 'bigint' && mul(factor, factor) > own ? factor : undefined;
  }

  private pivot(index: number, column: number): void {
    const old = this.rows[index];
    // Solve the row for the column's variable; the basic variable takes its place.
    const solved = old[column] > 0 ? negated(old) : old.slice();
    const denominator = abs(old[column]);
    solved[column] = neg(solved[DENOMINATOR]);
    solved[DENOMINATOR] = 0;
    for (let i = 0; i < this.rows.length; i++) {
      const row = this.rows[i];
      if (i === index || row[column] === 0) continue;
      spend(4 * row.length);
      const known = this.knownFactor(row[DENOMINATOR], old[DENOMINATOR]);
      const divisor = known ? 1 : gcd(row[column], denominator);
      const factor = divExact(row[column], divisor);
      const substituted = weightedSum(divExact(denominator, divisor), row, factor, solved);
      substituted[column] = mul(factor, solved[column]);
      this.rows[i] = known ? substituted.map((entry) => divExact(entry, known)) : makePrimitive(substituted);
    }
    this.determinant = divExact(mul(this.determinant, denominator), old[DENOMINATOR]);
    solved[DENOMINATOR] = denominator;
    this.rows[index] = solved;
    [this.basics[index], this.columns[column - FIRST_COLUMN]] = [
      this.columns[column - FIRST_COLUMN],
      this.basics[index],
    ];
  }
}
