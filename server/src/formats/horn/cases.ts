// The convex cases in which a clause is violated: a search that propagates Booleans and equalities, and prunes as it goes.

import { negation, type System } from '../../domains/constraint';
import { spend } from '../../numbers/budget';
import { pointIn } from '../../powerset/fixpoint/images';
import { compacted } from '../../powerset/fixpoint/rules';
import type { Clause } from './clause';
import { Facts } from './facts';
import {
  being,
  FAILED,
  goalsIn,
  holding,
  junction,
  MET,
  remainders,
  wishesIn,
  type Equivalence,
  type Goal,
  type Junction,
  type Literal,
} from './goals';

export interface Case {
  /** Of Boolean variables and of calls. Those that are missing may be either. */
  readonly truths: ReadonlyMap<number, boolean>;
  readonly constraints: System;
  /** Pairs of open Boolean variables that are equal or opposite, which need no split. */
  readonly links: readonly Link[];
}

interface Link {
  readonly variables: readonly [number, number];
  readonly areEqual: boolean;
}

type Choice = Junction | Equivalence;

export class Splitter {
  private readonly goalOf;
  /** The Booleans that matter outside the open goals: calls, their arguments, and those in definitions. */
  private readonly observed: ReadonlySet<number>;

  constructor(
    private readonly clause: Clause,
    private readonly integer: boolean,
  ) {
    this.goalOf = goalsIn(clause);
    this.observed = new Set([
      ...[...clause.calls].flatMap(([variable, call]) => [
        variable,
        ...call.arguments.flatMap(({ variables }) => variables),
      ]),
      ...[...clause.definitions.values()].flatMap((formula) => [...wishesIn(this.goalOf(formula, true)).keys()]),
    ]);
  }

  *cases(): Generator<Case> {
    const waiting = [{ before: new Facts(this.integer), goals: [this.goalOf(this.clause.violation, true)] }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const facts = next.before.copy();
      const open = this.propagated(next.goals, facts);
      const isNew = facts.constraints.length > next.before.constraints.length;
      if (!open || (isNew && !this.hasPoint(facts.constraints))) continue;
      const choice = this.mostUrgent(open.filter((goal) => !this.linkOf(goal)));
      if (!choice) {
        yield {
          truths: facts.truths,
          constraints: facts.constraints,
          links: open.flatMap((goal) => this.linkOf(goal) ?? []),
        };
        continue;
      }
      const others = open.filter((goal) => goal !== choice);
      for (const branch of this.branchesOf(choice).reverse())
        waiting.push({ before: facts, goals: [...branch, ...others] });
    }
  }

  private hasPoint(constraints: System): boolean {
    const { system, width } = compacted(constraints, 0);
    spend(200 * constraints.length);
    return pointIn(system, width, this.integer) !== undefined;
  }

  /** Assumes all that the goals leave no choice about. Gives the choices, or nothing at a contradiction. */
  private propagated(given: readonly Goal[], facts: Facts): Choice[] | undefined {
    for (let goals = given; ;) {
      const rest = junction('and', goals.map(remainders((literal) => facts.truthOf(literal))));
      if (rest === FAILED) return undefined;
      const parts = rest.type === 'and' ? rest.parts : [rest];
      const choices = parts.filter((part): part is Choice => part.type === 'or' || part.type === 'equivalence');
      const literals = parts.filter((part) => part.type === 'boolean' || part.type === 'constraint');
      if (literals.length === 0) {
        const needed = this.withoutIdle(choices);
        if (needed.length === choices.length) return choices;
        goals = needed;
        continue;
      }
      const definitions: Goal[] = [];
      for (const literal of literals) {
        const value = facts.truthOf(literal);
        if (value === false) return undefined;
        if (value) continue;
        facts.assume(literal);
        for (const goal of this.definitionsFor(literal, facts.used)) definitions.push(goal);
      }
      goals = [...choices, ...definitions];
    }
  }

