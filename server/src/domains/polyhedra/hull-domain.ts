import { footprintOf } from '../../numbers/footprint';
import type { Point } from '../../numbers/rational';
import type { Constraint, System } from '../constraint';
import { Domain, LEAVES_UNION, type Groups, type Hulls, type JoinPlacement, type Union } from '../domain';
import { exactJoinOf, placeByJoining, witnessOf } from '../joins';
import type { Polyhedron } from './polyhedron';

/** The arrays and sets of bits that a polyhedron has for each of its constraints. */
const CONSTRAINT_FOOTPRINT = 36;

/** A domain whose join is a convex hull. That can cost far more than any other question, so it is put off. */
export abstract class HullDomain<Shape extends Pick<Polyhedron, 'system' | 'entails'>> extends Domain<Shape> {
  override readonly hulls: Hulls<Shape> = this;
  override readonly groups: Groups<Shape> = this;

  /** Some points of the join that are cheap to find, and likely to lie outside the shapes. */
  protected abstract probes(shapes: readonly Shape[]): Iterable<Point>;
  protected abstract hullIsCostly(shapes: readonly Shape[]): boolean;
  /** Both are found without the hull. */
  abstract exactJoinOfMany(shapes: readonly Shape[]): Shape | undefined;
  abstract gapInJoin(shapes: readonly Shape[]): Point | undefined;

  entails(shape: Shape, constraint: Constraint): boolean {
    return shape.entails(constraint);
  }

  override system(shape: Shape): System {
    return shape.system;
  }

  /** A polyhedron keeps its system, and the numbers that it derives are about as long as those. */
  protected withSystem(footprint: number, system: System): number {
    let numbers = 1;
    let ofNumbers = 1;
    for (const { coefficients, bound } of system) {
      numbers += coefficients.length + 1;
      ofNumbers += footprintOf(coefficients) + (typeof bound === 'number' ? 1 : footprintOf([bound]));
    }
    const derivedNumbers = (footprint * (this.dimension + 1)) / (this.dimension + 16);
    const excess = Math.ceil((numbers + derivedNumbers) * (ofNumbers / numbers - 1));
    return footprint + CONSTRAINT_FOOTPRINT * system.length + excess;
  }

  probesLeave(shapes: readonly Shape[], union: Union<Shape>): boolean {
    for (const probe of this.probes(shapes))
      if (!shapes.some((shape) => this.holds(shape, probe)) && !union.holds(probe)) return true;
    return false;
  }

  placeJoin(shapes: readonly Shape[], union: Union<Shape>): JoinPlacement<Shape> {
    if (this.probesLeave(shapes, union)) return LEAVES_UNION;
    if (!this.hullIsCostly(shapes)) return placeByJoining(this, shapes, union);
    const join = exactJoinOf(this, shapes);
    return join ? { kind: 'exact', join } : { kind: 'has a gap', gap: witnessOf(this, shapes) };
  }
}
