// The least solution of some definitions that name each other, or two bounds on it.

import { takesRanges, universeOf } from '../../domains/kinds';
import { DEFAULT_BUDGET, ifDecided, UNDECIDED } from '../../numbers/budget';
import { operand } from '../algebra/evaluation';
import { PowersetValue } from '../value';
import { isExact, usesIn, type Bracket, type BracketOf, type Definition, type Side } from './definitions';
import { ExactSearch } from './exact-search';
import { polyhedraIn } from './images';
import { finerOf, invariantLanes } from './invariants';
import { descended, isInvariant } from './models';
import { Rounds, shapesOf } from './rounds';
import type { Clauses, Model } from './rules';
import type { Schedule } from './schedule';
import { rulesOf } from './unfolding';

type Brackets = Map<Definition, Bracket>;

/** How many rounds, at the default budget, a set may keep growing if nothing bounds it. Finite unions seldom take as many. */
const MOST_ROUNDS = 250;
const EXACT_WEIGHT = 6;
/** The share of the budget that the exact search has to itself. Most sets need no more, and then no invariant. */
const HEAD_START = 1 / 20;

export function anyValueOf({ arity, setting }: Definition): Bracket {
  return { lower: new PowersetValue([]), upper: new PowersetValue([universeOf(setting.kind, arity)]) };
}

/** One bound twice, if they are the same set. */
export function closedUp(definition: Definition, bracket: Bracket, schedule: Schedule): Bracket {
  if (isExact(bracket)) return bracket;
  const meet = schedule.attempt(() => includes(definition, bracket.lower, bracket.upper), schedule.left / 4);
  return meet === true ? { lower: bracket.upper, upper: bracket.upper } : bracket;
}

function includes(definition: Definition, ...values: PowersetValue[]): boolean {
  const [outer, inner] = shapesOf(values.map(operand), definition);
  return outer.includes(inner);
}

/**
 * Members that negate each other fall into two camps. Each is solved for the other's bounds in turn, which ends at the
 * well-founded solution: bounds that meet unless the equations have several.
 */
export function leastSolution(group: readonly Definition[], outside: BracketOf, schedule: Schedule): Brackets {
  const camps = campsOf(group);
  const brackets: Brackets = new Map(group.map((member) => [member, anyValueOf(member)]));
  const bracketOf: BracketOf = (other) => brackets.get(other) ?? outside(other);
  for (let hasMoved = true; hasMoved && schedule.left > 0;) {
    hasMoved = false;
    for (const camp of camps) {
      for (const [member, bracket] of solved(camp, bracketOf, schedule.part(camps.length === 1 ? 1 : 1 / 8))) {
        const { lower, upper } = bracketOf(member);
        const moves = (): boolean => !includes(member, lower, bracket.lower) || !includes(member, bracket.upper, upper);
        hasMoved ||= camps.length > 1 && schedule.attempt(moves) === true;
        brackets.set(member, bracket);
      }
    }
  }
  return brackets;
}

function campsOf(group: readonly Definition[]): Definition[][] {
  const isOdd = new Map([[group[0], false]]);
  for (const [member, odd] of isOdd)
    for (const { defined, isNegated } of usesIn(member.formula))
      if (group.includes(defined) && !isOdd.has(defined)) isOdd.set(defined, odd !== isNegated);
  return [false, true]
    .map((odd) => group.filter((member) => isOdd.get(member) === odd))
    .filter(({ length }) => length > 0);
}

function solved(camp: readonly Definition[], outside: BracketOf, schedule: Schedule): Brackets {
  const uses = camp.flatMap(({ formula }) => usesIn(formula));
  const search = uses.some(({ defined, isWhole }) => isWhole && camp.includes(defined)) ? byRounds : byRules;
  const joinsWords = search === byRounds && camp.some(({ setting }) => takesRanges(setting.kind));
  const areKnown = !joinsWords && uses.every(({ defined }) => camp.includes(defined) || isExact(outside(defined)));
  const below = search(camp, 'lower', outside, schedule.part(areKnown ? 0.9 : 0.4));
  const above = areKnown ? below : search(camp, 'upper', outside, schedule.part(0.8));
  return new Map(
    camp.map((member, at) => [member, closedUp(member, { lower: below[at].lower, upper: above[at].upper }, schedule)]),
  );
}

