// The projection of a shape: exact steps on its system while there are any, and then a split into pieces.

import type { System } from '../../domains/constraint';
import { inhabited, type Domain } from '../../domains/domain';
import {
  byRole,
  exactAmong,
  growthOf,
  isolated,
  isSlab,
  shadowOf,
  sheared,
  tidied,
  tightPairsOf,
  withoutSolved,
  type Isolated,
} from '../../domains/elimination';
import { partsOf, payForPieces, uncoveredBy } from '../../domains/inclusion';
import { outsideGap } from '../../domains/periodic';
import { darkShadowOf, gapOfSlab, splintersOf, type Splinters } from '../../domains/splinters';
import { add, mul, sub, type Int } from '../../numbers/int';
import type { Counted } from '../../numbers/residues';

/** A step that adds more constraints waits for a minimal system, which keeps it from squaring the redundant ones. */
const MOST_GROWTH = 4;

/** The variable with the smallest coefficient goes first, unless it makes more pieces than this and another makes fewer. */
const MANY_PIECES = 1_000;

/** Shapes whose union is the projection of one, with the given variables left unconstrained. */
export function projected<Shape extends object>(
  domain: Domain<Shape>,
  start: Shape,
  bound: readonly number[],
  prefersCuts = false,
): Shape[] {
  const done: Shape[] = [];
  let paid: Int = 0;
  const open: { shape: Shape; peers: Int }[] = [{ shape: start, peers: 1 }];
  for (let next = open.pop(); next; next = open.pop()) {
    const step = stepFrom(domain, next.shape, bound, prefersCuts);
    if ('projection' in step) {
      done.push(step.projection);
      continue;
    }
    // The peers of a piece are likely to split as it does (Knuth's estimate).
    const [estimate, least] = [mul(next.peers, step.count), add(done.length + open.length, step.count)];
    const due = estimate > least ? estimate : least;
    if (due > paid) {
      payForPieces(sub(due, paid));
      paid = due;
    }
    const pieces = [...step.items];
    for (const shape of pieces) open.push({ shape, peers: mul(next.peers, pieces.length) });
  }
  return done;
}

/** Into how many pieces the projection splits first, without making them. */
export function firstSplitOf<Shape extends object>(domain: Domain<Shape>, shape: Shape, bound: readonly number[]): Int {
  const step = stepFrom(domain, shape, bound, false);
  return 'projection' in step ? 1 : step.count;
}

/** The projection if exact steps reach it. Otherwise pieces with the same projection and fewer variables. */
function stepFrom<Shape extends object>(
  domain: Domain<Shape>,
  start: Shape,
  bound: readonly number[],
  prefersCuts: boolean,
): { projection: Shape } | Counted<Shape> {
  const { integer } = domain;
  let shape: Shape | undefined = start;
  let given = domain.system(start);
  let isMinimal = false;
  for (;;) {
    const present = bound.filter((variable) => given.some(({ variables }) => variables.includes(variable)));
    if (present.length === 0) return { projection: shape ?? inhabited(domain.fromConstraints(given)) };
    const system = tidied(given, integer);
    let next = withoutUnrelated(system, present) ?? withoutSolved(system, present, integer);
    if (!next) {
      const choices = present.toSorted((a, b) => byRole(system, a, b)).map((variable) => isolated(system, variable));
      const exact = exactAmong(choices, integer) ?? exactAfterShear(choices[0], present);
      if (exact && (isMinimal || growthOf(exact) <= MOST_GROWTH)) next = shadowOf(exact);
      else if (isMinimal || (!exact && tightPairsOf(choices[0]).every(isSlab)))
        return bestSplit(domain, choices, prefersCuts);
    }
    isMinimal = !next;
    shape = next ? undefined : (shape ?? inhabited(domain.fromConstraints(system)));
    given = next ?? domain.constraints(shape as Shape);
  }
}

/** What is said of a variable alone has a solution, since the system has one. */
function withoutUnrelated(system: System, present: readonly number[]): System | undefined {
  const alone = present.filter((variable) =>
    system.every(({ variables }) => variables.length === 1 || !variables.includes(variable)),
  );
  return alone.length > 0 ? system.filter(({ variables }) => !alone.includes(variables[0])) : undefined;
}

function exactAfterShear(choice: Isolated, present: readonly number[]): Isolated | undefined {
  const system = sheared(choice, tightPairsOf(choice)[0].upper, present);
  if (system === choice.system) return undefined;
  return exactAmong(
    present.map((variable) => isolated(system, variable)),
    true,
  );
}

function bestSplit<Shape extends object>(
  domain: Domain<Shape>,
  [first, ...others]: readonly Isolated[],
  prefersCuts: boolean,
): Counted<Shape> {
  const usual = split(domain, first, prefersCuts);
  if (prefersCuts || usual.count <= MANY_PIECES) return usual;
  return others
    .map((other) => split(domain, other, false))
    .reduce((best, own) => (own.count < best.count ? own : best), usual);
}

function split<Shape extends object>(domain: Domain<Shape>, choice: Isolated, prefersCuts: boolean): Counted<Shape> {
  const { variable } = choice;
  const shadow = tidied(shadowOf(choice), true);
  const whole = inhabited(domain.fromConstraints(shadow));
  const tight = tightPairsOf(choice).filter(
    (pair) => isSlab(pair) || !domain.entails(whole, darkShadowOf(pair, variable)),
  );
  if (tight.length === 0) return { count: 1, items: [whole] };
  if (tight.length === 1 && isSlab(tight[0])) {
    const { count, items } = outsideGap(domain, whole, gapOfSlab(tight[0], variable), prefersCuts);
    return { count, items: partsOf(domain, whole, items) };
  }
  const splinters = splintersOf(choice, tight);
  const dark = [...shadow, ...tight.map((pair) => darkShadowOf(pair, variable))];
  return { count: add(splinters.count, 1), items: shapesWithin(domain, whole, dark, splinters) };
}

/** The shadow alone wherever the pieces fill it, which spares their congruences. */
function* shapesWithin<Shape extends object>(
  domain: Domain<Shape>,
  whole: Shape,
  dark: System,
  splinters: Splinters,
): Generator<Shape> {
  const core = domain.fromConstraints(dark);
  let needsCore = !splinters.areWhole;
  const shapes: Shape[] = [];
  for (const system of splinters.items) {
    const piece = domain.fromConstraints(system);
    if (!piece) continue;
    if (domain.contains(piece, whole)) {
      yield whole;
      return;
    }
    if (core && domain.contains(core, piece)) needsCore = true;
    else shapes.push(piece);
  }
  if (core && needsCore) shapes.unshift(core);
  yield* uncoveredBy(domain, whole, shapes) ? shapes : [whole];
}
