// Large shapes inside a union. They are guessed from the evidence and checked exactly; a wrong guess adds evidence.

import type { System } from '../../domains/constraint';
import { gapIn, partWithin } from '../../domains/inclusion';
import { spend } from '../../numbers/budget';
import { floorDiv, mul } from '../../numbers/int';
import { midpoint, type Point } from '../../numbers/rational';
import { makePrimitive } from '../../numbers/vector';
import type { DisjunctIndex } from '../index/disjunct-index';
import { lookupIn } from '../index/union';
import type { Disjunct } from '../manager';
import type { Evidence, HalfSpaces } from './evidence';
import { halfSpacesAround } from './half-spaces';

/** A shape that is proved to lie inside the union. */
export interface Expanded<Shape extends object> {
  readonly halfSpaces: HalfSpaces;
  readonly disjunct: Disjunct<Shape>;
}

const LOOKUP_COST = 300;
const HALVINGS = 6;
const MOST_VARIABLES_DRAWN = 16;

export class Expansion<Shape extends object> {
  private readonly proved = new Map<string, Expanded<Shape>>();

  /** The half-spaces around the whole union. Every shape has them, so no evidence is spent on what lies beyond. */
  private readonly frame: System;

  /** Any index of the union will do. One of fewer and larger shapes is quicker. */
  constructor(
    readonly evidence: Evidence,
    public union: DisjunctIndex<Shape>,
  ) {
    const { domain } = union.manager;
    this.frame = union
      .shapesAt(union.slots())
      .reduce((halfSpaces, shape) => halfSpacesAround(domain, shape, halfSpaces), evidence.halfSpaces);
  }

  /** The shape of some half-spaces around a point of the union, if it stays inside. If not, the evidence now shows that. */
  checked(halfSpaces: HalfSpaces, inside: Point): Expanded<Shape> | undefined {
    const key = halfSpaces.join();
    if (this.proved.has(key)) return this.proved.get(key);
    const { manager } = this.union;
    const open = manager.domain.fromConstraints(this.systemOf(halfSpaces));
    const shape = open && partWithin(manager.domain, open, this.frame);
    if (!shape) throw new Error('Half-spaces around a point have no point.');
    const gap = gapIn(manager.domain, shape, lookupIn(this.union));
    if (gap) this.evidence.addOutside(this.drawnTowards(inside, gap, shape));
    else this.proved.set(key, { halfSpaces, disjunct: manager.disjunctOf(shape) });
    return this.proved.get(key);
  }

  /** For a shape of the union whose constraints are among the half-spaces. */
  around(shape: Shape): Expanded<Shape> {
    const { evidence } = this;
    const valid = new Set(halfSpacesAround(this.union.manager.domain, shape, evidence.halfSpaces));
    const halfSpaces = evidence.all.filter((halfSpace) => valid.has(evidence.halfSpaces[halfSpace]));
    while (evidence.enclose(halfSpaces)) {
      const expanded = this.checked(evidence.fewOf(halfSpaces), this.union.manager.domain.point(shape));
      if (expanded) return expanded;
    }
    throw new Error('The half-spaces of a disjunct let it leave the union.');
  }

  /** The nearer an outside point is to the union, the fewer half-spaces cut it off, and the more it tells. */
  private drawnTowards(inside: Point, gap: Point, shape: Shape): Point {
    const { domain } = this.union.manager;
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

  systemAround({ halfSpaces }: Expanded<Shape>): System {
    return [...this.systemOf(halfSpaces), ...this.frame];
  }

  private systemOf(halfSpaces: HalfSpaces): System {
    return halfSpaces.map((halfSpace) => this.evidence.halfSpaces[halfSpace]);
  }
}
