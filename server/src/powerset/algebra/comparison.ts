// How two sets lie to each other. Each disjunct of one is a question of its own to the other.

import type { AnyShape } from '../../domains/domain';
import { ifDecided, UNDECIDED, type Undecided } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import type { Disjunction } from '../disjunction';
import { domainOf, isDisjunct, Manager, type Disjunct } from '../manager';
import { kindAround, type NamedSet, type PowersetValue } from '../value';
import { simplestWitness } from '../witness';

/** A point that shows a difference. Choosing a simple one costs more than finding that there is one, so it waits. */
export type Witness = () => Point;

/** A point of `own` that `other` lacks. */
export function pointOnlyIn<Shape extends object>(
  own: Disjunction<Shape>,
  other: Disjunction<Shape>,
): Witness | undefined | Undecided {
  const known = firstAnswer(own, (disjunct) => other.gapIn(disjunct));
  if (known === undefined || known === UNDECIDED) return known;
  const shapesOf = ({ disjuncts }: Disjunction<Shape>): Shape[] => disjuncts.map(({ shape }) => shape);
  return () => simplestWitness(own.manager.domain, shapesOf(own), shapesOf(other), known);
}

function firstAnswer<Shape extends object, T>(
  { manager, disjuncts }: Disjunction<Shape>,
  question: (disjunct: Disjunct<Shape>) => T | undefined,
): T | undefined | Undecided {
  let unknown = false;
  for (const disjunct of disjuncts) {
    const answer = manager.ask(() => question(disjunct));
    if (answer === UNDECIDED) unknown = true;
    else if (answer !== undefined) return answer;
  }
  return unknown ? UNDECIDED : undefined;
}

export type SetOrder = 'equal' | 'subset' | 'superset' | 'disjoint' | 'overlapping';

export interface Compared {
  /** The first that holds; null if that is undecided. */
  readonly relation: SetOrder | null;
  readonly onlyFirst?: Witness;
  readonly onlySecond?: Witness;
}

function compareValues<Shape extends object>(first: Disjunction<Shape>, second: Disjunction<Shape>): Compared {
  const onlyFirst = pointOnlyIn(first, second);
  const onlySecond = pointOnlyIn(second, first);
  const relation = (): Compared['relation'] => {
    if (onlyFirst === UNDECIDED || onlySecond === UNDECIDED) return null;
    if (!onlyFirst || !onlySecond) return onlyFirst ? 'superset' : onlySecond ? 'subset' : 'equal';
    const overlap = firstAnswer(first, (disjunct) => second.meets(disjunct) || undefined);
    return overlap === UNDECIDED ? null : overlap ? 'overlapping' : 'disjoint';
  };
  return { relation: relation(), onlyFirst: ifDecided(onlyFirst), onlySecond: ifDecided(onlySecond) };
}

/** Two linear sets over one list of variables: those of the first, then the second's others. */
export interface Aligned {
  readonly variables: readonly string[];
  readonly sides: readonly PowersetValue[];
  readonly integer: boolean;
}

export function aligned(first: NamedSet, second: NamedSet): Aligned {
  const own = first.variables;
  const areAlike = second.variables.every((name, i) => name === own[i]);
  const variables = areAlike ? own : [...new Set([...own, ...second.variables])];
  return { variables, sides: [first, second.over(variables)], integer: first.kind.integer };
}

function managerFor({ variables, sides, integer }: Aligned, budget: number): Manager<AnyShape> {
  return new Manager(domainOf(kindAround(sides, integer), variables.length), budget);
}

export function compareSets(pair: Aligned, budget: number): Compared {
  const manager = managerFor(pair, budget);
  const [first, second] = pair.sides.map((side) => side.shapesUnder(manager));
  return first === UNDECIDED || second === UNDECIDED ? { relation: null } : compareValues(first, second);
}

/** For each system of one side, the numbers of a few of the other's that hold it. All of it must be held. */
export function coversOf(pair: Aligned, side: number, budget: number): number[][] | Undecided {
  const manager = managerFor(pair, budget);
  const outer = pair.sides[1 - side].shapesUnder(manager);
  if (outer === UNDECIDED) return outer;
  const numbers = pair.sides[1 - side].slotsUnder(manager).flatMap((slot, number) => (slot ? number : []));
  const covers = pair.sides[side]
    .slotsUnder(manager)
    .map((slot) =>
      isDisjunct(slot) ? manager.ask(() => outer.coverOf(slot)?.map((at) => numbers[at])) : (slot ?? []),
    );
  return covers.every((cover) => Array.isArray(cover)) ? covers : UNDECIDED;
}
