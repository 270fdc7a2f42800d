// From a formula to its disjuncts.

import { alternativesTo, isCongruence, type Constraint, type System } from '../domains/constraint';
import { generalKind, workingKind } from '../domains/kinds';
import { LIMITS } from '../language/text/limits';
import { refuse } from '../language/text/problem';
import type { Span } from '../language/text/span';
import { counted } from '../language/text/wording';
import { ifDecided, needed, withBudget } from '../numbers/budget';
import { evaluateAll } from '../powerset/algebra';
import { leafOf } from '../powerset/expression';
import { refuseRemainder, type Formula } from './conditions';
import type { Expansion, Reading } from './format';

const DEEPEST_FORMULA = 1_000;
const MOST_COPIED_CONSTRAINTS = 16_000_000;

/** The part of the budget that one conjunction may take, since the formula can be read without. */
const TIDYING_SHARE = 1 / 10;

export interface ExpansionSetting extends Reading {
  readonly dimension: number;
  /** What to blame if the formula is too large. */
  readonly span: Span;
  /** Constraints that every disjunct has as well, and that the caller will add. */
  readonly implied?: System;
}

/**
 * A union that is written out keeps its disjuncts and their order. Where a conjunction multiplies
 * unions, the algebra does it, so that empty pieces go and others merge as they arise.
 */
export function expand(formula: Formula, setting: ExpansionSetting): Expansion {
  const { span } = setting;
  if (formula.depth > DEEPEST_FORMULA)
    refuse(
      span,
      'limit',
      `With its definitions written out, this formula nests more than ${counted(DEEPEST_FORMULA, 'level')} deep.`,
    );
  const expander = new Expander(setting);
  const systems = expander.systemsOf(formula, false);
  expander.charge(systems.length * (setting.implied?.length ?? 0));
  const { congruence, comparisons } = expander;
  const constraints = congruence ? systems.flat() : [];
  if (congruence && constraints.some(isCongruence) && constraints.some(({ variables }) => variables.length > 1))
    refuseRemainder(congruence);
  return {
    shapes: systems.map((constraints) => ({ constraints })),
    written: { disjuncts: formula.type === 'or' ? formula.parts.length : 1, comparisons: comparisons.size },
  };
}

class Expander {
  readonly comparisons = new Set<Formula>();
  congruence: Span | undefined;
  /** Subformulas may be shared, so each is worked out once as it stands and once negated. */
  private readonly known = [new Map<Formula, readonly System[]>(), new Map<Formula, readonly System[]>()];
  private copied = 0;
  /** The algebra only tidies. Once it has been too slow, the rest is multiplied out as it stands. */
  private computes = true;

  constructor(private readonly setting: ExpansionSetting) {}

  systemsOf(formula: Formula, negated: boolean): readonly System[] {
    const known = this.known[Number(negated)];
    const systems = known.get(formula) ?? this.expanded(formula, negated);
    known.set(formula, systems);
    return systems;
  }

  charge(constraints: number): void {
    if ((this.copied += constraints) > MOST_COPIED_CONSTRAINTS)
      refuse(this.setting.span, 'limit', 'This formula expands to more constraints than a file may hold.');
  }

  private expanded(formula: Formula, negated: boolean): readonly System[] {
    if (formula.type === 'not') return this.systemsOf(formula.part, !negated);
    if (formula.type === 'atom') {
      const { constraint, span } = formula;
      this.comparisons.add(formula);
      if (isCongruence(constraint)) this.congruence ??= span;
      if (negated) this.checkCount(Number(constraint.modulus ?? 0));
      return negated ? [...alternativesTo(constraint)].map((alternative) => [alternative]) : [[constraint]];
    }
    const parts = formula.parts.map((part) => this.systemsOf(part, negated));
    if ((formula.type === 'or') === negated) return this.product(parts);
    this.checkCount(parts.reduce((sum, { length }) => sum + length, 0));
    return parts.flat();
  }

  private product(factors: readonly (readonly System[])[]): readonly System[] {
    if (factors.some(({ length }) => length === 0)) return [];
    const common = this.conjunction(factors.filter(({ length }) => length === 1).map(([only]) => only));
    const unions = [...new Set(factors)].filter(({ length }) => length > 1);
    const computed = unions.length > 1 ? this.intersection([[common], ...unions]) : undefined;
    this.checkCount(computed?.length ?? unions.reduce((count, { length }) => count * length, 1));
    if (computed) return computed;
    const pieces = unions.reduce<readonly System[]>(
      (product, choices) => product.flatMap((chosen) => choices.map((choice) => this.conjunction([chosen, choice]))),
      [common],
    );
    return unions.length === 1 && common.length > 0 ? this.withPoints(pieces) : pieces;
  }

  private intersection(unions: readonly (readonly System[])[]): System[] | undefined {
    const { integer, dimension, implied = [] } = this.setting;
    return this.tidily((budget) => {
      const operands = [[implied], ...unions].map(leafOf);
      const [value] = needed(
        evaluateAll([{ type: 'and', operands }], { kind: generalKind(integer), dimension, budget }),
      );
      return needed(value.systems());
    });
  }

  private withPoints(pieces: readonly System[]): readonly System[] {
    const { integer, dimension } = this.setting;
    const domain = workingKind(integer, pieces).create(dimension);
    return this.tidily(() => pieces.filter((piece) => domain.fromConstraints(piece))) ?? pieces;
  }

  private tidily<T>(work: (budget: number) => T): T | undefined {
    const budget = this.setting.budget * TIDYING_SHARE;
    const result = this.computes ? ifDecided(withBudget(budget, () => work(budget))) : undefined;
    this.computes &&= result !== undefined;
    return result;
  }

  private conjunction(systems: readonly System[]): System {
    const constraints = new Set<Constraint>();
    for (const system of systems) {
      this.charge(system.length + 1);
      for (const constraint of system) constraints.add(constraint);
    }
    return [...constraints];
  }

  private checkCount(disjuncts: number): void {
    if (disjuncts > LIMITS.expandedDisjuncts)
      refuse(
        this.setting.span,
        'limit',
        `This formula expands to more than ${counted(LIMITS.expandedDisjuncts, 'disjunct')}.`,
      );
  }
}
