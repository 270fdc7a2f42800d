// From a formula to its value. It is computed in the narrowest domain that takes the constraints of its atoms.

import { Form, type System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { universeOf, type DomainKind } from '../../domains/kinds';
import { needed, spend, withBudget, type Undecided } from '../../numbers/budget';
import type { Disjunction } from '../disjunction';
import { domainOf, Manager } from '../manager';
import { kindAround, PowersetValue } from '../value';
import { atom, subformulas, type Formula } from './formula';

/** A formula may take this many times the budget of one question. */
export const QUESTIONS_PER_FORMULA = 5;

/** A deeper formula is computed whole and then subtracted, which needs no recursion. */
const DEEPEST_NEGATED = 100;

/** Where a formula is computed. */
export interface Setting {
  /** The domain of its joins and of its value. */
  readonly kind: DomainKind;
  /** With the variables that an `exists` binds, which come last. */
  readonly dimension: number;
  /** How many are free; by default, all. */
  readonly free?: number;
  readonly budget: number;
  /** How the operations treat their pieces. By default they make few, and merge them. */
  readonly manager?: typeof Manager;
}

/** Gives the set that an atom stands for, in linear constraints. */
export type Meaning<Atom> = (atom: Atom) => PowersetValue;

/** A formula over values that are at hand. */
export type Expression = Formula<{ readonly value: PowersetValue }>;
export const operand = (value: PowersetValue): Expression => atom({ value });
export const AS_GIVEN: Meaning<{ readonly value: PowersetValue }> = ({ value }) => value;

type Shapes = Disjunction<AnyShape>;

/** Its methods charge the running question. */
export class Evaluation<Atom> {
  readonly working: DomainKind;
  /** Whether its values may hold congruences that the working domain does not take. */
  readonly mayLeaveDomain: boolean;
  private readonly manager: Manager<AnyShape>;
  private readonly operands = new Map<Formula<Atom>, PowersetValue>();
  private readonly universe: System;

  constructor(formulas: readonly Formula<Atom>[], meaning: Meaning<Atom>, setting: Setting) {
    const { kind, dimension, free = dimension, budget, manager: Own = Manager } = setting;
    let projects = false;
    for (const part of subformulas(formulas)) {
      if (part.type === 'atom') this.operands.set(part, meaning(part));
      projects ||= part.type === 'exists';
    }
    this.universe = universeOf(kind, free);
    this.working = kindAround(this.operands.values(), kind.integer);
    this.mayLeaveDomain = projects && kind.integer && this.working.form !== Form.Congruence;
    this.manager = new Own(domainOf(this.working, dimension), budget);
  }

  /** Of all its atoms. */
  get systems(): System[] {
    return [...this.operands.values()].flatMap(({ systems }) => systems);
  }

  /** The points of the setting's domain that satisfy one of its formulas. Unless that is an atom, they are merged. */
  valueOf(formula: Formula<Atom>): Shapes {
    return this.within(this.universe.length > 0 ? this.written([this.universe]) : undefined, formula);
  }

  /**
   * The part of a formula's set that lies within a region, or all of it. Handing the region down prunes: a complement is
   * never taken of more than is needed.
   */
  private within(region: Shapes | undefined, formula: Formula<Atom>): Shapes {
    if (region?.disjuncts.length === 0) return region;
    // A long run of `|` and `-` nests to the left, so that way needs no recursion.
    const steps: ((value: Shapes) => Shapes)[] = [];
    let head = formula;
    while ((head.type === 'and' || head.type === 'or') && head.parts.length > 0) {
      const isUnion = head.type === 'or';
      const [first, ...rest] = isUnion ? head.parts : head.parts.toSorted((a, b) => this.breadth(a) - this.breadth(b));
      steps.push((value) =>
        isUnion
          ? value.union(rest.map((part) => this.within(region, part)))
          : rest.reduce((left, part) => this.within(left, part), value),
      );
      head = first;
    }
    spend(100 * (1 + steps.length));
    return steps.reduceRight((value, step) => step(value), this.innermost(region, head));
  }

  private innermost(region: Shapes | undefined, formula: Formula<Atom>): Shapes {
    const cut = (value: Shapes): Shapes => region?.intersect(value) ?? value;
    switch (formula.type) {
      case 'atom':
        return cut(needed((this.operands.get(formula) as PowersetValue).shapesUnder(this.manager)));
      case 'not':
        return this.outside(region ?? this.written([[]]), formula.part);
      case 'exists':
        return cut(this.within(ifSingle(region), formula.part).exists(formula.variables));
      default:
        return formula.type === 'or' ? this.written([]) : (region ?? this.written([[]]));
    }
  }

  /** The part of a region that a formula's set lacks. The negation goes down only where it meets another. */
  private outside(region: Shapes, formula: Formula<Atom>): Shapes {
    if (region.disjuncts.length === 0) return region;
    if (formula.type === 'not') return this.within(region, formula.part);
    const isShallow = formula.depth <= DEEPEST_NEGATED;
    if (formula.type === 'or' && formula.depth > 1 && isShallow)
      return formula.parts.reduce((rest, part) => this.outside(rest, part), region);
    if (formula.type === 'and' && isShallow && formula.parts.some(({ type }) => type === 'not')) {
      const [first, ...others] = formula.parts.map((part) => this.outside(region, part));
      return first.union(others);
    }
    const isPlain = formula.type === 'or' || formula.type === 'atom';
    return region.subtract(this.within(isPlain ? undefined : ifSingle(region), formula).union([]));
  }

  private breadth(formula: Formula<Atom>): number {
    const value = this.operands.get(formula);
    return value ? Math.min(value.size, 2) : formula.type === 'not' ? 4 : 3;
  }

  private written(systems: readonly System[]): Shapes {
    return needed(new PowersetValue(systems).shapesUnder(this.manager));
  }
}

/** One shape prunes what is computed within it. Several would only cut it up. */
function ifSingle(region: Shapes | undefined): Shapes | undefined {
  return region?.disjuncts.length === 1 ? region : undefined;
}

/** The values of some formulas in one domain. */
export function evaluateAll<Atom>(
  formulas: readonly Formula<Atom>[],
  meaning: Meaning<Atom>,
  setting: Setting,
): Shapes[] | Undecided {
  // Sets that are written out cost a question for each disjunct, as they do anywhere else.
  const isWritten = formulas.every(({ type }) => type === 'atom');
  return withBudget(isWritten ? Number.MAX_SAFE_INTEGER : QUESTIONS_PER_FORMULA * setting.budget, () => {
    const evaluation = new Evaluation(formulas, meaning, setting);
    return formulas.map((formula) => evaluation.valueOf(formula).settled());
  });
}

/** A minimal system for each disjunct of a formula's value, as part of the running question. */
export function systemsOf<Atom>(formula: Formula<Atom>, meaning: Meaning<Atom>, setting: Setting): System[] {
  return needed(new Evaluation([formula], meaning, setting).valueOf(formula).mergedFully().systems());
}
