// Scores that say which disjuncts to try first.

import type { Bounds } from '../../domains/bounds';

function share(p: number, q: number, size: number): number {
  return p === q ? 0 : Math.abs(p - q) / size || 0.5;
}

/** How badly the sides of two boxes line up, apart from the one direction in which they differ most. It only guides searches. */
export function misfit(a: Bounds, b: Bounds): number {
  let sum = 0;
  let worst = 0;
  for (let i = 0; i < a.length; i += 2) {
    const size = Math.max(a[i + 1], b[i + 1]) - Math.min(a[i], b[i]);
    const sides = share(a[i], b[i], size) + share(a[i + 1], b[i + 1], size);
    sum += sides;
    if (sides > worst) worst = sides;
  }
  return sum - worst;
}

/** How far two boxes are from merging: first by the gap between them, then by their misfit. */
export function remoteness(a: Bounds, b: Bounds): number {
  let gaps = 0;
  for (let i = 0; i < a.length; i += 2) {
    const [start, end] = [Math.max(a[i], b[i]), Math.min(a[i + 1], b[i + 1])];
    if (start > end) gaps += share(start, end, Math.max(a[i + 1], b[i + 1]) - Math.min(a[i], b[i]));
  }
  return 100 * gaps + misfit(a, b);
}

/** Roughly what part of the first box the second covers. */
export function sharedPart(a: Bounds, b: Bounds): number {
  let part = 1;
  for (let i = 0; i < a.length; i += 2) {
    const [start, end] = [Math.max(a[i], b[i]), Math.min(a[i + 1], b[i + 1])];
    if (start > a[i] || end < a[i + 1]) part *= 0.001 + share(start, end, a[i + 1] - a[i]);
  }
  return part;
}

/** The `count` slots of least score, the least first. Ties go to the earlier slot. */
export function bestBy(slots: readonly number[], count: number, scoreOf: (slot: number) => number): number[] {
  const best: number[] = [];
  const scores: number[] = [];
  for (const slot of slots) {
    const score = scoreOf(slot);
    let place = best.length;
    while (place > 0 && (score < scores[place - 1] || (score === scores[place - 1] && slot < best[place - 1]))) place--;
    if (place >= count) continue;
    best.splice(place, 0, slot);
    scores.splice(place, 0, score);
    best.length = scores.length = Math.min(count, best.length);
  }
  return best;
}
