// Cubes of grid points within an integer set. The hull of two cubes has grid points all the way from one to the other,
// which limits how far apart two sets can be and still merge.

import { unmetered } from '../../numbers/budget';
import { hashWith } from '../../numbers/hash';
import { add, floorDiv, mul, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { multiplied, weightedSum } from '../../numbers/vector';
import { blankBounds, widened, type Bounds } from '../bounds';
import { slackAt, valueAt } from '../constraint';
import type { Grid, Guess } from './grid';
import type { Relaxation } from './relaxation';

/** What this file needs of an `IntegerSet`. */
interface GridSet {
  readonly relaxation: Relaxation;
  readonly grid: Grid;
  readonly sample: Point;
  inside: Inside | undefined;
}

/** The points that lie up to `side` steps from the corner along each vector of a grid's basis. */
export interface Cube {
  readonly corner: Point;
  readonly side: number;
  /** Of the relaxation's constraints at the corner, in doubles. */
  readonly slacks: readonly number[];
}

const LONGEST_SIDE = 1024;
const MOST_CORNERS = 32;
const FEW_POINTS = 8;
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
        addIfNew(found, cube);
        hasPoint = true;
        if (cube.side > 0 || !this.hasCell) break;
      }
    }
    if (!this.hasCell) this.addNeighbours(found);
    return found;
  }

  /** Rounding finds few points of a thin set, and those that lie together differ in the residues that probes need. */
  private addNeighbours(found: Cube[]): void {
    const { basis } = this.set.grid;
    const steps = basis
      .slice(0, FEW_POINTS)
      .flatMap((vector, i) => [
        vector,
        ...basis.slice(0, i).flatMap((other) => [1, -1].map((sign) => weightedSum(1, vector, sign, other))),
      ]);
    for (let at = 0; at < found.length && found.length < FEW_POINTS; at++)
      for (const step of steps)
        for (const sign of [1, -1]) addIfNew(found, this.cubeAt(weightedSum(1, found[at].corner, sign, step)));
  }

  /** The largest with this corner, which must be a point of the grid. */
  private cubeAt(corner: Point): Cube | undefined {
    const { system } = this.set.relaxation;
    const slacks = blankBounds(system.length);
    let side = LONGEST_SIDE;
    for (let i = 0; i < system.length; i++) {
      const slack = slackAt(system[i], corner);
      if (slack < 0) return undefined;
      slacks[i] = Number(slack);
      if (mul(side, this.rises[i]) > slack) side = Number(floorDiv(slack, this.rises[i]));
    }
    return { corner, side, slacks };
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

function addIfNew(found: Cube[], cube: Cube | undefined): void {
  if (
    cube &&
    found.length < 2 * MOST_CORNERS &&
    !found.some(({ corner }) => corner.every((entry, k) => entry === cube.corner[k]))
  )
    found.push(cube);
}

function meanOf(points: readonly Guess[]): Guess {
  return (points.at(0) ?? []).map((_, k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
}
