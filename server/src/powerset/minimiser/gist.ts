// A set that needs to be right only where an assumption holds: isl's gist, or minimising with don't-cares.

import { inequalitiesOf, type System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { admits, isAtLeast, linearised, PLAIN_KINDS, universeOf, workingKind } from '../../domains/kinds';
import { minimalSubset } from '../../domains/minimal-subset';
import { ifDecided, needed } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { shapeAround } from '../algebra/join';
import { Disjunction } from '../disjunction';
import { mayChange, type Permissions } from '../index/disjunct-index';
import { domainOf, Manager } from '../manager';
import { Derivation, type Piece } from '../merging/derivation';
import type { PowersetValue } from '../value';
import { systemAt } from './apart';
import { mergedFully, type Fewest } from './rounds';

/** Up to this many disjuncts, each pair is tried for a join that adds points only where the assumption fails. */
const MOST_JOINED = 40;

type Shapes = Disjunction<AnyShape>;

/** It starts from the fewest disjuncts for the whole set, and no step adds one. A step that is undecided is left out. */
export function gist({ result: plain, apart }: Fewest, given: PowersetValue): Fewest {
  const { kind, variables, may } = plain.input;
  const dimension = variables.length;
  const domain = domainOf(kind, dimension);
  const own = workingKind(kind.integer, given.systems);
  const working = PLAIN_KINDS.find((wider) => isAtLeast(wider, kind) && isAtLeast(wider, own)) ?? own;
  const manager = new Manager(domainOf(working, dimension), plain.manager.budget);
  const attempt = <T>(step: () => T): T | undefined => ifDecided(manager.ask(step));
  const shapesOf = (systems: readonly System[]): Shapes =>
    needed(Disjunction.of(manager, linearised(systems, universeOf(kind, dimension))));
  const [assumed, set] = [ifDecided(given.shapesUnder(manager)), attempt(() => shapesOf(plain.value().systems))];
  if (!assumed || !set) return { result: plain.with(plain.pieces, [0]), apart: () => [] };

  const whereAssumed = (...systems: System[]): Shapes => shapesOf(systems).intersect(assumed);
  const serves = (system: System): boolean => set.includes(whereAssumed(system));
  const joinThatServes = (...systems: System[]): AnyShape | undefined => {
    const join = shapeAround(needed(whereAssumed(...systems).systems()), kind, dimension);
    return serves(domain.constraints(join)) ? join : undefined;
  };

  const dontCares = attempt(() => needed(shapesOf([[]]).subtract(assumed).systems())) ?? [];
  const from = searchedWith(plain, dontCares).in(kind);
  const pieces: (Piece | undefined)[] = [...from.pieces];
  const systemAtPlace = (at: number): System => from.systemOf(pieces[at] as Piece);
  const places = (): number[] => pieces.flatMap((piece, at) => (piece && mayChange(may, piece.parts[0]) ? at : []));
  const replace = (olds: readonly number[], shape: AnyShape | undefined): void => {
    if (!shape) return;
    const replaced = olds.map((at) => pieces[at] as Piece);
    pieces[olds[0]] = from.replacing(replaced, from.manager.disjunctOf(shape));
    for (const at of olds.slice(1)) pieces[at] = undefined;
  };
  const dropCovered = (): void => {
    const shapes = pieces.map((piece, at) => (piece && attempt(() => shapesOf([systemAtPlace(at)]).disjuncts)) ?? []);
    for (const at of places().reverse()) {
      const others = new Disjunction(manager, shapes.with(at, []).flat());
      if (attempt(() => others.includes(whereAssumed(systemAtPlace(at))))) [pieces[at], shapes[at]] = [undefined, []];
    }
  };

  // The search knows only those don't-cares that the domain can hold. These steps are exact for any assumption.
  dropCovered();
  for (const first of places().length <= MOST_JOINED ? places() : [])
    for (const second of places().filter((at) => at > first && pieces[first]))
      attempt(() => replace([first, second], joinThatServes(systemAtPlace(first), systemAtPlace(second))));
  for (const at of places())
    attempt(() => {
      const system = systemAtPlace(at);
      const fewer = minimalSubset([], system.flatMap(inequalitiesOf), serves);
      const shape = domain.fromConstraints(fewer) as AnyShape;
      if (domain.constraints(shape).length < system.length) replace([at], shape);
    });
  dropCovered();

  const points: Point[] = [];
  attempt(() => {
    for (const point of apart().filter((candidate) => assumed.holds(candidate)))
      if (!points.some((other) => joinThatServes(systemAt(point), systemAt(other)))) points.push(point);
  });
  const left = pieces.filter((piece) => piece !== undefined);
  return { result: from.with(left, plain.undecided), apart: () => points };
}

/** The minimiser covers with as few disjuncts as it can what some fixed ones leave. Here those are the don't-cares. */
function searchedWith(plain: Derivation, dontCares: readonly System[]): Derivation {
  const { input, manager, pieces } = plain.in(plain.input.kind);
  const fixed = dontCares.filter((system) => system.every((constraint) => admits(input.kind, constraint)));
  if (fixed.length === 0) return plain;
  const count = input.systems.length;
  const may: Permissions = (part, change) => part < count && input.may(part, change);
  const { result } = mergedFully(
    new Derivation({ ...input, systems: [...input.systems, ...fixed], may }, manager, [
      ...pieces,
      ...fixed.map((system, at): Piece => ({ disjunct: manager.fromSystem(system), parts: [count + at] })),
    ]),
  );
  return new Derivation(
    input,
    result.manager,
    result.pieces.filter(({ parts }) => parts[0] < count),
  );
}
