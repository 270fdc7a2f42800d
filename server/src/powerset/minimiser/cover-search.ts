// The search for a cover with fewer shapes. What covers the known points is checked exactly, and a gap becomes a known point.

import { spend } from '../../numbers/budget';
import { lookupIn } from '../covering';
import { DisjunctIndex } from '../disjunct-index';
import type { Disjunct } from '../solver';
import type { Expanded, Expansion } from './expansion';
import { PointCover, type Guess } from './point-cover';

export class CoverSearch<Shape extends object> {
  private readonly cover: PointCover;

  /** `best`, with the `fixed` disjuncts, is the union at all times. */
  constructor(
    private readonly expansion: Expansion<Shape>,
    private readonly fixed: readonly Disjunct<Shape>[],
    public best: readonly Expanded<Shape>[],
  ) {
    this.cover = new PointCover(expansion.evidence);
    for (const { walls } of best) this.cover.add(walls);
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
    const { domain } = expansion.union.solver;
    const shapes: Expanded<Shape>[] = [];
    const checked = ({ walls, points }: Guess): Expanded<Shape> | undefined =>
      expansion.checked(walls, expansion.evidence.inside[points[points.length >> 1]]);
    for (let guess of [...cover.guesses]) {
      let shape = checked(guess);
      for (; !shape; shape = checked(guess)) guess = cover.revise(guess);
      shapes.push(shape);
    }
    if (cover.uncovered().length > 0) return false;
    const index = this.indexOf(shapes);
    const gaps = this.best
      .filter((old) => !shapes.includes(old))
      .map(({ disjunct }) => domain.gapIn(disjunct.shape, lookupIn(index)))
      .filter((gap) => gap !== undefined);
    for (const gap of gaps) cover.addPoint(gap);
    if (gaps.length > 0) return false;
    this.best = shapes;
    expansion.union = index;
    return true;
  }

  private indexOf(shapes: readonly Expanded<Shape>[]): DisjunctIndex<Shape> {
    spend(200 * (shapes.length + this.fixed.length));
    return new DisjunctIndex(this.expansion.union.solver, [...shapes.map(({ disjunct }) => disjunct), ...this.fixed]);
  }
}
