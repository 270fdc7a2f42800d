// One shape less a union of others.

import { meets, widened } from '../../domains/bounds';
import { shapeMinus, shapesOverlap } from '../../domains/inclusion';
import { spend } from '../../numbers/budget';
import { sharedPart } from '../index/nearness';
import type { Disjunct, Manager } from '../manager';

interface Region<Shape extends object> {
  readonly disjunct: Disjunct<Shape>;
  /** Those that may still meet it. */
  readonly obstacles: readonly Disjunct<Shape>[];
}

/**
 * Disjoint pieces that make up the part of `start` outside the obstacles. Each piece is cut by the
 * obstacle that seems to take most of it, and hands on to its parts only those whose bounds meet theirs.
 */
export function piecesAvoiding<Shape extends object>(
  manager: Manager<Shape>,
  start: Disjunct<Shape>,
  around: readonly Disjunct<Shape>[],
): Disjunct<Shape>[] {
  const { domain } = manager;
  const free: Disjunct<Shape>[] = [];
  const open: Region<Shape>[] = [{ disjunct: start, obstacles: around }];
  for (let region = open.pop(); region; region = open.pop()) {
    const { shape, bounds } = region.disjunct;
    spend(4 * bounds.length * region.obstacles.length);
    const reach = widened(bounds, 0);
    const near = region.obstacles
      .filter((obstacle) => meets(reach, obstacle.bounds))
      .map((obstacle) => ({ obstacle, share: sharedPart(bounds, obstacle.bounds) }))
      .sort((a, b) => b.share - a.share)
      .map(({ obstacle }) => obstacle);
    const first = near.findIndex((obstacle) => shapesOverlap(domain, shape, obstacle.shape));
    if (first < 0) {
      free.push(region.disjunct);
      continue;
    }
    const obstacles = near.slice(first + 1);
    const pieces = shapeMinus(domain, shape, near[first].shape, manager.prefersCuts);
    for (const piece of pieces.reverse()) open.push({ disjunct: manager.disjunctOf(piece), obstacles });
  }
  return free;
}
