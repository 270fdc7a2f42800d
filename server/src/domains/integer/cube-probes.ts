// Points of the join of two integer sets, found from the cubes within them. One in neither set shows the join inexact.

import { spend } from '../../numbers/budget';
import { ceilDiv, mul, sub } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { multiplied, weightedSum, type Vector } from '../../numbers/vector';
import { blankBounds } from '../bounds';
import { allHoldAt, slackAt, type System } from '../constraint';
import { insideOf, spanningPoints, type Cube } from './cubes';
import type { IntegerSet } from './integer-set';

const STAGES = 1024;
/** Where in a gap to look. Towards a larger cube it is easier to round. */
const SHARES = [0.5, 0.1, 0.9];

/** It needs no lattice around the sets: one that holds a cell spans all of its grid. */
export function gapByCubes(a: IntegerSet, b: IntegerSet): Point | undefined {
  const first = insideOf(a);
  const second = insideOf(b);
  if (!first.hasCell) return second.hasCell ? gapByCubes(b, a) : undefined;
  return gapAmong(a, [first.middle], b, [second.middle]) ?? gapAmong(a, first.corners(), b, second.corners());
}

function gapAmong(a: IntegerSet, own: readonly Cube[], b: IntegerSet, other: readonly Cube[]): Point | undefined {
  return gapInCells(a, own, b) ?? gapInCells(b, other, a) ?? gapBetween(a, own, b, other);
}

const isOutside = (point: Point, a: IntegerSet, b: IntegerSet): boolean =>
  !allHoldAt(a.system, point) && !allHoldAt(b.system, point);

/** A cell has a point of every shift of its grid, and so of those that the join has for holding the other set. */
function gapInCells(set: IntegerSet, cubes: readonly Cube[], other: IntegerSet): Point | undefined {
  const { grid, sample } = set;
  if (grid.isWhole || !grid.isSolid || !insideOf(set).hasCell) return undefined;
  for (const point of grid.key === other.grid.key ? [other.sample] : spanningPoints(other)) {
    for (const times of [1, 2]) {
      spend(10 * sample.length * (sample.length + cubes.length * other.system.length));
      const { rest } = grid.divide(multiplied(weightedSum(1, point, -1, sample), times));
      if (rest.every((entry) => entry === 0)) break;
      for (const { corner, side } of cubes) {
        const probe = weightedSum(1, corner, 1, rest);
        if (side > 0 && isOutside(probe, set, other)) return probe;
      }
    }
  }
  return undefined;
}

/** Where the segment between two corners has left one set and not yet entered the other. Doubles only say where to look. */
function gapBetween(a: IntegerSet, own: readonly Cube[], b: IntegerSet, other: readonly Cube[]): Point | undefined {
  const { grid } = a;
  const first = a.relaxation.system;
  const second = b.relaxation.system;
  const ownInSecond: number[][] = [];
  for (const to of other) {
    spend((first.length + second.length) * (own.length + 2 * to.corner.length));
    const inFirst = slacksAt(first, to.corner);
    const toSide = grid.key === b.grid.key ? to.side : 0;
    for (let i = 0; i < own.length; i++) {
      const from = own[i];
      const exit = from.side + toSide > 0 ? exitOf(from.slacks, inFirst) : 1;
      if (exit === 1) continue;
      const entry = 1 - exitOf(to.slacks, (ownInSecond[i] ??= slacksAt(second, from.corner)));
      const end = entry > exit && grid.placeOf(to.corner);
      if (!end) continue;
      const start = grid.placeOf(from.corner) as Vector;
      for (const share of SHARES) {
        spend(4 * start.length * first.length);
        const place = placeBetween(start, from.side, end, toSide, Math.round(STAGES * (exit + share * (entry - exit))));
        const point = place && grid.pointAt(place);
        if (point && isOutside(point, a, b)) return point;
      }
    }
  }
  return undefined;
}

function slacksAt(system: System, point: Point): number[] {
  const slacks = blankBounds(system.length);
  for (let i = 0; i < system.length; i++) slacks[i] = Number(slackAt(system[i], point));
  return slacks;
}

/** At what share of the way a segment has surely left a system, given the slacks at its ends. */
function exitOf(start: readonly number[], end: readonly number[]): number {
  let exit = 1;
  for (let i = 0; i < start.length; i++) if (end[i] < 0) exit = Math.min(exit, (start[i] + 0.5) / (start[i] - end[i]));
  return exit;
}

/** A grid point of the cube at one stage between two cubes, which lies within their hull. */
function placeBetween(
  start: Vector,
  startSide: number,
  end: Vector,
  endSide: number,
  stage: number,
): Vector | undefined {
  if (!(stage > 0 && stage < STAGES)) return undefined;
  const place = weightedSum(STAGES - stage, start, stage, end);
  const side = (STAGES - stage) * startSide + stage * endSide;
  for (let i = 0; i < place.length; i++) {
    const steps = ceilDiv(place[i], STAGES);
    if (sub(mul(steps, STAGES), place[i]) > side) return undefined;
    place[i] = steps;
  }
  return place;
}
