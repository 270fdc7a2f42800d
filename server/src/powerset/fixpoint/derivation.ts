// From a point that was reached back to the rules and points that led to it.

import { allHoldAt, type System } from '../../domains/constraint';
import { spend } from '../../numbers/budget';
import { add, divExact, floorDiv, mul, sub, type Int } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { makePrimitive, weightedSum, type Vector } from '../../numbers/vector';
import { simplestSolution } from '../witness';
import { pointIn } from './images';
import type { Piece } from './reached';
import { chained, isLoop, moved, offsetOf, pinned, reversed, type Rule, type Unknown } from './rules';

/** A rule, from one point for each in its body to a point of its head. */
export interface Hop {
  readonly rule: Rule;
  readonly from: readonly Point[];
  readonly to: Point;
}

/** A hop by a rule that was given, or several in a row that each move by the same amount. */
export interface Move extends Hop {
  readonly times: Int;
  /** Present if it stands for further rounds of the moves before it: how many those are. Its rule is the last of them. */
  readonly repeats?: number;
}

function solutionOf(system: System, width: number, integer: boolean): Point {
  const point = pointIn(system, width, integer);
  if (!point) throw new Error('A point that was reached has no way to it.');
  return point;
}

const partOf = (point: Point, offset: number, arity: number): Point =>
  makePrimitive([point[0], ...point.slice(1 + offset, 1 + offset + arity)]);

const between = ({ rule, from, to }: Hop): System => [
  ...rule.system,
  ...pinned(to, 0),
  ...from.flatMap((point, at) => pinned(point, offsetOf(rule, at))),
];

/** A value for each variable of the rule. */
export const solutionOfHop = (hop: Hop, integer: boolean): Point => solutionOf(between(hop), hop.rule.width, integer);

/** So many hops, from the end, are given simple points. Nobody reads all of a longer trace. */
const MOST_SIMPLIFIED = 12;

/** Each comes after those that lead to its body. A point that is needed twice is reached once. */
export function hopsTo(last: Piece, end: Point, integer: boolean): Hop[] {
  const hops: Hop[] = [];
  const seen = new Map<Piece, Set<string>>();
  const open: ({ piece: Piece; to: Point } | Hop)[] = [{ piece: last, to: end }];
  let solved = 0;
  for (let next = open.pop(); next; next = open.pop()) {
    if ('rule' in next) {
      hops.push(next);
      continue;
    }
    const { to } = next;
    let { piece } = next;
    while (piece.parts) piece = piece.parts[allHoldAt(piece.parts[0].system, to) ? 0 : 1];
    // Inputs are older than their piece, so one that was seen is finished, and is no step of the way that is under way.
    const known = seen.get(piece) ?? new Set();
    seen.set(piece, known);
    if (known.size === known.add(to.join()).size) continue;
    const { rule, inputs } = piece;
    const within = inputs.flatMap(({ system }, at) => moved(system, (own) => offsetOf(rule, at) + own));
    const system = [...rule.system, ...pinned(to, 0), ...within];
    const sample = solutionOf(system, rule.width, integer);
    const solution = solved++ < MOST_SIMPLIFIED ? simplestSolution(system, integer, sample) : sample;
    const from = rule.body.map(({ arity }, at) => partOf(solution, offsetOf(rule, at), arity));
    open.push({ rule, from, to }, ...inputs.map((input, at) => ({ piece: input, to: from[at] })).reverse());
  }
  return hops;
}

/** The hops of a search backwards, the right way round. */
export function turnedRound(hops: readonly Hop[]): Hop[] {
  return hops
    .map(({ rule, from, to }) => {
      const forwards = reversed(rule);
      return { rule: forwards, from: forwards.body.length > 0 ? [to] : [], to: from.at(0) ?? [1] };
    })
    .reverse();
}

/**
 * In terms of the rules that were given, with repeated steps folded. Each is replayed against its rule. The rounds of a
 * cycle are listed one by one while that keeps the list below `mostListed`.
 */
