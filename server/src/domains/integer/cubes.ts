// Cubes of grid points within integer sets. The hull of two cubes has grid points all the way from one to the other,
// which finds gaps between sets without their hull, and limits how far apart two sets can be and still merge.

import { spend, unmetered } from '../../numbers/budget';
import { hashWith } from '../../numbers/hash';
import { add, ceilDiv, floorDiv, mul, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { multiplied, weightedSum, type Vector } from '../../numbers/vector';
import { widened, type Bounds } from '../bounds';
import { allHoldAt, slackAt, valueAt, type System } from '../constraint';
import type { Grid, Guess } from './grid';
import type { Relaxation } from './relaxation';

/** What this file needs of an `IntegerSet`. */
interface GridSet {
  readonly relaxation: Relaxation;
  readonly grid: Grid;
  readonly system: System;
  readonly sample: Point;
  inside: Inside | undefined;
}

/** The points that lie up to `side` steps from the corner along each vector of a grid's basis. */
export interface Cube {
  readonly corner: Point;
  readonly side: number;
}

/** A power of two. It is also the number of stages between two cubes. */
const LONGEST_SIDE = 1024;
const MOST_CORNERS = 32;
/** In cells, from the outline towards the sample. */
const RETREATS = [0, 1, 2, 4, 8, 16, 64];

/** What is known of a set's inside. It takes a few passes over the set's constraints, and is not charged. */
export class Inside {
  /** The largest of a few cubes near the middle. */
  readonly middle: Cube;
  /** Where any set that merges with this one has a point. */
  readonly reach: Bounds;
  /** The same, of a set that holds a cell too. */
  readonly nextDoor: Bounds;
  /** Equal for two shifts of one grid that together make a grid. */
  readonly halfShift: number;
  /** For each constraint, how much a cell rises above its corner. */
  private readonly rises: readonly Int[];
  private foundCorners: readonly Cube[] | undefined;

  constructor(private readonly set: GridSet) {
    const { grid, relaxation, sample } = set;
    const bounds = relaxation.bounds();
    this.rises = relaxation.system.map((constraint) =>
      grid.basis.reduce<Int>((sum, vector) => {
        const rise = valueAt(constraint, vector);
        return rise > 0 ? add(sum, rise) : sum;
      }, 0),
    );
    this.middle = [...relaxation.guesses().slice(-1), meanOf(relaxation.isCheap ? [] : relaxation.outline())]
      .flatMap((guess) => this.cubeAround(guess) ?? [])
      .reduce((best, cube) => (cube.side > best.side ? cube : best), this.cubeAt(sample) as Cube);
    const { corner, side } = this.middle;
    const grown = (margin: (variable: number, value: number) => number): Bounds =>
      widened(
        bounds.map((value, at) => value + (at & 1 ? 1 : -1) * margin(at >> 1, value)),
        0.5,
      );
    this.nextDoor = grown((variable) => grid.extentOf(variable));
    // The hull of the cube and a point has a cell at 1 / side of the way from that point. Unless the partner is next door, it is in this set.
    this.reach = grown((variable, value) =>
      side < 2 || !grid.isSolid
        ? Infinity
        : (1.01 * (Math.abs(value - Number(corner[variable + 1])) + side * grid.extentOf(variable))) / (side - 1) ||
          Infinity,
    );
    this.halfShift = grid.isWhole
      ? 0
      : grid
          .divide(multiplied(grid.origin, 2).with(0, 0))
          .rest.reduce<number>((hash, entry) => hashWith(hash, Number(entry)), 0);
  }

  get hasCell(): boolean {
    return this.middle.side > 0 && this.set.grid.basis.length > 0;
  }

  /** The middle one, then the points and the cells that lie nearest to the outline. */
  corners(): readonly Cube[] {
    return (this.foundCorners ??= unmetered(() => this.findCorners()));
  }

  private findCorners(): Cube[] {
    const { grid, relaxation } = this.set;
    const outline = relaxation.outline();
    const stride = Math.max(1, outline.length / MOST_CORNERS);
    const target = this.middle.corner.map(Number);
    const found = [this.middle];
    for (let at = 0; at < outline.length; at += stride) {
      const start = outline[Math.floor(at)];
      const cells = start.reduce(
        (most, value, k) => (k > 0 ? Math.max(most, Math.abs(value - target[k]) / (grid.extentOf(k - 1) || 1)) : 0),
        0,
      );
      let hasPoint = false;
      for (const retreat of RETREATS) {
        if (retreat >= cells) break;
        const point = grid.near(start.map((value, k) => value + (retreat / cells) * (target[k] - value)));
        const cube = point && this.cubeAt(point);
        if (!cube || (hasPoint && cube.side === 0)) continue;
        if (!found.some(({ corner }) => corner.every((entry, k) => entry === point[k]))) found.push(cube);
        hasPoint = true;
        if (cube.side > 0 || !this.hasCell) break;
      }
    }
    return found;
  }

  /** The largest with this corner, which must be a point of the grid. */
  private cubeAt(corner: Point): Cube | undefined {
    const { system } = this.set.relaxation;
    let side = LONGEST_SIDE;
    for (let i = 0; i < system.length; i++) {
      const slack = slackAt(system[i], corner);
      if (slack < 0) return undefined;
      if (mul(side, this.rises[i]) > slack) side = Number(floorDiv(slack, this.rises[i]));
    }
    return { corner, side };
  }

  private cubeAround(centre: Guess): Cube | undefined {
    const { grid } = this.set;
    const point = centre.length > 0 ? grid.near(centre) : undefined;
    const cube = point && this.cubeAt(point);
    if (!cube) return undefined;
    const back = Math.max(1, Math.floor(cube.side / 2));
    const centred = this.cubeAt(
      grid.basis.reduce((corner, vector) => weightedSum(1, corner, -back, vector), cube.corner),
    );
    return centred && centred.side > cube.side ? centred : cube;
  }
}

export function insideOf(set: GridSet): Inside {
  return (set.inside ??= unmetered(() => new Inside(set)));
}

/** A corner of its middle cube and those next to it, which span its grid if that cube has a cell. */
export function spanningPoints(set: GridSet): Point[] {
  const { corner, side } = insideOf(set).middle;
  return [corner, ...(side > 0 ? set.grid.basis : []).map((vector) => weightedSum(1, corner, 1, vector))];
}

function meanOf(points: readonly Guess[]): Guess {
  return (points.at(0) ?? []).map((_, k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
}

/**
 * Where a set holds a cell, its hull has a point of every shift of its grid. These are the points there of the shifts
 * that the join has for holding some other points.
 */
export function* probesInCell({ grid }: GridSet, { corner }: Cube, others: readonly Point[]): Generator<Point> {
  for (const other of others) {
    spend(20 * corner.length ** 2);
    const shift = weightedSum(1, other, -1, corner);
    for (const times of [1, 2]) {
      const { rest } = grid.divide(multiplied(shift, times));
      if (rest.every((entry) => entry === 0)) break;
      yield weightedSum(1, corner, 1, rest);
    }
  }
}

/** A cube, with the room that each constraint of two sets leaves at about its centre. */
interface Placed {
  readonly place: Vector;
  readonly side: number;
  readonly slacks: readonly (readonly number[])[];
}

/** A point in neither set, of the first's grid, between one of its cubes and one of the other's. */
export function gapBetweenCubes(sets: readonly GridSet[], cubes: readonly (readonly Cube[])[]): Point | undefined {
  const [{ grid }] = sets;
  const systems = sets.map(({ relaxation }) => relaxation.system);
  const [own, other] = cubes.map((list, at) =>
    list.flatMap(({ corner, side }): Placed | [] => {
      spend(4 * corner.length * (systems[0].length + systems[1].length));
      const place = grid.placeOf(corner);
      const slacks = systems.map((system) => system.map((constraint) => Number(slackAt(constraint, corner))));
      return place ? { place, side: sets[at].grid.key === grid.key ? side : 0, slacks } : [];
    }),
  );
  spend(own.length * other.length * (systems[0].length + systems[1].length));
  for (const from of own) {
    for (const to of other) {
      const exit = exitOf(from.slacks[0], to.slacks[0]);
      const entry = exit < 1 ? 1 - exitOf(to.slacks[1], from.slacks[1]) : 0;
      if (entry <= exit) continue;
      spend(20 * from.place.length * systems[0].length);
      for (const share of [0.5, 0.1, 0.9]) {
        const place = placeBetween(from, to, Math.round(LONGEST_SIDE * (exit + share * (entry - exit))));
        const point = place && grid.pointAt(place);
        if (point && !sets.some(({ system }) => allHoldAt(system, point))) return point;
      }
    }
  }
  return undefined;
}

/** At what share of the way a segment leaves a system, given the slacks at its ends. */
function exitOf(start: readonly number[], end: readonly number[]): number {
  let exit = 1;
  for (let i = 0; i < start.length; i++) if (end[i] < 0) exit = Math.min(exit, start[i] / (start[i] - end[i]));
  return exit;
}

/** A grid point of the cube at one stage between two, which lies within their hull. */
function placeBetween(from: Placed, to: Placed, stage: number): Vector | undefined {
  if (!(stage > 0 && stage < LONGEST_SIDE)) return undefined;
  const corner = weightedSum(LONGEST_SIDE - stage, from.place, stage, to.place);
  const side = (LONGEST_SIDE - stage) * from.side + stage * to.side;
  const place = corner.map((entry) => ceilDiv(entry, LONGEST_SIDE));
  return place.every((steps, i) => sub(mul(steps, LONGEST_SIDE), corner[i]) <= side) ? place : undefined;
}
