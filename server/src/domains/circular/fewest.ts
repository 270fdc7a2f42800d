// The circular progression with the fewest words around some runs.
// It leaves out one gap between neighbouring words, and its stride is the gcd of all the other gaps.

import { spend } from '../../numbers/budget';
import { add, compareInts, divExact, gcd, lcm, mod, mul, neg, sub, type Int } from '../../numbers/int';
import { constraintOf } from '../constraint';
import { IntegerSet } from '../integer/integer-set';
import { circular, countOf, type Circular, type Run } from './circular';

interface Gap {
  readonly length: Int;
  /** The word after it. */
  readonly end: Int;
}

/** The integer program has a variable for each run, and gets slow beyond these. */
const FEW_RUNS = 2;
const MOST_STEPS = 10_000;

const single = (word: Int): Run => ({ lower: word, upper: word, stride: 0, residue: word });

/** Of those with equally few, one that does not go round is preferred. With `most`, a result of more words need not be the fewest. */
export function fewestAround(given: readonly Run[], size: Int, most: Int = size): Circular {
  spend(200 * given.length);
  const runs = given
    .flatMap((run) => (countOf([run]) === 2 ? [single(run.lower), single(run.upper)] : run))
    .sort((a, b) => compareInts(a.lower, b.lower));
  const { gaps, within } = openGaps(runs, size);
  const leaving = ({ length, end }: Gap, stride: Int): Circular =>
    circular(size, end, stride, add(divExact(sub(size, length), stride || 1), 1));

  const after = gaps.map((): Int => 0);
  for (let i = gaps.length - 1; i > 0; i--) after[i - 1] = gcd(after[i], gaps[i].length);
  let before = within;
  const best = gaps
    .map((gap, i) => {
      const candidate = leaving(gap, gcd(before, after[i]));
      before = gcd(before, gap.length);
      return candidate;
    })
    .reduce((a, b) => (b.count < a.count ? b : a));

  // A run of three that is cut still has its own step on one side, and that step less a whole round across the cut.
  // So the stride is then the gcd of all gaps, whichever is left out, and the longest is best.
  const wanted = best.count > most ? most : sub(best.count, 1);
  const inner = longestInnerGap(runs, sub(size, mul(sub(wanted, 1), before)));
  return inner ? leaving(inner, before) : best;
}

/** The gaps that no run spans, that across 0 first; and the gcd of all others. */
function openGaps(runs: readonly Run[], size: Int): { gaps: Gap[]; within: Int } {
  const gaps: Gap[] = [];
  let within: Int = 0;
  let reached = runs[0].lower;
  for (const { lower, upper, stride } of runs) {
    if (lower > reached) gaps.push({ length: sub(lower, reached), end: lower });
    else within = gcd(within, sub(reached, lower));
    within = gcd(within, stride);
    if (upper > reached) reached = upper;
  }
  return { gaps: [{ length: add(sub(size, reached), runs[0].lower), end: runs[0].lower }, ...gaps], within };
}

/** The longest gap that a run spans, if it is at least so long. */
function longestInnerGap(runs: readonly Run[], least: Int): Gap | undefined {
  if (runs.every(({ stride }) => stride < least)) return undefined;
  const ends = [...new Set(runs.flatMap(({ lower, upper }) => [lower, upper]))].sort(compareInts);
  let longest: Gap | undefined;
  for (let i = 1; i < ends.length; i++) {
    spend(5 * runs.length);
    const spanning = runs.filter(({ lower, upper }) => lower <= ends[i - 1] && ends[i] <= upper);
    const wanted = longest ? add(longest.length, 1) : least;
    if (spanning.length > 0 && spanning.every(({ stride }) => stride >= wanted))
      longest = longestGapBetween(ends[i - 1], ends[i], spanning, wanted) ?? longest;
  }
  return longest;
}

/** The runs span the stretch, so its gaps repeat with their common period. */
function longestGapBetween(from: Int, to: Int, spanning: readonly Run[], least: Int): Gap | undefined {
  const runs = [...new Map(spanning.map((run) => [`${run.residue} ${run.stride}`, run])).values()];
  const period = runs.reduce<Int>((multiple, { stride }) => lcm(multiple, stride), 1);
  const repeated = add(from, mul(2, period));
  const end = repeated < to ? repeated : to;
  const isShort = runs.every(({ stride }) => sub(end, from) <= mul(stride, MOST_STEPS));
  return runs.length > FEW_RUNS && isShort ? gapByWalking(from, end, runs, least) : gapByProgram(from, to, runs, least);
}

/** Steps from word to word. A gap that `to` cuts short has come whole before. */
function gapByWalking(from: Int, to: Int, runs: readonly Run[], least: Int): Gap | undefined {
  let longest: Gap | undefined;
  for (let word = from; word < to;) {
    spend(10 * runs.length);
    let length = sub(to, word);
    for (const { stride, residue } of runs) {
      const step = sub(stride, mod(sub(word, residue), stride));
      if (step < length) length = step;
    }
    word = add(word, length);
    if (length >= least && length > (longest?.length ?? 0)) longest = { length, end: word };
  }
  return longest;
}

/** An integer program in the gap's ends and the step that each run is at. Its cost grows with the digits, not the words. */
function gapByProgram(from: Int, to: Int, runs: readonly Run[], least: Int): Gap | undefined {
  const [START, END] = [0, 1];
  const system = [
    constraintOf([START], [-1], '<=', neg(from)),
    constraintOf([END], [1], '<=', to),
    constraintOf([START, END], [1, -1], '<=', neg(least)),
    ...runs.flatMap(({ stride, residue }, i) => [
      constraintOf([START, 2 + i], [-1, stride], '<=', neg(residue)),
      constraintOf([END, 2 + i], [1, neg(stride)], '<=', add(residue, stride)),
    ]),
  ];
  const point = IntegerSet.of(system, 2 + runs.length)?.greatest([START, END], [-1, 1]);
  return point && { length: sub(point[END + 1], point[START + 1]), end: point[END + 1] };
}
