// The pieces of a partition overlap nothing, and merge only across a whole facet. Proving that once
// for all of them spares each its search for neighbours.

import { meets } from '../../domains/bounds';
import type { Domain } from '../../domains/domain';
import { reachOf } from '../../domains/neighbours';
import type { Disjunct } from '../manager';
import { unseparatedAmong, HYPERPLANES_OF_BOXES } from './partition';

/** Each member tries every other, so this many times the root of all disjuncts is where a tree gets cheaper. */
const SIZE_FACTOR = 15;
/** Each shape that is not solid costs a pass over all. */
const MOST_THIN = 16;

const NOBODY: ReadonlySet<number> = new Set();

/** The slots that may have more to do with another than a common facet. Both are then in it. */
export class Overlaps<Shape extends object> {
  private thin = 0;

  private constructor(
    private readonly domain: Domain<Shape>,
    private readonly disjuncts: readonly (Disjunct<Shape> | undefined)[],
    readonly slots: Set<number>,
  ) {}

  /** Undefined if it would be too large to help. It follows later changes to `disjuncts`, if told of them. */
  static among<Shape extends object>(
    domain: Domain<Shape>,
    disjuncts: readonly (Disjunct<Shape> | undefined)[],
  ): Overlaps<Shape> | undefined {
    const { facets } = domain;
    if (!facets) return undefined;
    const [solid, thin]: number[][] = [[], []];
    disjuncts.forEach((disjunct, slot) => disjunct && (facets.isSolid(disjunct.shape) ? solid : thin).push(slot));
    if (thin.length > MOST_THIN) return undefined;
    const all = <Part>(partOf: (disjunct: Disjunct<Shape>) => Part): Part[] =>
      disjuncts.map((disjunct) => disjunct && partOf(disjunct)) as Part[];
    const overlapping = facets.hyperplanes
      ? unseparatedAmong(
          facets.hyperplanes,
          all(({ shape }) => shape),
          solid,
        )
      : unseparatedAmong(
          HYPERPLANES_OF_BOXES,
          all(({ bounds }) => bounds),
          solid,
        );
    const overlaps = new Overlaps(domain, disjuncts, overlapping);
    for (const slot of thin) overlaps.addThin(slot);
    return overlaps.isSmall ? overlaps : undefined;
  }

  get isSmall(): boolean {
    return this.thin <= MOST_THIN && this.slots.size <= SIZE_FACTOR * Math.sqrt(this.disjuncts.length);
  }

  around(slot: number): ReadonlySet<number> {
    return this.slots.has(slot) ? this.slots : NOBODY;
  }

  /** A slot now holds the union of its shape and its partner's. That overlaps only what one of them did. */
  unite(slot: number, partner: number): void {
    const { shape } = this.disjuncts[slot] as Disjunct<Shape>;
    if (!this.domain.facets?.isSolid(shape)) this.addThin(slot);
    else if (this.slots.has(partner)) this.slots.add(slot);
  }

  private addThin(slot: number): void {
    const { shape, bounds } = this.disjuncts[slot] as Disjunct<Shape>;
    this.thin++;
    for (const query of reachOf(this.domain, shape, bounds))
      this.disjuncts.forEach((other, near) => other && meets(query, other.bounds) && this.slots.add(near));
  }
}