const mostRoundsOf = ({ setting }: Definition): number =>
  Math.max(MOST_ROUNDS, (MOST_ROUNDS * setting.budget) / DEFAULT_BUDGET);

function clausesOf(camp: readonly Definition[], side: Side, outside: BracketOf): Clauses {
  const rules = camp.flatMap((member) => rulesOf(member, side, (other) => camp.includes(other), outside));
  return { rules, integer: camp[0].setting.kind.integer };
}

function byRules(camp: readonly Definition[], side: Side, outside: BracketOf, schedule: Schedule): Bracket[] {
  const clauses = schedule.attempt(() => clausesOf(camp, side, outside));
  if (clauses === UNDECIDED) return camp.map(anyValueOf);
  const exact = new ExactSearch(clauses);
  const finish = (): true | undefined => exact.run(mostRoundsOf(camp[0])) === true || undefined;
  let invariant: Model | undefined;
  const refine = (found: Model): undefined => void (invariant = finerOf(invariant, found, clauses.integer));
  const reserve = schedule.left / 20;
  const lanes = [
    { tasks: [finish], weight: EXACT_WEIGHT, abreast: 1 },
    ...invariantLanes<true>(clauses, exact, refine),
  ];
  const isComplete =
    schedule.attempt(finish, HEAD_START * schedule.left) === true ||
    schedule.race(lanes, reserve) === true ||
    schedule.attempt(
      () => invariant && isBounded(invariant, clauses.integer) && exact.run(),
      schedule.left - reserve,
    ) === true;
  const lowered = (model: Model): Model => {
    const next = descended(model, clauses);
    return isInvariant(next, clauses) ? next : model;
  };
  const [reached, closed] = [exact.model(), isComplete ? undefined : invariant];
  const around = closed && (ifDecided(schedule.attempt(() => lowered(closed))) ?? closed);
  return camp.map((member) => {
    const lower = new PowersetValue(reached.get(member) ?? []);
    return {
      lower,
      upper: isComplete ? lower : around ? new PowersetValue(around.get(member) ?? []) : anyValueOf(member).upper,
    };
  });
}

/**
 * The values in the pieces that single steps make, if a few rounds reach them all. Acceleration and merging make strides
 * and diagonals of points, which a narrow domain holds only one by one.
 */
export function valuesStepByStep(group: readonly Definition[], outside: BracketOf): PowersetValue[] | undefined {
  const uses = group.flatMap(({ formula }) => usesIn(formula));
  const isPlain = uses.every((use) =>
    group.includes(use.defined) ? !use.isNegated && !use.isWhole : isExact(outside(use.defined)),
  );
  const search = isPlain ? new ExactSearch(clausesOf(group, 'lower', outside), true) : undefined;
  if (search?.run(mostRoundsOf(group[0])) !== true) return undefined;
  const model = search.model();
  return group.map((member) => new PowersetValue(model.get(member) ?? []));
}

function isBounded(model: Model, integer: boolean): boolean {
  return [...model].every(([{ arity }, systems]) => {
    const domain = polyhedraIn(integer, arity);
    return systems
      .flatMap((system) => domain.fromConstraints(system) ?? [])
      .every((shape) => domain.bounds(shape).every(Number.isFinite));
  });
}

function byRounds(camp: readonly Definition[], side: Side, outside: BracketOf, schedule: Schedule): Bracket[] {
  const [exact, wide] = [false, true].map((widens) => new Rounds(camp, side, outside, widens));
  const found = { isClosed: false };
  const close = (): undefined => {
    found.isClosed = wide.run();
    wide.descend();
  };
  const { integer } = camp[0].setting.kind;
  const around = (): Model => new Map([...wide.values].map(([member, { systems }]) => [member, systems]));
  const isComplete =
    schedule.race<true>([
      {
        tasks: [(): true | undefined => exact.run(mostRoundsOf(camp[0])) || undefined],
        weight: EXACT_WEIGHT,
        abreast: 1,
      },
      { tasks: [close], weight: 1, abreast: 1 },
    ]) ?? schedule.attempt(() => found.isClosed && isBounded(around(), integer) && exact.run()) === true;
  return camp.map((member) => {
    const lower = exact.values.get(member) as PowersetValue;
    return {
      lower,
      upper: isComplete
        ? lower
        : found.isClosed
          ? (wide.values.get(member) as PowersetValue)
          : anyValueOf(member).upper,
    };
  });
}
