import { spend } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import type { Bounds } from '../bounds';
import { type System } from '../constraint';
import { AffineLattice } from './affine-lattice';
import { IntegerPolyhedraDomain } from './integer-polyhedra-domain';
import type { IntegerSet } from './integer-set';

/** The least lattice around a set, and points of the set that span it. */
interface Span {
  readonly lattice: AffineLattice;
  readonly points: readonly Point[];
}

/** Integer polyhedra with congruences. A join is the part of the integer hull that lies on the least lattice around. */
export class LatticeDomain extends IntegerPolyhedraDomain {
  private readonly spans = new WeakMap<IntegerSet, Span>();

  protected override congruencesOfJoin(sets: readonly IntegerSet[]): System {
    spend(10 * sets.length);
    const [first, ...others] = sets.map((set) => this.spanOf(set));
    if (first.lattice.isWhole || others.some(({ lattice }) => lattice.isWhole)) return [];
    return others
      .flatMap(({ points }) => points)
      .reduce((lattice, point) => lattice.with(point), first.lattice)
      .congruences();
  }

  /** The span is found with the disjunct, so that no later budget depends on its cache. */
  override bounds(set: IntegerSet): Bounds {
    const bounds = super.bounds(set);
    this.spanOf(set);
    return bounds;
  }

  /** Each point adds a direction or divides the lattice's index, so they are few. */
  private spanOf(set: IntegerSet): Span {
    const known = this.spans.get(set);
    if (known) return known;
    const points = [set.sample];
    let lattice = AffineLattice.around(set.sample);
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
    this.spans.set(set, { lattice, points });
    return { lattice, points };
  }
}
