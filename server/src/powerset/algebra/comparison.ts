// How two sets lie to each other. Each disjunct of one is a question of its own to the other.

import type { System } from '../../domains/constraint';
import type { DomainKind } from '../../domains/kinds';
import { ifDecided, UNDECIDED, type Undecided } from '../../numbers/budget';
import { plainest, type Point } from '../../numbers/rational';
import { isDisjunct, Manager, type Disjunct } from '../manager';
import { systemsOver, type NamedSet } from '../named-set';
import { PowersetValue } from '../value';
import { evaluateAll } from './evaluation';
import { leafOf } from './formula';

/** A point of `own` that `other` lacks. */
export function pointOnlyIn<Shape extends object>(
  own: PowersetValue<Shape>,
  other: PowersetValue<Shape>,
): Point | undefined | Undecided {
  return firstAnswer(own, (disjunct) => {
    const gap = other.gapIn(disjunct);
    return gap && plainest(gap, (point) => own.manager.domain.holds(disjunct.shape, point) && !other.holds(point));
  });
}

function firstAnswer<Shape extends object, T>(
  { manager, disjuncts }: PowersetValue<Shape>,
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
  readonly onlyFirst?: Point;
  readonly onlySecond?: Point;
}

function compareValues<Shape extends object>(first: PowersetValue<Shape>, second: PowersetValue<Shape>): Compared {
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

/** Two sets over one list of variables: those of the first, then the second's others. */
export function aligned(first: NamedSet, second: NamedSet): { variables: string[]; sides: (readonly System[])[] } {
  const variables = [...new Set([...first.variables, ...second.variables])];
  return { variables, sides: [first.systems, systemsOver(second, variables)] };
}

/** For each system of one side, the numbers of a few of the other's that hold it. All of it must be held. */
export function coversOf(
  own: readonly System[],
  other: readonly System[],
  kind: DomainKind,
  dimension: number,
  budget: number,
): number[][] | Undecided {
  const manager = new Manager(kind.create(dimension), budget);
  const [inner, outer] = [own, other].map((systems) => systems.map((system) => manager.fromSystem(system)));
  if ([...inner, ...outer].includes(UNDECIDED)) return UNDECIDED;
  const numbers = [...outer.keys()].filter((number) => outer[number]);
  const value = new PowersetValue(manager, outer.filter(isDisjunct));
  const covers = inner.map((disjunct) =>
    isDisjunct(disjunct) ? manager.ask(() => value.coverOf(disjunct)?.map((slot) => numbers[slot])) : [],
  );
  return covers.every((cover) => Array.isArray(cover)) ? covers : UNDECIDED;
}

/** Of two sets over the same kind of points. Their variables are matched by name. */
export function compareSets(
  first: NamedSet,
  second: NamedSet,
  budget: number,
): Compared & { readonly variables: readonly string[] } {
  const { variables, sides } = aligned(first, second);
  const values = evaluateAll(sides.map(leafOf), { kind: first.kind, dimension: variables.length, budget });
  return { variables, ...(values === UNDECIDED ? { relation: null } : compareValues(values[0], values[1])) };
}
