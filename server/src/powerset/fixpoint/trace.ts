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

/** A set's variables, or those in scope at one of its steps. */
export type NamesOf = (set: Definition, stage?: Stage) => readonly string[];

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
    const end = { set, variables: namesOf(set), point: move.to };
    const steps = stages.length > 0 ? stepsOf(move, integer, namesOf) : [];
    steps.forEach(({ before, after }, at) => {
      goOnTo({ set, ...before, isIntermediate: true });
      const isEnd = at === steps.length - 1 && isSame(after, end);
      entries.push({ ...(isEnd ? end : { set, ...after, isIntermediate: true }), stage: stages[at] });
    });
    goOnTo(end);
  };
  for (const move of chainIn(moves)) {
    const { head: set, stages } = move.rule as UnfoldedRule;
    const { to: point, times, repeats } = move;
    const [end, first] = [{ set, point, variables: namesOf(set) }, entries.length];
    if (repeats) entries.push({ ...end, times, repeats: first - starts[starts.length - repeats] });
    else if (times === 1) list(move);
    else if (isOneStep(move, integer, namesOf)) entries.push({ ...end, stage: stages.at(0), times });
    else {
      const listed = times > MOST_ROUNDS_LISTED ? 1 : Number(times);
      for (let done = 0; done < listed; done++) list(roundOf(move, done));
      if (listed < times) entries.push({ ...end, times: sub(times, 1), repeats: entries.length - first });
    }
    starts.push(first);
  }
  return entries.length > 1 ? entries : [];
}

function valuesAt({ point, variables }: Place): Map<string, string> {
  const values = formatCoordinates(point);
  return new Map(variables.map((name, at) => [name, values[at]]));
}

/** Whether the second has each variable of the first, with the same value. */
function extendsTo(first: Place, second: Place): boolean {
  const values = valuesAt(second);
  return [...valuesAt(first)].every(([name, value]) => values.get(name) === value);
}

const isSame = (first: Place, second: Place): boolean => extendsTo(first, second) && extendsTo(second, first);

/** With the variables that an `exists` binds around each step, since it acts on those too. */
function stepsOf(move: Move, integer: boolean, namesOf: NamesOf): Record<'before' | 'after', Place>[] {
  const { head, stages } = move.rule as UnfoldedRule;
  const solution = solutionOfHop(move, integer);
  return stages.map((stage) => {
    const variables = namesOf(head, stage);
    const [before, after] = [stage.before, stage.after].map((holders) => ({
      variables,
      point: makePrimitive([solution[0], ...variables.map((_, at) => solution[1 + holders[at]])]),
    }));
    return { before, after };
  });
}

/** Whether each round makes one entry. In `R(x - 1) after S` the arguments move the point too, which the step must not be said to do. */
function isOneStep(move: Move, integer: boolean, namesOf: NamesOf): boolean {
  const { head, stages } = move.rule as UnfoldedRule;
  const variables = namesOf(head);
  const isAllStep = (round: Move): boolean => {
    const [{ before, after }] = stepsOf(round, integer, namesOf);
    return extendsTo({ variables, point: round.from[0] }, before) && extendsTo({ variables, point: round.to }, after);
  };
  return stages.length === 0 || (stages.length === 1 && [0, 1].every((done) => isAllStep(roundOf(move, done))));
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
