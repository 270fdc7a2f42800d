// A set with its quotients as further variables. A run of residues is then one disjunct, as it is in the source.

import { roundInwards, type Constraint, type System } from '../../domains/constraint';
import { IntegerPolyhedraDomain } from '../../domains/integer/integer-polyhedra-domain';
import { scaled, substituted, sumOf, variableForm, type Linear } from '../../domains/linear';
import type { Int } from '../../numbers/int';

/** A variable past those of a set. Its dividend has whole coefficients, on the variables before it. */
export interface Division {
  readonly type: 'quotient' | 'remainder';
  readonly dividend: Linear;
  readonly divisor: Int;
}

export interface WithQuotients {
  /** With the quotients, which come last. */
  readonly dimension: number;
  readonly quotients: readonly Division[];
  /** The bounds that fix the quotients. The systems do not repeat them. */
  readonly definitions: System;
  readonly systems: readonly System[];
}

/** Disjuncts for a notation that has quotients and remainders as terms. */
export interface Stated {
  readonly systems: readonly System[];
  readonly divisions: readonly Division[];
}

/** Other disjuncts of such a set, without what the definitions imply, and with a bound on a remainder said as one. */
export function stated({ dimension, quotients, definitions }: WithQuotients, systems: readonly System[]): Stated {
  const domain = new IntegerPolyhedraDomain(dimension);
  const first = dimension - quotients.length;
  const forms = Array.from({ length: dimension }, (_, variable) => variableForm(variable));
  const onRemainder = (constraint: Constraint): Constraint => {
    const quotient = constraint.variables[constraint.variables.length - 1];
    if (quotient < first) return constraint;
    const { dividend, divisor } = quotients[quotient - first];
    const value = scaled(sumOf(dividend, -1, variableForm(quotient + quotients.length)), 1, divisor);
    const other = roundInwards(substituted(constraint, forms.with(quotient, value)));
    return other.variables.length === 1 ? other : constraint;
  };
  return {
    divisions: [...quotients, ...quotients.map((quotient): Division => ({ ...quotient, type: 'remainder' }))],
    systems: systems.flatMap((system) => {
      // Of two that imply each other, the earlier is kept.
      const all = [...definitions, ...system];
      const shape = domain.fromConstraints(all);
      const kept = shape && domain.irredundant(shape, all).filter((index) => index >= definitions.length);
      return kept ? [kept.map((index) => onRemainder(all[index]))] : [];
    }),
  };
}

/** The names of a set's variables, and then a term for each division. */
export function namesWith(
  names: readonly string[],
  divisions: readonly Division[],
  write: (division: Division, names: readonly string[]) => string,
): readonly string[] {
  return divisions.reduce((known, division) => [...known, write(division, known)], names);
}
