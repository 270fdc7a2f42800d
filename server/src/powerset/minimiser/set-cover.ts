// A local search for shapes that cover the inside points of the evidence. Points that stay uncovered gain weight.

import { membersOf } from '../../numbers/bits';
import { spend } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { bestBy } from '../index/nearness';
import type { Evidence, HalfSpaces } from './evidence';

export interface Guess {
  readonly halfSpaces: HalfSpaces;
  readonly points: number[];
  /** The step that made it. */
  readonly age: number;
}

/** The shapes next to a point that are tried for it, and the steps for which a new shape may only gain. */
const NEAR_SHAPES = 6;
const TABU_STEPS = 3;

export class SetCover {
  guesses: Guess[] = [];
  /** For each inside point, the guesses that hold it. */
  private readonly holders: Guess[][] = [];
  private readonly weights: number[] = [];
  private steps = 0;
  private seed = 1;

  constructor(private readonly evidence: Evidence) {
    while (this.holders.length < evidence.inside.length) this.track();
  }

  addPoint(point: Point): void {
    const number = this.evidence.addInside(point);
    this.track();
    for (const guess of this.guesses) {
      if (!guess.halfSpaces.every((halfSpace) => this.evidence.halfSpaceKeeps(halfSpace, number))) continue;
      guess.points.push(number);
      this.holders[number].push(guess);
    }
  }

  private track(): void {
    this.holders.push([]);
    this.weights.push(1);
  }

  add(halfSpaces: HalfSpaces): Guess {
    const guess = { halfSpaces, points: membersOf(this.evidence.pointsWithin(halfSpaces)), age: this.steps };
    for (const point of guess.points) this.holders[point].push(guess);
    this.guesses.push(guess);
    return guess;
  }

  private remove(guess: Guess): void {
    for (const point of guess.points) this.holders[point].splice(this.holders[point].indexOf(guess), 1);
    this.guesses.splice(this.guesses.indexOf(guess), 1);
  }

  removeLeastNeeded(): void {
    this.remove(this.leastNeeded());
  }

  uncovered(): number[] {
    spend(2 * this.holders.length);
    const points: number[] = [];
    for (let point = 0; point < this.holders.length; point++) if (this.holders[point].length === 0) points.push(point);
    return points;
  }

  /** Replaces a guess that held an outside point by one with as much of its duty as can be. */
  revise(guess: Guess): Guess {
    const [seed = guess.points[0], ...others] = this.dutyOf(guess);
    this.remove(guess);
    return this.add(this.evidence.fewOf(this.grown(seed, others).halfSpaces));
  }

  /** Covers one of the uncovered points, by moving the shape that loses least by it. */
  step(uncovered: readonly number[]): void {
    const point = uncovered[this.randomBelow(uncovered.length)];
    const wanted = this.heaviestFirst(uncovered);
    let best: { guess: Guess; halfSpaces: HalfSpaces; gain: number } | undefined;
    for (const guess of new Set([...this.nearest(point), this.leastNeeded()])) {
      const duty = this.dutyOf(guess);
      const kept = this.grown(point, duty);
      const loss = this.weightOf(duty) - kept.weight;
      if (loss > 0 && best && guess.age > this.steps - TABU_STEPS) continue;
      const { halfSpaces, weight } = this.grown(point, wanted, kept.halfSpaces);
      if (!best || loss === 0 || weight - loss > best.gain) best = { guess, halfSpaces, gain: weight - loss };
      if (loss === 0) break;
    }
    this.steps++;
    if (best) {
      this.remove(best.guess);
      this.add(this.evidence.fewOf(best.halfSpaces));
    }
    for (const left of uncovered) if (this.holders[left].length === 0) this.weights[left]++;
  }

  /** The half-spaces around a point and, in turn, each of the others that lets in no outside point; and the weight of those. */
  private grown(
    seed: number,
    others: readonly number[],
    from = this.evidence.all,
  ): { halfSpaces: HalfSpaces; weight: number } {
    const { evidence } = this;
    let halfSpaces = evidence.keeping(from, seed);
    let weight = 0;
    for (const point of others) {
      const fewer = evidence.keeping(halfSpaces, point);
      if (fewer.length < halfSpaces.length && !evidence.enclose(fewer)) continue;
      halfSpaces = fewer;
      weight += this.weights[point];
    }
    return { halfSpaces, weight };
  }

  /** The points that it alone holds. */
  private dutyOf({ points }: Guess): number[] {
    return this.heaviestFirst(points.filter((point) => this.holders[point].length === 1));
  }

  private heaviestFirst(points: readonly number[]): number[] {
    spend(20 * points.length);
    return points.toSorted((a, b) => this.weights[b] - this.weights[a]);
  }

  private weightOf(points: readonly number[]): number {
    return points.reduce((sum, point) => sum + this.weights[point], 0);
  }

  /** Of equals, the oldest. */
  private leastNeeded(): Guess {
    const [least] = this.bestOf(1, ({ points }) => {
      spend(points.length);
      let need = 0;
      for (const point of points) if (this.holders[point].length === 1) need += this.weights[point];
      return need;
    });
    return least;
  }

  /** By the half-spaces that keep the point out, and then by chance. */
  private nearest(point: number): Guess[] {
    return this.bestOf(NEAR_SHAPES, ({ halfSpaces }) => {
      spend(4 * halfSpaces.length);
      let between = 0;
      for (const halfSpace of halfSpaces) if (!this.evidence.halfSpaceKeeps(halfSpace, point)) between++;
      return 16 * between + this.randomBelow(24);
    });
  }

  private bestOf(count: number, scoreOf: (guess: Guess) => number): Guess[] {
    const { guesses } = this;
    return bestBy([...guesses.keys()], count, (place) => scoreOf(guesses[place])).map((place) => guesses[place]);
  }

  /** Lehmer's generator, so that every run makes the same choices. */
  private randomBelow(limit: number): number {
    this.seed = (this.seed * 48271) % 0x7fffffff;
    return this.seed % limit;
  }
}
