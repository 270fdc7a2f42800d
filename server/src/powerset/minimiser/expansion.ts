// Large shapes inside a union. They are guessed from the evidence and checked exactly; a wrong guess adds evidence.

import type { System } from '../../domains/constraint';
import { spend } from '../../numbers/budget';
import { floorDiv, mul } from '../../numbers/int';
import { midpoint, type Point } from '../../numbers/rational';
import { makePrimitive } from '../../numbers/vector';
import { lookupIn } from '../covering';
import type { DisjunctIndex } from '../disjunct-index';
import type { Disjunct } from '../solver';
import type { Evidence, Walls } from './evidence';
import { wallsAround } from './walls';

/** A shape that is proved to lie inside the union. */
export interface Expanded<Shape extends object> {
  readonly walls: Walls;
  readonly disjunct: Disjunct<Shape>;
}

const LOOKUP_COST = 300;
const HALVINGS = 6;
const MOST_VARIABLES_DRAWN = 16;

export class Expansion<Shape extends object> {
  private readonly proved = new Map<string, Expanded<Shape>>();

  /** The walls around the whole union. Every shape has them, so no evidence is spent on what lies beyond. */
  private readonly frame: System;

  /** Any index of the union will do. One of fewer and larger shapes is quicker. */
  constructor(
    readonly evidence: Evidence,
    public union: DisjunctIndex<Shape>,
  ) {
    const { domain } = union.solver;
    this.frame = union
      .shapesAt(union.slots())
      .reduce((walls, shape) => wallsAround(domain, shape, walls), evidence.walls);
  }

  /** The shape of some walls around a point of the union, if it stays inside. If not, the evidence now shows that. */
  checked(walls: Walls, inside: Point): Expanded<Shape> | undefined {
    const key = walls.join();
    if (this.proved.has(key)) return this.proved.get(key);
    const { solver } = this.union;
    const open = solver.domain.fromConstraints(this.systemOf(walls));
    const shape = open && solver.domain.within(open, this.frame);
    if (!shape) throw new Error('Walls around a point have no point.');
    const gap = solver.domain.gapIn(shape, lookupIn(this.union));
    if (gap) this.evidence.addOutside(this.drawnTowards(inside, gap, shape));
    else this.proved.set(key, { walls, disjunct: solver.disjunctOf(shape) });
    return this.proved.get(key);
  }

  /** For a shape of the union whose constraints are among the walls. */
  around(shape: Shape): Expanded<Shape> {
    const { evidence } = this;
    const valid = new Set(wallsAround(this.union.solver.domain, shape, evidence.walls));
    const walls = evidence.all.filter((wall) => valid.has(evidence.walls[wall]));
    while (evidence.enclose(walls)) {
      const expanded = this.checked(evidence.fewOf(walls), this.union.solver.domain.point(shape));
      if (expanded) return expanded;
    }
    throw new Error('The walls of a disjunct let it leave the union.');
  }

  /** The nearer an outside point is to the union, the fewer walls cut it off, and the more it tells. */
  private drawnTowards(inside: Point, gap: Point, shape: Shape): Point {
    const { domain } = this.union.solver;
    let point = gap;
    const moveTo = (next: Point): boolean => {
      spend(LOOKUP_COST);
      const isBetter = domain.holds(shape, next) && !this.union.someHolding(next, () => true);
      if (isBetter) point = next;
      return isBetter;
    };
    for (let variable = 1; variable <= Math.min(domain.dimension, MOST_VARIABLES_DRAWN); variable++)
      moveTo(
        makePrimitive(point.map((entry, i) => (i === variable ? mul(inside[i], point[0]) : mul(entry, inside[0])))),
      );
    for (let near = inside, halvings = 0; halvings < HALVINGS; halvings++) {
      const exact = midpoint(near, point);
      const middle = domain.integer ? exact.map((entry) => floorDiv(entry, exact[0])) : exact;
      if (!moveTo(middle)) near = middle;
    }
    return point;
  }

  systemAround({ walls }: Expanded<Shape>): System {
    return [...this.systemOf(walls), ...this.frame];
  }

  private systemOf(walls: Walls): System {
    return walls.map((wall) => this.evidence.walls[wall]);
  }
}
