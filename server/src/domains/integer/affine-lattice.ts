// The least affine lattice around some integer points, as congruences and equalities (Granger).

import { spend } from '../../numbers/budget';
import { abs, divExact, gcd, mod, mul, neg, sign, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { divided, dot, makePrimitive, multiplied, unitVector, weightedSum, type Vector } from '../../numbers/vector';
import { fromRow, TRUE, type Constraint } from '../constraint';
import { congruenceOfRow } from '../linear';
import { gathered, nearestQuotient } from './lattice';

/**
 * A row r stands for r·(1, x). On the lattice each of `fixed` is 0, and each of `periodic` is a multiple of `modulus`.
 * Together they are one row for each variable, and generate all that is so.
 */
export class AffineLattice {
  private constructor(
    private readonly fixed: readonly Vector[],
    private readonly periodic: readonly Vector[],
    private readonly modulus: Int,
  ) {}

  static around(point: Point): AffineLattice {
    const rows = point.slice(1).map((value, variable) => unitVector(point.length, variable + 1).with(0, neg(value)));
    return new AffineLattice(rows, [], 1);
  }

  /** Whether it holds every integer point. */
  get isWhole(): boolean {
    return this.fixed.length === 0 && this.modulus === 1;
  }

  with(point: Point): AffineLattice {
    const { fixed, periodic, modulus } = this;
    spend(10 * point.length ** 2);
    const valueOf = (row: Vector): Int => dot(row, point);
    const broken = fixed.find((row) => valueOf(row) !== 0);
    if (broken) {
      // A direction is gained. The other rows are made to vanish on it, which takes a finer modulus.
      const step = abs(valueOf(broken));
      const levelled = (row: Vector): Int[] =>
        weightedSum(step, row, mul(neg(valueOf(row)), sign(valueOf(broken))), broken);
      return AffineLattice.reduced(
        fixed.filter((row) => row !== broken).map((row) => makePrimitive(levelled(row))),
        [...periodic.map(levelled), multiplied(broken, modulus)],
        mul(modulus, step),
      );
    }
    if (periodic.every((row) => mod(valueOf(row), modulus) === 0)) return this;
    const { leader, rest } = gathered(periodic, valueOf);
    const times = divExact(modulus, gcd(valueOf(leader as Vector), modulus));
    return AffineLattice.reduced(fixed, [...rest, multiplied(leader as Vector, times)], modulus);
  }

  /** In Hermite normal form: each row ends with a variable of its own, and has as little as it can of the others. */
  private static reduced(equalities: readonly Vector[], congruences: readonly Vector[], given: Int): AffineLattice {
    let [open, waiting, modulus] = [equalities, congruences, given];
    const fixed: Vector[] = [];
    let periodic: Vector[] = [];
    for (let column = equalities.length + congruences.length; column > 0; column--) {
      spend(10 * column ** 2);
      const at = (row: Vector): Int => row[column];
      const solved = gathered(open, at);
      const pivot = solved.leader;
      if (pivot) {
        const without = (row: Vector): Vector =>
          weightedSum(abs(at(pivot)), row, mul(neg(at(row)), sign(at(pivot))), pivot);
        fixed.push(pivot);
        [open, waiting, periodic] = [solved.rest, waiting.map(without), periodic.map(without)];
        modulus = mul(modulus, abs(at(pivot)));
        continue;
      }
      const { leader, rest } = gathered(waiting, at) as { leader: Vector; rest: Vector[] };
      periodic = [
        ...periodic.map((row) => weightedSum(1, row, neg(nearestQuotient(at(row), at(leader))), leader)),
        leader,
      ];
      waiting = rest;
    }
    const divisor = periodic.flat().reduce<Int>(gcd, modulus);
    return new AffineLattice(
      fixed,
      periodic.map((row) => divided(row, divisor)),
      divExact(modulus, divisor),
    );
  }

  equalities(): Constraint[] {
    return this.fixed.map((row) => fromRow(row, '='));
  }

  /** Those on the first variables come first. */
  congruences(): Constraint[] {
    return this.periodic
      .toReversed()
      .map((row) => congruenceOfRow(row, this.modulus))
      .filter((constraint) => constraint !== TRUE);
  }
}
