// Formulas with their negations pushed to the atoms, and what is left of them once some atoms are known.

import { alternativesTo, type Constraint } from '../../domains/constraint';
import { refuse } from '../../language/text/problem';
import { spend } from '../../numbers/budget';
import { areOpposite, branchesOf, type Formula } from '../reading/conditions';
import type { Clause } from './clause';

export type Literal =
  | { readonly type: 'constraint'; readonly constraint: Constraint }
  | { readonly type: 'boolean'; readonly variable: number; readonly value: boolean };

export interface Junction {
  readonly type: 'and' | 'or';
  readonly parts: readonly Goal[];
}

/** That a Boolean variable has the truth of `yes`, of which `no` is the negation. */
export interface Equivalence {
  readonly type: 'equivalence';
  readonly variable: number;
  readonly yes: Goal;
  readonly no: Goal;
}

export type Goal = Literal | Junction | Equivalence;

export const MET: Goal = { type: 'and', parts: [] };
export const FAILED: Goal = { type: 'or', parts: [] };

export const being = (variable: number, value: boolean): Literal => ({ type: 'boolean', variable, value });
export const holding = (constraint: Constraint): Literal => ({ type: 'constraint', constraint });

export function junction(type: Junction['type'], given: readonly Goal[]): Goal {
  const [neutral, absorbing] = type === 'and' ? [MET, FAILED] : [FAILED, MET];
  if (given.includes(absorbing)) return absorbing;
  const parts = [...new Set(given.flatMap((part) => (part.type === type ? part.parts : part)))];
  spend(5 * parts.length);
  return parts.length > 1 ? { type, parts } : (parts[0] ?? neutral);
}

function equivalence(variable: number, yes: Goal, no: Goal): Goal {
  if (yes === MET || no === FAILED) return being(variable, true);
  return yes === FAILED || no === MET ? being(variable, false) : { type: 'equivalence', variable, yes, no };
}

/** Gives the goal that a formula of the clause has a truth value. */
export function goalsIn(clause: Clause): (formula: Formula, value: boolean) => Goal {
  const known = [new Map<Formula, Goal>(), new Map<Formula, Goal>()];
  const goalOf = (formula: Formula, value: boolean): Goal => {
    const goal = known[Number(value)].get(formula) ?? made(formula, value);
    known[Number(value)].set(formula, goal);
    return goal;
  };
  const made = (formula: Formula, value: boolean): Goal => {
    if (formula.type === 'not') return goalOf(formula.part, !value);
    if (formula.type === 'atom') {
      const variable = clause.booleanIn(formula);
      if (variable !== undefined) return being(variable, value);
      return value ? holding(formula.constraint) : junction('or', [...alternativesTo(formula.constraint)].map(holding));
    }
    if (formula.type === 'exists') {
      if (value) return goalOf(formula.part, true);
      const message = 'This is not a Horn clause: it has “forall” in its body, or “exists” in its head.';
      return refuse(clause.locals.sourceOf(formula.variables[0]), 'unsupported', message);
    }
    const branches = branchesOf(formula);
    if (!branches)
      return junction(
        (formula.type === 'and') === value ? 'and' : 'or',
        formula.parts.map((part) => goalOf(part, value)),
      );
    const { test, yes, no } = branches;
    for (const [own, other] of areOpposite(yes, no)
      ? [
          [test, yes],
          [yes, test],
        ]
      : []) {
      const variable = clause.booleanIn(own);
      if (variable !== undefined && !clause.calls.has(variable))
        return equivalence(variable, goalOf(other, value), goalOf(other, !value));
    }
    return junction('or', [
      junction('and', [goalOf(test, true), goalOf(yes, value)]),
      junction('and', [goalOf(test, false), goalOf(no, value)]),
    ]);
  };
  return goalOf;
}

/** Gives what is left of a goal, where `truthOf` knows some literals. */
export function remainders(truthOf: (literal: Literal) => boolean | undefined): (goal: Goal) => Goal {
  const known = new Map<Goal, Goal>();
  const remainderOf = (goal: Goal): Goal => {
    const rest = known.get(goal) ?? made(goal);
    known.set(goal, rest);
    return rest;
  };
  const made = (goal: Goal): Goal => {
    spend(20);
    if (goal.type === 'constraint' || goal.type === 'boolean') {
      const value = truthOf(goal);
      return value === undefined ? goal : value ? MET : FAILED;
    }
    if (goal.type === 'equivalence') {
      const value = truthOf(being(goal.variable, true));
      if (value !== undefined) return remainderOf(value ? goal.yes : goal.no);
      return equivalence(goal.variable, remainderOf(goal.yes), remainderOf(goal.no));
    }
    const parts = goal.parts.map(remainderOf);
    return parts.every((part, at) => part === goal.parts[at]) ? goal : junction(goal.type, parts);
  };
  return remainderOf;
}

/** For each Boolean variable in a goal, the values that would help to meet it. */
export function wishesIn(goal: Goal): Map<number, Set<boolean>> {
  const wishes = new Map<number, Set<boolean>>();
  // A set grows as it is gone through.
  const found = new Set([goal]);
  for (const own of found) {
    spend(20);
    if (own.type === 'boolean')
      wishes.set(own.variable, (wishes.get(own.variable) ?? new Set<boolean>()).add(own.value));
    else if (own.type === 'equivalence') {
      wishes.set(own.variable, new Set([false, true]));
      found.add(own.yes).add(own.no);
    } else if (own.type !== 'constraint') for (const part of own.parts) found.add(part);
  }
  return wishes;
}
