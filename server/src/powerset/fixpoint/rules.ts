// Recursive sets as Horn clauses: each rule makes points of one unknown set from points of others.

import { constraintOf, relocated, type Constraint, type System } from '../../domains/constraint';
import { ascending } from '../../domains/minimal-subset';
import { neg } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { negated, type Vector } from '../../numbers/vector';

/** A set that rules define. It is known by its identity. */
export interface Unknown {
  readonly arity: number;
  /** Whether its arguments matter even where no rule reads them. */
  readonly isObserved?: boolean;
}

/** The head of a query, which asks whether its body can hold. */
export const FALSEHOOD: Unknown = { arity: 0 };

export interface Rule {
  readonly head: Unknown;
  readonly body: readonly Unknown[];
  /** Over the variables of the head, then those of each in the body, then local ones. */
  readonly system: System;
  /** How many variables that is. */
  readonly width: number;
  /** The rule that was given, if this is a form of it. */
  readonly original?: Rule;
  /** The rules that it takes one after the other, if it was made so. */
  readonly parts?: readonly Rule[];
  /** If it goes through its parts once or more: how far each round moves. */
  readonly shift?: Vector;
}

export interface Clauses {
  readonly integer: boolean;
  readonly rules: readonly Rule[];
}

/** A union for each unknown. One that is missing is empty. */
export type Model = ReadonlyMap<Unknown, readonly System[]>;

export function unknownsOf(rules: readonly Rule[]): Unknown[] {
  return [...new Set(rules.flatMap(({ head, body }) => [...body, head]))];
}

/** Where the variables of one in the body begin; past the last, the local ones. */
export function offsetOf({ head, body }: Pick<Rule, 'head' | 'body'>, position = body.length): number {
  return body.slice(0, position).reduce((sum, { arity }) => sum + arity, head.arity);
}

export const isLoop = ({ head, body }: Rule): boolean => body.length === 1 && body[0] === head;

export const upTo = (count: number, from = 0): number[] => Array.from({ length: count }, (_, i) => from + i);

/** No two variables may go to one place. */
export function moved(system: System, placeOf: (variable: number) => number): Constraint[] {
  return system.map((constraint) => relocated(constraint, placeOf));
}

/** Those from `first` on that it mentions, ascending. */
export function variablesFrom(first: number, system: System): number[] {
  const found: number[] = [];
  for (const { variables } of system)
    for (let i = variables.length - 1; i >= 0 && variables[i] >= first; i--)
      if (!found.includes(variables[i])) found.push(variables[i]);
  return found.sort(ascending);
}

/** With the variables from `kept` on numbered anew, so that none is unused. */
export function compacted(system: System, kept: number): { system: System; width: number } {
  const used = variablesFrom(kept, system);
  const isDense = used.length === 0 || used.at(-1) === kept + used.length - 1;
  return {
    system: isDense ? system : moved(system, (own) => (own < kept ? own : kept + used.indexOf(own))),
    width: kept + used.length,
  };
}

/** That the variables from `offset` on are the coordinates of a point. */
export function pinned(point: Point, offset: number): System {
  return point.slice(1).map((value, i) => constraintOf([offset + i], [point[0]], '=', value));
}

/** That a loop of this arity moves by a vector. */
export function movingBy(shift: Vector): System {
  return shift.map((step, i) => constraintOf([i, shift.length + i], [-1, 1], '=', neg(step)));
}

/**
 * Rules in a row, each but the first with the head of the one before as its body. The points in between become local
 * variables, and `stops` tells where each of them begins.
 */
export function chained(parts: readonly Rule[]): Rule & { readonly stops: readonly number[] } {
  const [{ body }, { head }] = [parts[0], parts[parts.length - 1]];
  let width = offsetOf({ head, body });
  const fresh = (count: number): number => (width += count) - count;
  const stops = parts.slice(0, -1).map((part) => fresh(part.head.arity));
  const system = parts.flatMap((part, at) => {
    const [firstOfBody, firstLocal] = [part.head.arity, offsetOf(part)];
    const [ownHead, ownBody] = [stops.at(at) ?? 0, at > 0 ? stops[at - 1] : head.arity];
    const locals = fresh(part.width - firstLocal);
    return moved(part.system, (own) =>
      own < firstOfBody ? ownHead + own : own < firstLocal ? ownBody + own - firstOfBody : locals + own - firstLocal,
    );
  });
  return { head, body, system, width, parts, stops };
}

/** From the head to the body, of which there is at most one. So a fact becomes a query, and a query a fact. */
export function reversed(rule: Rule): Rule {
  const head = rule.body.at(0) ?? FALSEHOOD;
  const [ahead, firstLocal] = [rule.head.arity, offsetOf(rule)];
  return {
    head,
    body: rule.head === FALSEHOOD ? [] : [rule.head],
    system: moved(rule.system, (own) => (own < ahead ? head.arity + own : own < firstLocal ? own - ahead : own)),
    width: rule.width,
    original: rule.parts ? undefined : (rule.original ?? rule),
    parts: rule.parts?.map(reversed).reverse(),
    shift: rule.shift && negated(rule.shift),
  };
}
