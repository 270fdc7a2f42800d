// The search for a cover with fewer shapes. What covers the known points is checked exactly, and a gap becomes a known point.

import { spend } from '../../numbers/budget';
import { gapIn } from '../../domains/inclusion';
import { DisjunctIndex } from '../index/disjunct-index';
import { lookupIn } from '../index/union';
import type { Disjunct } from '../manager';
import type { Expanded, Expansion } from './expansion';
import { SetCover, type Guess } from './set-cover';

export class Refinement<Shape extends object> {
  private readonly cover: SetCover;

  /** `best`, with the `fixed` disjuncts, is the union at all times. */
  constructor(
    private readonly expansion: Expansion<Shape>,
    private readonly fixed: readonly Disjunct<Shape>[],
    public best: readonly Expanded<Shape>[],
  ) {
    this.cover = new SetCover(expansion.evidence);
    for (const { halfSpaces } of best) this.cover.add(halfSpaces);
    expansion.union = this.indexOf(best);
  }

  /** Whether it finds a cover with one shape fewer within so many steps. If not, a second call goes on from there. */
  improve(steps: number): boolean {
    const { cover } = this;
    if (cover.guesses.length === this.best.length) cover.removeLeastNeeded();
    for (let step = 0; step < steps; step++) {
      const uncovered = cover.uncovered();
      if (uncovered.length > 0) cover.step(uncovered);
      else if (this.confirm()) return true;
    }
    return false;
  }

  private confirm(): boolean {
    const { cover, expansion } = this;
    const { domain } = expansion.union.manager;
    const shapes: Expanded<Shape>[] = [];
    const checked = ({ halfSpaces, points }: Guess): Expanded<Shape> | undefined =>
      expansion.checked(halfSpaces, expansion.evidence.inside[points[points.length >> 1]]);
    for (let guess of [...cover.guesses]) {
      let shape = checked(guess);
      for (; !shape; shape = checked(guess)) guess = cover.revise(guess);
      shapes.push(shape);
    }
    if (cover.uncovered().length > 0) return false;
    const index = this.indexOf(shapes);
    const gaps = this.best
      .filter((old) => !shapes.includes(old))
      .map(({ disjunct }) => gapIn(domain, disjunct.shape, lookupIn(index)))
      .filter((gap) => gap !== undefined);
    for (const gap of gaps) cover.addPoint(gap);
    if (gaps.length > 0) return false;
    this.best = shapes;
    expansion.union = index;
    return true;
  }

  private indexOf(shapes: readonly Expanded<Shape>[]): DisjunctIndex<Shape> {
    spend(200 * (shapes.length + this.fixed.length));
    return new DisjunctIndex(this.expansion.union.manager, [...shapes.map(({ disjunct }) => disjunct), ...this.fixed]);
  }
}
