// Few pieces that make up a union and share no point.

import type { System } from '../../domains/constraint';
import { UNDECIDED, withBudget, type Undecided } from '../../numbers/budget';
import { piecesAvoiding } from '../algebra/difference';
import { DisjunctIndex, mayChange } from '../index/disjunct-index';
import { isDisjunct, type Disjunct, type Manager } from '../manager';
import type { Derivation, Piece } from '../merging/derivation';
import { mergeAllPairs, Merging } from '../merging/merging';
import { minimise } from './minimise';
import { readyForSearch } from './rounds';

const CARVING_BUDGETS = 5;

/** It goes on until a second run would find nothing to do. A set that is undecided only has its pairs merged. */
export function madeDisjoint(start: Derivation): Derivation {
  const merged = start.mergedByPairs();
  // Cuts follow the order of the constraints. The user's order is tried first, as it tends to put the main cuts first.
  const systems = merged.pieces.map((piece) => merged.systemOf(piece));
  let result = carvedOnce(
    merged.in(merged.cheapestKind(), (system) => system),
    systems,
  );
  for (let from: Derivation | undefined; result.undecided.length === 0 && !from?.isAs(result);) {
    const ready = readyForSearch(result.mergedByPairs());
    result = carvedOnce((from = ready.from), ready.systems);
  }
  return result;
}

function carvedOnce(from: Derivation, systems: readonly System[]): Derivation {
  const index = from.index();
  const merging = new Merging(index.copy());
  minimise(merging, { systems });
  const kept = index.slots().filter((slot) => !mayChange(index.may, slot));
  const covers = [index, merging.index].map(({ disjuncts }) => disjuncts.filter(isDisjunct));
  const disjuncts = disjointPieces(from.manager, covers, new Set(kept.map((slot) => index.at(slot))));
  const pieces = index.undecided.size > 0 || disjuncts === UNDECIDED ? UNDECIDED : placed(from, disjuncts);
  return pieces === UNDECIDED ? from.with(from.pieces, [0]) : from.with(pieces, []);
}

/** A disjunct that is still whole stays as it is. The others give their places, and then come new ones. */
function placed(from: Derivation, disjuncts: readonly Disjunct<object>[]): Piece[] | Undecided {
  const { manager } = from;
  const fresh = new Set(disjuncts);
  const free = from.pieces.filter(({ disjunct }) => isDisjunct(disjunct) && !fresh.delete(disjunct));
  const heirs = new Map<Piece | object, Piece | undefined>(from.pieces.map((piece) => [piece, piece]));
  for (const piece of free) heirs.set(piece, undefined);
  for (const own of fresh) {
    const inside = free.findIndex(({ disjunct }) => manager.contains(disjunct as Disjunct<object>, own) === true);
    const olds = free.splice(Math.max(0, inside), 1);
    const heir = manager.ask(() => from.replacing(olds, own));
    if (heir === UNDECIDED) return heir;
    heirs.set(olds[0] ?? own, heir);
  }
  return [...heirs.values()].filter((piece) => piece !== undefined);
}

/** The pieces of the covers that give the fewest; of equals, the first. A disjunct that is not cut is its own piece. */
function disjointPieces<Shape extends object>(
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
