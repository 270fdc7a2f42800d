// Few pieces that make up a union and share no point.

import { UNDECIDED, withBudget, type Undecided } from '../../numbers/budget';
import { piecesAvoiding } from '../algebra/difference';
import { DisjunctIndex } from '../index/disjunct-index';
import { isDisjunct, type Disjunct, type Manager } from '../manager';
import { mergeAllPairs } from '../merging/merging';

const CARVING_BUDGETS = 5;

/** The pieces of the covers that give the fewest; of equals, the first. A disjunct that is not cut is its own piece. */
export function disjointPieces<Shape extends object>(
  manager: Manager<Shape>,
  covers: readonly (readonly Disjunct<Shape>[])[],
  /** Those to be cut last of all, and never merged. */
  kept: ReadonlySet<Disjunct<Shape>>,
): Disjunct<Shape>[] | Undecided {
  let best: Disjunct<Shape>[] | undefined;
  for (const cover of covers) {
    const index = new DisjunctIndex(manager, cover);
    const overlaps = new Map(cover.map((disjunct) => [disjunct, index.overlapping(disjunct).length]));
    // What overlaps many is best left whole, but not always.
    const busiestFirst = cover.toSorted((a, b) => (overlaps.get(b) ?? 0) - (overlaps.get(a) ?? 0));
    for (const order of [busiestFirst, busiestFirst.toReversed()]) {
      const keptFirst = order.toSorted((a, b) => Number(kept.has(b)) - Number(kept.has(a)));
      const pieces = withBudget(CARVING_BUDGETS * manager.budget, () => carved(manager, keptFirst, kept));
      if (pieces !== UNDECIDED && pieces.length < (best?.length ?? Infinity)) best = pieces;
    }
  }
  return best ?? UNDECIDED;
}

/** Each disjunct less those before it. Merging pairs keeps the pieces apart. */
function carved<Shape extends object>(
  manager: Manager<Shape>,
  order: readonly Disjunct<Shape>[],
  kept: ReadonlySet<Disjunct<Shape>>,
): Disjunct<Shape>[] {
  const index = new DisjunctIndex(manager, order);
  const pieces = order.flatMap((disjunct, slot) =>
    piecesAvoiding(
      manager,
      disjunct,
      index.overlapping(disjunct).flatMap((other) => (other < slot ? order[other] : [])),
    ),
  );
  const { disjuncts } = mergeAllPairs(
    new DisjunctIndex(
      manager,
      pieces.filter((piece) => !kept.has(piece)),
    ),
  ).index;
  return [...pieces.filter((piece) => kept.has(piece)), ...disjuncts.filter(isDisjunct)];
}
