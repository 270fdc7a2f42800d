import { spend } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import type { Bounds } from '../bounds';
import { type System } from '../constraint';
import { AffineLattice } from './affine-lattice';
import { IntegerPolyhedraDomain } from './integer-polyhedra-domain';
import type { IntegerSet } from './integer-set';

/** Integer polyhedra with congruences. A join is the part of the integer hull that lies on the least lattice around. */
export class LatticeDomain extends IntegerPolyhedraDomain {
  private readonly spanning = new WeakMap<IntegerSet, readonly Point[]>();

  protected override congruencesOfJoin(sets: readonly IntegerSet[]): System {
    spend(10 * sets.length);
    return AffineLattice.around(sets.flatMap((set) => this.spanningPoints(set))).congruences();
  }

  /** The points are found with the disjunct, so that no later budget depends on this cache. */
  override bounds(set: IntegerSet): Bounds {
    const bounds = super.bounds(set);
    this.spanningPoints(set);
    return bounds;
  }

  /** Points of the set that span its lattice. Each adds a direction or divides the lattice's index, so they are few. */
  private spanningPoints(set: IntegerSet): readonly Point[] {
    const known = this.spanning.get(set);
    if (known) return known;
    const points = [set.sample];
    let lattice = AffineLattice.around(points);
    const pointOff = (): Point | undefined => {
      for (const constraint of [...lattice.equalities(), ...lattice.congruences()]) {
        const point = set.pointOutside(constraint);
        if (point) return point;
      }
      return undefined;
    };
    for (let point = pointOff(); point; point = pointOff()) {
      points.push(point);
      lattice = lattice.with(point);
    }
    this.spanning.set(set, points);
    return points;
  }
}
