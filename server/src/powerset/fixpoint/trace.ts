// The moves that lead to a point of a definition, as the steps that its author wrote.

import { mul, sub, type Int } from '../../numbers/int';
import { formatCoordinates, type Point } from '../../numbers/rational';
import { makePrimitive, weightedSum } from '../../numbers/vector';
import type { Definition } from './definitions';
import { solutionOfHop, type Move } from './derivation';
import type { Stage, UnfoldedRule } from './unfolding';

/** A point with a name for each coordinate. Two sets may have the same variables in different orders. */
interface Place {
  readonly point: Point;
  readonly variables: readonly string[];
}

export interface TraceEntry extends Place {
  readonly set: Definition;
  /** Whether it arises within the set's formula, and so need not lie in the set. */
  readonly isIntermediate?: boolean;
  /** The step that led to it, if one did. */
  readonly stage?: Stage;
  /** How often, if more than once. */
  readonly times?: Int;
  /** Present if it stands for further rounds of the entries before it: how many those are. */
  readonly repeats?: number;
}

export type NamesOf = (set: Definition) => readonly string[];

/** Beyond this, the rounds of a chain of steps are not listed one by one. */
const MOST_ROUNDS_LISTED = 1_000;

/** Empty if the point was not reached by steps, nor by any recursion. The moves are by unfolded rules. */
export function traceOf(moves: readonly Move[], integer: boolean, namesOf: NamesOf): TraceEntry[] {
  const entries: TraceEntry[] = [];
  /** Where the entries of each move begin. */
  const starts: number[] = [];
  const goOnTo = (entry: TraceEntry): void => {
    if (entries.length === 0 || !isSame(entries[entries.length - 1], entry)) entries.push(entry);
  };
  const list = (move: Move): void => {
    const { head: set, stages } = move.rule as UnfoldedRule;
    const variables = namesOf(set);
    if (stages.length === 0) return goOnTo({ set, variables, point: move.to });
    const points = pointsBeforeSteps(move, integer);
    goOnTo({ set, variables, point: points[0], isIntermediate: true });
    stages.forEach((stage, at) => {
      const next = points.at(at + 1);
      entries.push({ set, variables, point: next ?? move.to, stage, isIntermediate: next !== undefined });
    });
  };
  for (const move of chainIn(moves)) {
    const { head: set, stages } = move.rule as UnfoldedRule;
    const { to: point, times, repeats } = move;
    const [end, first] = [{ set, point, variables: namesOf(set) }, entries.length];
    if (repeats) entries.push({ ...end, times, repeats: first - starts[starts.length - repeats] });
    else if (times === 1) list(move);
    else if (isOneStep(move, integer)) entries.push({ ...end, stage: stages.at(0), times });
    else {
      const listed = times > MOST_ROUNDS_LISTED ? 1 : Number(times);
      for (let done = 0; done < listed; done++) list(roundOf(move, done));
      if (listed < times) entries.push({ ...end, times: sub(times, 1), repeats: entries.length - first });
    }
    starts.push(first);
  }
  return entries.length > 1 ? entries : [];
}

function isSame(...places: readonly [Place, Place]): boolean {
  const [a, b] = places.map(({ point, variables }) => {
    const values = formatCoordinates(point);
    return new Map(variables.map((name, at) => [name, values[at]]));
  });
  return a.size === b.size && [...a].every(([name, value]) => b.get(name) === value);
}

function pointsBeforeSteps(move: Move, integer: boolean): Point[] {
  const solution = solutionOfHop(move, integer);
  return (move.rule as UnfoldedRule).stages.map(({ before }) =>
    makePrimitive([solution[0], ...before.map((own) => solution[1 + own])]),
  );
}

/** Whether each round makes one entry. In `R(x - 1) after S` the arguments move the point too, which the step must not be said to do. */
function isOneStep(move: Move, integer: boolean): boolean {
  const { length } = (move.rule as UnfoldedRule).stages;
  const startsWithStep = (round: Move): boolean => pointsBeforeSteps(round, integer)[0].join() === round.from[0].join();
  return length === 0 || (length === 1 && [0, 1].every((done) => startsWithStep(roundOf(move, done))));
}

const roundOf = (move: Move, done: number): Move => ({ ...move, from: [along(move, done)], to: along(move, done + 1) });

/** The point after some of a move's rounds. */
function along({ from: [start], to, times }: Move, done: number): Point {
  const scaled = weightedSum(mul(sub(times, done), to[0]), start, mul(done, start[0]), to);
  return makePrimitive(scaled);
}

/** Where a rule takes several points, the way to the first. */
function chainIn(moves: readonly Move[]): readonly Move[] {
  if (moves.every(({ from }) => from.length <= 1)) return moves;
  const chain = moves.slice(-1);
  for (const move of moves.slice(0, -1).reverse()) {
    const { rule, from, repeats } = chain[chain.length - 1];
    // Further rounds of a cycle start where they end.
    const start = repeats ? rule.head : rule.body.at(0);
    if (move.rule.head === start && move.to.join() === from[0].join()) chain.push(move);
  }
  return chain.reverse();
}
