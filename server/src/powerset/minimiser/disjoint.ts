// Few pieces that make up a union and share no point.

import { UNDECIDED, withBudget, type Undecided } from '../../numbers/budget';
import { piecesAvoiding } from '../difference';
import { DisjunctIndex } from '../disjunct-index';
import { mergeAllPairs } from '../merging';
import { isDisjunct, type Disjunct, type Solver } from '../solver';

const CARVING_BUDGETS = 5;

/** The pieces of the covers that give the fewest; of equals, the first. A disjunct that is not cut is its own piece. */
export function disjointPieces<Shape extends object>(
  solver: Solver<Shape>,
  covers: readonly (readonly Disjunct<Shape>[])[],
  /** Those to be cut last of all, and never merged. */
  kept: ReadonlySet<Disjunct<Shape>>,
): Disjunct<Shape>[] | Undecided {
  let best: Disjunct<Shape>[] | undefined;
  for (const cover of covers) {
    const index = new DisjunctIndex(solver, cover);
    const overlaps = new Map(cover.map((disjunct) => [disjunct, index.overlapping(disjunct).length]));
    // What overlaps many is best left whole, but not always.
    const busiestFirst = cover.toSorted((a, b) => (overlaps.get(b) ?? 0) - (overlaps.get(a) ?? 0));
    for (const order of [busiestFirst, busiestFirst.toReversed()]) {
      const keptFirst = order.toSorted((a, b) => Number(kept.has(b)) - Number(kept.has(a)));
      const pieces = withBudget(CARVING_BUDGETS * solver.budget, () => carved(solver, keptFirst, kept));
      if (pieces !== UNDECIDED && pieces.length < (best?.length ?? Infinity)) best = pieces;
    }
  }
  return best ?? UNDECIDED;
}

/** Each disjunct less those before it. Merging pairs keeps the pieces apart. */
function carved<Shape extends object>(
  solver: Solver<Shape>,
  order: readonly Disjunct<Shape>[],
  kept: ReadonlySet<Disjunct<Shape>>,
): Disjunct<Shape>[] {
  const index = new DisjunctIndex(solver, order);
  const pieces = order.flatMap((disjunct, slot) =>
    piecesAvoiding(
      solver,
      disjunct,
      index.overlapping(disjunct).flatMap((other) => (other < slot ? order[other] : [])),
    ),
  );
  const { disjuncts } = mergeAllPairs(
    new DisjunctIndex(
      solver,
      pieces.filter((piece) => !kept.has(piece)),
    ),
  ).index;
  return [...pieces.filter((piece) => kept.has(piece)), ...disjuncts.filter(isDisjunct)];
}