  private *definitionsFor(literal: Literal, used: Set<number>): Generator<Goal> {
    const { calls, definitions, locals } = this.clause;
    const forms = literal.type === 'constraint' ? [literal.constraint] : (calls.get(literal.variable)?.arguments ?? []);
    for (const variable of forms.flatMap(({ variables }) => variables)) {
      if (used.size === used.add(variable).size) continue;
      const definition = definitions.get(variable);
      yield* definition ? [this.goalOf(definition, true)] : locals.definitionOf(variable).map(holding);
    }
  }

  /**
   * Without the choices that unobserved Booleans can meet at no cost to the others: the definition of one that nothing
   * else mentions, and those of an autarky. In a compiler's output, that is each block that is off the path.
   */
  private withoutIdle(choices: readonly Choice[]): readonly Choice[] {
    const wishes = choices.map(wishesIn);
    const mentions = new Map<number, number>();
    const values = new Map<number, boolean>();
    for (const [variable, wished] of wishes.flatMap((own) => [...own])) {
      if (this.observed.has(variable)) continue;
      mentions.set(variable, (mentions.get(variable) ?? 0) + 1);
      values.set(variable, (values.get(variable) ?? true) && !wished.has(false));
    }
    if (values.size === 0) return choices;
    const isIdle = (choice: Choice): boolean =>
      choice.type === 'equivalence' &&
      mentions.get(choice.variable) === 1 &&
      !wishesIn(choice.yes).has(choice.variable);
    if (choices.some(isIdle)) return choices.filter((choice) => !isIdle(choice));
    for (;;) {
      const remainderOf = remainders((literal) =>
        literal.type === 'boolean' && values.has(literal.variable)
          ? values.get(literal.variable) === literal.value
          : undefined,
      );
      const unmet = [...choices.keys()].filter((at) => remainderOf(choices[at]) !== MET);
      const { size } = values;
      for (const at of unmet)
        for (const [variable, wished] of wishes[at]) if (wished.has(!values.get(variable))) values.delete(variable);
      if (values.size === size) return unmet.map((at) => choices[at]);
    }
  }

  /** Over the rationals, a half would be its own opposite. */
  private linkOf(choice: Choice): Link | undefined {
    if (choice.type !== 'equivalence' || choice.yes.type !== 'boolean') return undefined;
    const { variable, value } = choice.yes;
    const isLinear = (value || this.integer) && !this.clause.calls.has(variable);
    return isLinear ? { variables: [choice.variable, variable], areEqual: value } : undefined;
  }

  /** A choice that is met if some unobserved Boolean is false comes last, since it may turn out idle. */
  private mostUrgent(choices: readonly Choice[]): Choice | undefined {
    const mayWait = (part: Goal): boolean =>
      part.type === 'boolean' && !part.value && !this.observed.has(part.variable);
    return (
      choices.find((choice) => choice.type === 'or' && !choice.parts.some(mayWait)) ??
      choices.find(({ type }) => type === 'equivalence') ??
      choices.at(0)
    );
  }

  /** Each branch denies the earlier ones, where that takes one literal and no call. */
  private branchesOf(choice: Choice): Goal[][] {
    if (choice.type === 'equivalence') return [true, false].map((value) => [being(choice.variable, value), choice]);
    const denials: Goal[] = [];
    const [deniable, others]: Goal[][][] = [[], []];
    for (const part of choice.parts) {
      spend(denials.length);
      const denial = this.denialOf(part);
      if (denial) {
        deniable.push([part, ...denials]);
        denials.push(denial);
      } else others.push([part]);
    }
    spend(others.length * denials.length);
    return [...deniable, ...others.map((branch) => [...branch, ...denials])];
  }

  private denialOf(goal: Goal): Literal | undefined {
    if (goal.type === 'boolean')
      return this.clause.calls.has(goal.variable) ? undefined : being(goal.variable, !goal.value);
    return goal.type === 'constraint' && goal.constraint.relation !== '='
      ? holding(negation(goal.constraint))
      : undefined;
  }
}
