// What one case of a clause has assumed so far.

import { isTrue, keyOf, negation, roundInwards, type Constraint } from '../../domains/constraint';
import { compare, excessOf, reduced, scaled, sumOf, variableForm, ZERO, type Linear } from '../../domains/linear';
import { spend } from '../../numbers/budget';
import { neg } from '../../numbers/int';
import type { Literal } from './goals';

/** The form with a value in place of some variables. */
function replaced(form: Linear, valueOf: (variable: number) => Linear | undefined): Linear {
  spend(5 * form.variables.length);
  return form.variables.reduce((sum, variable, at) => {
    const value = valueOf(variable);
    if (!value) return sum;
    spend(20 * (sum.variables.length + value.variables.length));
    return reduced(
      sumOf(sum, 1, scaled(sumOf(value, -1, variableForm(variable)), form.coefficients[at], form.denominator)),
    );
  }, form);
}

export class Facts {
  constructor(
    private readonly integer: boolean,
    readonly truths = new Map<number, boolean>(),
    readonly constraints: Constraint[] = [],
    /** The variables whose definitions count. */
    readonly used = new Set<number>(),
    /** What the equalities make of some variables, in terms of the others. */
    private readonly solved = new Map<number, Linear>(),
    private readonly inequalities = new Set<string>(),
  ) {}

  copy(): Facts {
    const { integer, truths, constraints, used, solved, inequalities } = this;
    spend(10 * (truths.size + constraints.length + used.size));
    return new Facts(integer, new Map(truths), [...constraints], new Set(used), new Map(solved), new Set(inequalities));
  }

  /** As far as it shows without a search. */
  truthOf(literal: Literal): boolean | undefined {
    if (literal.type === 'boolean') {
      const value = this.truths.get(literal.variable);
      return value === undefined ? value : value === literal.value;
    }
    const rest = this.restOf(literal.constraint);
    if (rest.variables.length === 0) return isTrue(rest);
    if (rest.relation === '=') return undefined;
    if (this.inequalities.has(keyOf(rest))) return true;
    return this.inequalities.has(keyOf(this.rounded(negation(rest)))) ? false : undefined;
  }

  /** Of a literal whose truth is not known. */
  assume(literal: Literal): void {
    if (literal.type === 'boolean') return void this.truths.set(literal.variable, literal.value);
    this.constraints.push(literal.constraint);
    const rest = this.restOf(literal.constraint);
    if (rest.relation !== '=') return void this.inequalities.add(keyOf(rest));
    const last = rest.variables.length - 1;
    const pivot = rest.variables[last];
    const value = sumOf(variableForm(pivot), 1, scaled(excessOf(rest), 1, neg(rest.coefficients[last])));
    for (const [variable, form] of this.solved)
      this.solved.set(
        variable,
        replaced(form, (own) => (own === pivot ? value : undefined)),
      );
    this.solved.set(pivot, value);
  }

  private restOf(constraint: Constraint): Constraint {
    spend(50);
    const form = replaced(excessOf(constraint), (variable) => this.solved.get(variable));
    return this.rounded(compare(form, constraint.relation, ZERO));
  }

  private rounded(constraint: Constraint): Constraint {
    return this.integer ? roundInwards(constraint) : constraint;
  }
}
