// Points known to lie inside and outside a union, and which half-spaces each is behind. On these, shapes are sets of bits.

import { holdsAt, type System } from '../../domains/constraint';
import { ascending } from '../../domains/minimal-subset';
import { bitsBelow, countCommon, hasBit, isSubset, setBit, type Bits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';

/** Numbers of half-spaces. */
export type HalfSpaces = readonly number[];

export class Evidence {
  /** For each half-space, the inside points that it keeps and the outside points that it cuts off. */
  private readonly keeps: number[][];
  private readonly cuts: number[][];
  private outsideCount = 0;
  readonly inside: Point[] = [];
  readonly all: HalfSpaces;

  /** The half-spaces from `firstNew` on are not the input's own. */
  constructor(
    readonly halfSpaces: System,
    private readonly firstNew: number,
  ) {
    this.keeps = halfSpaces.map(() => []);
    this.cuts = halfSpaces.map(() => []);
    this.all = [...halfSpaces.keys()];
  }

  /** Returns the point's number. */
  addInside(point: Point): number {
    this.note(this.keeps, this.inside.length, point, true);
    return this.inside.push(point) - 1;
  }

  addOutside(point: Point): void {
    this.note(this.cuts, this.outsideCount++, point, false);
  }

  private note(sets: number[][], number: number, point: Point, holding: boolean): void {
    spend(4 * point.length * sets.length);
    for (let halfSpace = 0; halfSpace < sets.length; halfSpace++) {
      if (number % 32 === 0) sets[halfSpace].push(0);
      if (holdsAt(this.halfSpaces[halfSpace], point) === holding) setBit(sets[halfSpace], number);
    }
  }

  halfSpaceKeeps(halfSpace: number, point: number): boolean {
    return hasBit(this.keeps[halfSpace], point);
  }

  keeping(halfSpaces: HalfSpaces, point: number): HalfSpaces {
    spend(2 * halfSpaces.length);
    const kept: number[] = [];
    for (let i = 0; i < halfSpaces.length; i++) if (hasBit(this.keeps[halfSpaces[i]], point)) kept.push(halfSpaces[i]);
    return kept;
  }

  pointsWithin(halfSpaces: HalfSpaces): number[] {
    spend(halfSpaces.length * (1 + (this.inside.length >> 4)));
    const points = bitsBelow(this.inside.length);
    for (const halfSpace of halfSpaces)
      for (let word = 0; word < this.keeps[halfSpace].length; word++) points[word] &= this.keeps[halfSpace][word];
    return points;
  }

  /** Whether the half-spaces together cut off every outside point. */
  enclose(halfSpaces: HalfSpaces): boolean {
    const { cuts, outsideCount } = this;
    let steps = 0;
    let left = 0;
    // The latest points are the closest to the union, and so the likeliest to be left.
    for (let word = (outsideCount - 1) >> 5; word >= 0 && left === 0; word--) {
      left = word < outsideCount >> 5 ? -1 : ~(-1 << (outsideCount & 31));
      for (let i = 0; i < halfSpaces.length && left !== 0; i++, steps++) left &= ~cuts[halfSpaces[i]][word];
    }
    spend(2 * steps + 10);
    return left === 0;
  }

  /** A few of some enclosing half-spaces that still enclose, and keep many inside points. New half-spaces come only if they must. */
  fewOf(enclosing: HalfSpaces): HalfSpaces {
    const own = enclosing.filter((halfSpace) => halfSpace < this.firstNew);
    const halfSpaces = own.length === enclosing.length || !this.enclose(own) ? enclosing : own;
    const chosen = this.hittingSet(halfSpaces);
    for (let place = chosen.length - 1; place >= 0; place--) {
      const others = chosen.toSpliced(place, 1);
      const duty = this.leftBy(others);
      if (duty.every((word) => word === 0)) chosen.splice(place, 1);
      else chosen[place] = this.loosest(halfSpaces, duty, this.pointsWithin(others), chosen[place]);
    }
    return chosen.sort(ascending);
  }

  private leftBy(halfSpaces: HalfSpaces): number[] {
    spend(halfSpaces.length * (1 + (this.outsideCount >> 4)));
    const left = bitsBelow(this.outsideCount);
    for (const halfSpace of halfSpaces)
      for (let word = 0; word < this.cuts[halfSpace].length; word++) left[word] &= ~this.cuts[halfSpace][word];
    return left;
  }

  /** Greedy. A half-space's count can only fall, so one whose old count is beaten is not counted again. */
  private hittingSet(halfSpaces: HalfSpaces): number[] {
    const chosen: number[] = [];
    const counts = halfSpaces.map(() => this.outsideCount);
    for (;;) {
      const left = this.leftBy(chosen);
      let [best, most] = [-1, 0];
      for (let i = 0; i < halfSpaces.length; i++) {
        if (counts[i] <= most) continue;
        spend(4 * left.length);
        counts[i] = countCommon(left, this.cuts[halfSpaces[i]]);
        if (counts[i] > most) [best, most] = [i, counts[i]];
      }
      if (best < 0) return chosen;
      chosen.push(halfSpaces[best]);
    }
  }

  /** The half-space that cuts off all of `duty` and keeps the most of `points`. */
  private loosest(halfSpaces: HalfSpaces, duty: Bits, points: Bits, current: number): number {
    spend(8 * halfSpaces.length);
    let [best, most] = [current, countCommon(points, this.keeps[current])];
    for (const halfSpace of halfSpaces) {
      const kept = isSubset(duty, this.cuts[halfSpace]) ? countCommon(points, this.keeps[halfSpace]) : -1;
      if (kept > most) [best, most] = [halfSpace, kept];
    }
    return best;
  }
}