export function movesOf(hops: readonly Hop[], integer: boolean, mostListed: number): Move[] {
  const moves: Move[] = [];
  const isFork = forksIn(hops);
  const unfold = (hop: Hop): void => {
    const { rule, from, to } = hop;
    const { parts, shift } = rule;
    if (!parts) return append({ ...hop, times: 1 });
    if (shift) return unfoldRounds(parts, shift, from[0], to);
    const chain = chained(parts);
    const solution = solutionOfHop({ rule: chain, from, to }, integer);
    const stops = [...chain.stops.map((offset, at) => partOf(solution, offset, parts[at].head.arity)), to];
    parts.forEach((part, at) => unfold({ rule: part, from: at > 0 ? [stops[at - 1]] : from, to: stops[at] }));
  };
  const unfoldRounds = (parts: readonly Rule[], shift: Vector, start: Point, end: Point): void => {
    const moving = 1 + shift.findIndex((step) => step !== 0);
    const times = divExact(sub(end[moving], start[moving]), shift[moving - 1]);
    const round = parts.length === 1 ? parts[0] : chained(parts);
    if (!round.parts) return append({ rule: round, from: [start], to: end, times });
    const after = (rounds: Int): Point => weightedSum(1, start, rounds, [0, ...shift]);
    const first = moves.length;
    barrier = first;
    unfold({ rule: round, from: [start], to: after(1) });
    const repeats = moves.length - first;
    if (Number(times) * repeats + moves.length > mostListed && times > 2) {
      const rest = { rule: moves[moves.length - 1].rule, from: [after(1)], to: end, times: sub(times, 1), repeats };
      replay({ ...rest, rule: round });
      barrier = moves.push(rest);
    } else for (let done = 1; done < times; done++) unfold({ rule: round, from: [after(done)], to: after(done + 1) });
  };
  // No move before this one takes in the next.
  let barrier = 0;
  const append = (move: Move): void => {
    replay(move);
    if (isLoop(move.rule) && move.from[0].join() === move.to.join()) return;
    const previous = moves.length > barrier ? moves[moves.length - 1] : undefined;
    const own = { ...move, rule: move.rule.original ?? move.rule };
    if (previous && goesOn(previous, own) && !isFork(previous))
      moves[moves.length - 1] = { ...previous, to: own.to, times: add(previous.times, own.times) };
    else moves.push(own);
  };
  /** A convex rule that holds for the first two rounds and the last holds for all. One with local variables is tried halfway too. */
  const replay = ({ rule, from, to, times }: Move): void => {
    if (times === 1) return void solutionOfHop({ rule, from, to }, integer);
    const shift = weightedSum(1, to, -1, from[0]).map((entry) => divExact(entry, times));
    for (const done of [0, 1, floorDiv(times, 2), sub(times, 1)]) {
      const start = weightedSum(1, from[0], done, shift);
      solutionOfHop({ rule, from: [start], to: weightedSum(1, start, 1, shift) }, integer);
    }
  };
  for (const hop of hops) unfold(hop);
  return moves;
}

/** Whether several hops start where one ends. Such a point is not folded into a run, or the others would come from nowhere. */
function forksIn(hops: readonly Hop[]): (hop: Hop) => boolean {
  const starts = new Map<Unknown, Map<string, number>>();
  for (const { rule, from } of hops)
    rule.body.forEach((unknown, at) => {
      const [counts, key] = [starts.get(unknown) ?? new Map<string, number>(), from[at].join()];
      starts.set(unknown, counts.set(key, (counts.get(key) ?? 0) + 1));
    });
  return ({ rule, to }) => (starts.get(rule.head)?.get(to.join()) ?? 0) > 1;
}

/** Whether the second starts where the first ends, and moves by the same amount each time. */
function goesOn(first: Move, second: Move): boolean {
  const { rule } = first;
  if (rule !== second.rule || !isLoop(rule)) return false;
  spend(10 * first.to.length);
  const stepOf = ({ from: [start], to, times }: Move): string =>
    makePrimitive(weightedSum(start[0], to, sub(0, to[0]), start).with(0, mul(times, mul(start[0], to[0])))).join();
  return first.to.join() === second.from[0].join() && stepOf(first) === stepOf(second);
}
