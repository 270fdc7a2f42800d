import { chargedAgain, spend, type Charged } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { type System } from '../constraint';
import { AffineLattice } from './affine-lattice';
import { insideOf, spanningPoints } from './cubes';
import { IntegerPolyhedraDomain } from './integer-polyhedra-domain';
import type { IntegerSet } from './integer-set';

/** The least lattice around a set, and points of the set that span it. */
interface Span {
  readonly lattice: AffineLattice;
  readonly points: readonly Point[];
}

/** Integer polyhedra with congruences. A join is the part of the integer hull that lies on the least lattice around. */
export class LatticeDomain extends IntegerPolyhedraDomain {
  private readonly spans = new WeakMap<IntegerSet, Charged<Span>>();

  override congruencesOfJoin(sets: readonly IntegerSet[]): System {
    spend(10 * sets.length);
    if (sets.some((set) => set.grid.isWhole && insideOf(set).hasCell)) return [];
    const [first, ...others] = sets.map((set) => this.spanOf(set));
    if (first.lattice.isWhole || others.some(({ lattice }) => lattice.isWhole)) return [];
    return others
      .flatMap(({ points }) => points)
      .reduce((lattice, point) => lattice.with(point), first.lattice)
      .congruences();
  }

  /** The equalities and congruences that hold on all its points, whether or not its constraints state them. */
  affineSystemOf(set: IntegerSet): System {
    const { lattice } = this.spanOf(set);
    return [...lattice.equalities(), ...lattice.congruences()];
  }

  /** Each point adds a direction or divides the lattice's index, so they are few. */
  private spanOf(set: IntegerSet): Span {
    return chargedAgain(this.spans, set, () => {
      const points = spanningPoints(set);
      let lattice = points.slice(1).reduce((grown, point) => grown.with(point), AffineLattice.around(points[0]));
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
      return { lattice, points };
    });
  }
}
