// The fewest disjuncts that can be found for a union, and then the fewest constraints.

import type { System } from '../../domains/constraint';
import { needed, withBudget } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { mayChange, type DisjunctIndex } from '../index/disjunct-index';
import type { Disjunct } from '../manager';
import type { Merging } from '../merging/merging';
import { Absorption } from './absorption';
import { adoptCover } from './adoption';
import { pointsApart } from './apart';
import { Evidence } from './evidence';
import { Expansion, type Expanded } from './expansion';
import { halfSpacesOf } from './half-spaces';
import { Refinement } from './refinement';

/** A set of this size is searched as a whole. So is a larger one that neighbours alone have shrunk by a tenth. */
export const MOST_FOR_SEARCH = 150;
/** For the lens and the preview, which nobody has asked to minimise. */
export const MOST_MINIMISED_UNASKED = 5_000;
const MOST_IF_SHRINKING = 1_000;
const MOST_HALF_SPACES = 3_000;
const MOST_CORNERS = 16;
const MOST_SAMPLES = 400;
/** For each disjunct, before the search counts as stuck. */
const QUICK_STEPS = 4;

/** In budgets: all that the search may take, and what the bound may. */
const SEARCH_BUDGETS = 8;
/** In more variables each check of a polyhedron is a tree of linear programs, so the search gives up sooner. */
const USUAL_VARIABLES = 10;
const BOUND_BUDGETS = { searched: 0.5, perDisjunct: 1 / 45_000 };

/** The budgets that may pass without a gain, for so many disjuncts. */
const patienceFor = (count: number): number => Math.min(3, count / 200 + (count / 35) ** 2);

export interface Minimised {
  /** The constraints that the search made each of its disjuncts from. */
  readonly halfSpaces: ReadonlyMap<object, System>;
  /** Points of which no two fit in one disjunct, if the search had them found. */
  readonly apart?: readonly Point[];
}

export interface Minimising {
  /** The input's own constraints. */
  readonly systems: readonly System[];
  /** Pairs whose join is known to leave the union. It is added to. */
  readonly escapingJoins?: Set<string>;
  readonly onStep?: () => void;
}

/** Goes on from merged pairs. Every step keeps the union, so a spent budget only ends the gains. */
export function minimise<Shape extends object>(
  merging: Merging<Shape>,
  { systems, escapingJoins = new Set(), onStep }: Minimising,
): Minimised {
  const { index } = merging;
  const count = (): number => index.slots().length;
  const afterPairs = count();
  let halfSpaces: System | undefined;
  const ownHalfSpaces = (): System => {
    halfSpaces ??= halfSpacesOf(systems, index.manager.domain.integer);
    return halfSpaces.length <= MOST_HALF_SPACES ? halfSpaces : [];
  };
  const absorption = new Absorption(merging, escapingJoins, ownHalfSpaces, onStep);
  absorption.run(false);
  const isWorthIt = count() <= MOST_FOR_SEARCH || (count() <= MOST_IF_SHRINKING && count() <= 0.9 * afterPairs);
  const minimised: Minimised =
    isWorthIt && index.manager.domain.hasIntersections && count() > 1 && index.undecided.size === 0
      ? search(merging, ownHalfSpaces())
      : { halfSpaces: new Map() };
  absorption.dropCovered();
  if (index.manager.domain.hulls && count() > (minimised.apart?.length ?? 1)) absorption.run(true);
  return minimised;
}

/** With the effort that suits the size of the set. */
export function lowerBound<Shape extends object>(index: DisjunctIndex<Shape>): Point[] {
  const count = index.slots().length;
  const { budget } = index.manager;
  return count <= MOST_FOR_SEARCH
    ? pointsApart(index, budget * BOUND_BUDGETS.searched, MOST_CORNERS)
    : pointsApart(index, budget * count * BOUND_BUDGETS.perDisjunct, 1);
}

function search<Shape extends object>(merging: Merging<Shape>, own: System): Minimised {
  const { index } = merging;
  const { manager, may } = index;
  const { domain, budget } = manager;
  const isFree = (slot: number): boolean => merging.partsOf(slot).every((part) => mayChange(may, part));
  const slots = index.slots().filter(isFree);
  const fixed = index
    .slots()
    .filter((slot) => !isFree(slot))
    .map((slot) => index.at(slot));

  const expanded: Expanded<Shape>[] = [];
  const widened = new Map<number, Expanded<Shape>>();
  let expansion: Expansion<Shape> | undefined;
  let cover: Refinement<Shape> | undefined;
  let apart: Point[] | undefined;
  const share = domain.hulls ? Math.min(1, (USUAL_VARIABLES / domain.dimension) ** 5) : 1;
  withBudget(SEARCH_BUDGETS * budget * share, () => {
    const systems = slots.map((slot) => domain.constraints(index.at(slot).shape));
    const evidence = new Evidence(halfSpacesOf([own, ...systems], domain.integer), own.length);
    if (evidence.halfSpaces.length > MOST_HALF_SPACES) return;
    for (const point of samplesOf(merging, slots, fixed)) evidence.addInside(point);
    const current = (expansion = new Expansion(evidence, index.copy()));
    for (const [place, slot] of slots.entries()) {
      const { shape } = index.at(slot);
      const wider = needed(withBudget(budget * patienceFor(slots.length), () => current.around(shape)));
      expanded.push(wider);
      const isShorter =
        domain.constraints(wider.disjunct.shape).length < systems[place].length &&
        !domain.contains(shape, wider.disjunct.shape);
      if (isShorter || merging.parts.has(slot)) widened.set(slot, wider);
    }
    const searching = (cover = new Refinement(current, fixed, expanded));
    const improves = (steps: number): boolean =>
      needed(withBudget(budget * patienceFor(searching.best.length), () => searching.improve(steps)));
    // The bound is sought when quick gains end, and says whether a long search can pay.
    while (searching.best.length > Math.max(1, (apart?.length ?? 0) - fixed.length)) {
      if (improves(QUICK_STEPS * searching.best.length)) continue;
      const found = lowerBound(current.union);
      if (!apart || found.length > apart.length) apart = found;
      if (searching.best.length + fixed.length > apart.length) improves(Infinity);
    }
  });

  const chosen = cover && cover.best.length < slots.length ? cover.best : undefined;
  if (chosen)
    adoptCover(
      merging,
      slots,
      chosen.map(({ disjunct }) => disjunct),
    );
  else for (const [slot, { disjunct }] of widened) merging.fuse(slot, [], disjunct);
  const made = chosen ?? [...widened.values()];
  return { halfSpaces: new Map(made.map((shape) => [shape.disjunct, expansion?.systemAround(shape) ?? []])), apart };
}

/** A point of each disjunct, and of some that were merged into them. */
function samplesOf<Shape extends object>(
  merging: Merging<Shape>,
  slots: readonly number[],
  fixed: readonly Disjunct<Shape>[],
): Point[] {
  const { index, originals } = merging;
  const { domain } = index.manager;
  const stride = Math.ceil(originals.length / MOST_SAMPLES);
  return [...slots.map((slot) => index.at(slot)), ...originals.filter((_, i) => i % stride === 0)]
    .map(({ shape }) => domain.point(shape))
    .filter((point) => !fixed.some(({ shape }) => domain.holds(shape, point)));
}
