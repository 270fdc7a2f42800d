// Points known to lie inside and outside a union, and which walls each is behind. On these, shapes are sets of bits.

import { holdsAt, type System } from '../../domains/constraint';
import { ascending } from '../../domains/minimal-subset';
import { bitsBelow, countCommon, hasBit, isSubset, setBit, type Bits } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';

/** Numbers of walls. */
export type Walls = readonly number[];

export class Evidence {
  /** For each wall, the inside points that it keeps and the outside points that it cuts off. */
  private readonly keeps: number[][];
  private readonly cuts: number[][];
  private outsideCount = 0;
  readonly inside: Point[] = [];
  readonly all: Walls;

  /** The walls from `firstNew` on are not the input's own. */
  constructor(
    readonly walls: System,
    private readonly firstNew: number,
  ) {
    this.keeps = walls.map(() => []);
    this.cuts = walls.map(() => []);
    this.all = [...walls.keys()];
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
    for (let wall = 0; wall < sets.length; wall++) {
      if (number % 32 === 0) sets[wall].push(0);
      if (holdsAt(this.walls[wall], point) === holding) setBit(sets[wall], number);
    }
  }

  wallKeeps(wall: number, point: number): boolean {
    return hasBit(this.keeps[wall], point);
  }

  keeping(walls: Walls, point: number): Walls {
    spend(2 * walls.length);
    const kept: number[] = [];
    for (let i = 0; i < walls.length; i++) if (hasBit(this.keeps[walls[i]], point)) kept.push(walls[i]);
    return kept;
  }

  pointsWithin(walls: Walls): number[] {
    spend(walls.length * (1 + (this.inside.length >> 4)));
    const points = bitsBelow(this.inside.length);
    for (const wall of walls)
      for (let word = 0; word < this.keeps[wall].length; word++) points[word] &= this.keeps[wall][word];
    return points;
  }

  /** Whether the walls together cut off every outside point. */
  enclose(walls: Walls): boolean {
    const { cuts, outsideCount } = this;
    let steps = 0;
    let left = 0;
    // The latest points are the closest to the union, and so the likeliest to be left.
    for (let word = (outsideCount - 1) >> 5; word >= 0 && left === 0; word--) {
      left = word < outsideCount >> 5 ? -1 : ~(-1 << (outsideCount & 31));
      for (let i = 0; i < walls.length && left !== 0; i++, steps++) left &= ~cuts[walls[i]][word];
    }
    spend(2 * steps + 10);
    return left === 0;
  }

  /** A few of some enclosing walls that still enclose, and keep many inside points. New walls come only if they must. */
  fewOf(enclosing: Walls): Walls {
    const own = enclosing.filter((wall) => wall < this.firstNew);
    const walls = own.length === enclosing.length || !this.enclose(own) ? enclosing : own;
    const chosen = this.hittingSet(walls);
    for (let place = chosen.length - 1; place >= 0; place--) {
      const others = chosen.toSpliced(place, 1);
      const duty = this.leftBy(others);
      if (duty.every((word) => word === 0)) chosen.splice(place, 1);
      else chosen[place] = this.loosest(walls, duty, this.pointsWithin(others), chosen[place]);
    }
    return chosen.sort(ascending);
  }

  private leftBy(walls: Walls): number[] {
    spend(walls.length * (1 + (this.outsideCount >> 4)));
    const left = bitsBelow(this.outsideCount);
    for (const wall of walls)
      for (let word = 0; word < this.cuts[wall].length; word++) left[word] &= ~this.cuts[wall][word];
    return left;
  }

  /** Greedy. A wall's count can only fall, so one whose old count is beaten is not counted again. */
  private hittingSet(walls: Walls): number[] {
    const chosen: number[] = [];
    const counts = walls.map(() => this.outsideCount);
    for (;;) {
      const left = this.leftBy(chosen);
      let [best, most] = [-1, 0];
      for (let i = 0; i < walls.length; i++) {
        if (counts[i] <= most) continue;
        spend(4 * left.length);
        counts[i] = countCommon(left, this.cuts[walls[i]]);
        if (counts[i] > most) [best, most] = [i, counts[i]];
      }
      if (best < 0) return chosen;
      chosen.push(walls[best]);
    }
  }

  /** The wall that cuts off all of `duty` and keeps the most of `points`. */
  private loosest(walls: Walls, duty: Bits, points: Bits, current: number): number {
    spend(8 * walls.length);
    let [best, most] = [current, countCommon(points, this.keeps[current])];
    for (const wall of walls) {
      const kept = isSubset(duty, this.cuts[wall]) ? countCommon(points, this.keeps[wall]) : -1;
      if (kept > most) [best, most] = [wall, kept];
    }
    return best;
  }
}
