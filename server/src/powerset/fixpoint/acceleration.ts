// Many rounds of a cycle as one rule, where each round moves by the same vector.
//
// If a convex system holds at v and at v + (k − 1)·Δ, it holds at each step between, and so do congruences that hold at
// v + Δ too. So it is enough to find one Δ for all the variables of the cycle, the local ones with them.

import {
  constraintOf,
  isCongruence,
  relocated,
  roundInwards,
  valueAt,
  type Constraint,
  type System,
} from '../../domains/constraint';
import { compare, congruence, excessOf, scaled, sumOf, variableForm, ZERO } from '../../domains/linear';
import type { Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { composed, pointIn, simplified } from './images';
import { moved, movingBy, upTo, type Rule } from './rules';

/** Attempts to learn that may fail for each that succeeds. Beyond that they get ever rarer. */
const FAILURES_PER_SUCCESS = 4;

/** A cycle with more moves by an amount that depends on where it starts. */
const MOST_TRANSLATIONS = 32;

const MOST_QUOTIENTS = 3;

/** A way round from an unknown to itself, with the translations that it has been seen to make. */
export class Cycle {
  readonly repetitions: Rule[] = [];
  /** How often it has taken too long. */
  overruns = 0;
  private asked = 0;
  private failed = 0;

  private constructor(
    private readonly parts: readonly Rule[],
    /** Without strict constraints. */
    private readonly round: Rule,
  ) {}

  /** Undefined if it never moves by the same vector three times in a row. */
  static through(parts: readonly Rule[]): Cycle | undefined {
    const round = composed(parts, true);
    const cycle = round && new Cycle(parts, { ...round, system: round.system.map(roundInwards) });
    return cycle?.translationFrom([], false) && cycle;
  }

  /** A new repetition that can start within a set. */
  learnFrom(start: System): Rule | undefined {
    const isPowerOfTwo = (++this.asked & (this.asked - 1)) === 0;
    if (this.repetitions.length === MOST_TRANSLATIONS) return undefined;
    if (this.failed > FAILURES_PER_SUCCESS * (1 + this.repetitions.length) && !isPowerOfTwo) return undefined;
    const found = this.translationFrom(start, true) ?? this.translationFrom(start, false);
    const repetition = found && this.repetitionBy(found);
    const isNew = repetition && !this.repetitions.some(({ shift }) => String(shift) === String(repetition.shift));
    if (isNew) this.repetitions.push(repetition);
    else this.failed++;
    return isNew ? repetition : undefined;
  }

  /** A solution v, and after it a Δ other than zero that serves for three rounds, or for ever. */
  private translationFrom(start: System, isEndless: boolean): Point | undefined {
    const { head, system, width } = this.round;
    const { arity } = head;
    const later = system.map((constraint): Constraint => {
      const change = { ...excessOf(relocated(constraint, (own) => width + own)), constant: 0 };
      if (isCongruence(constraint)) return congruence(change, ZERO, constraint.modulus as Int);
      if (isEndless || constraint.relation === '=') return compare(change, constraint.relation, ZERO);
      return compare(sumOf(excessOf(constraint), 1, scaled(change, 2)), '<=', ZERO);
    });
    const followsOn = upTo(arity).flatMap((i) => [
      constraintOf([width + i, width + arity + i], [1, -1], '=', 0),
      constraintOf([i, arity + i, width + i], [1, -1, -1], '=', 0),
    ]);
    const all = [...system, ...moved(start, (own) => arity + own), ...later, ...followsOn];
    const moves = (point: readonly Int[] | undefined): boolean =>
      upTo(arity).some((i) => point && point[1 + width + i] !== 0);
    let point = pointIn(all, 2 * width, true);
    for (let side = 0; point && !moves(point) && side < 2 * arity; side++)
      point =
        pointIn([...all, constraintOf([width + (side >> 1)], [side & 1 ? 1 : -1], '<=', -1)], 2 * width, true) ?? point;
    return moves(point) ? point : undefined;
  }

  /** Its local variables are the rounds that follow the first, and the variables of the first round. */
  private repetitionBy(found: Point): Rule | undefined {
    const { head, width } = this.round;
    const { arity } = head;
    const delta = found.slice(1 + width);
    // Many quotients would split each image into residues. So the remainders that Δ keeps stay as they are at v.
    const isKept = (own: Constraint): boolean =>
      width - 2 * arity > MOST_QUOTIENTS &&
      own.relation === '<=' &&
      (own.variables.at(-1) ?? 0) >= 2 * arity &&
      valueAt(own, [0, ...delta]) === 0;
    const system = this.round.system.map((own) =>
      isKept(own) ? constraintOf(own.variables, own.coefficients, '=', valueAt(own, found)) : own,
    );
    const shift = delta.slice(0, arity);
    const [more, firstEnd] = [variableForm(width), width + 1];
    const first = moved([...system, ...movingBy(shift)], (own) => (own < arity ? firstEnd + own : own));
    const last = system.flatMap((constraint, at) => {
      const rise = constraint.relation === '=' ? 0 : valueAt(constraint, [0, ...delta]);
      return rise > 0 ? compare(sumOf(excessOf(first[at]), 1, scaled(more, rise)), '<=', ZERO) : [];
    });
    const ends = shift.map((step, i) =>
      compare(variableForm(i), '=', sumOf(variableForm(firstEnd + i), 1, scaled(more, step))),
    );
    const all = [...first, ...last, ...ends, compare(more, '>=', ZERO)];
    return simplified({ head, body: [head], system: all, width: firstEnd + arity, parts: this.parts, shift }, true);
  }
}
