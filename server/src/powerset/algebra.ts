// Expressions over sets of any domains. Each is computed in the narrowest domain that takes its constraints.

import type { Constraint, System } from '../domains/constraint';
import type { AnyShape } from '../domains/domain';
import { enclosure } from '../domains/enclosure';
import { cheapestKind, PLAIN_KINDS, generalKind, isAtLeast, workingKind, type DomainKind } from '../domains/kinds';
import { ifDecided, needed, withBudget, type Undecided } from '../numbers/budget';
import { evaluate, operandsOf, type Expression } from './expression';
import { fitted } from './fitting';
import { Solver } from './solver';
import { PowersetValue } from './value';

/** An expression may take this many times the budget of one question. */
const QUESTIONS_PER_EXPRESSION = 5;

/** Where an expression is computed. */
export interface Setting {
  /** The domain of its joins and of its value. */
  readonly kind: DomainKind;
  /** With the variables that an `exists` binds, which come last. */
  readonly dimension: number;
  readonly budget: number;
}

export type Computed =
  | { readonly systems: readonly System[] }
  /** The domain cannot hold the value, which needs this constraint. A wider one may. */
  | {
      readonly obstacle: Constraint;
      readonly wider?: { readonly kind: DomainKind; readonly systems: readonly System[] };
    };

/** The value of an expression, merged and without redundant constraints. */
export function compute(expression: Expression, setting: Setting): Computed | Undecided {
  const { kind, budget } = setting;
  return withBudget(QUESTIONS_PER_EXPRESSION * budget, (): Computed => {
    const { working, values } = valuesOf([expression], setting);
    const value = expression.type === 'systems' ? values[0].union([]) : values[0];
    const systemsIn = (target: DomainKind): Computed => {
      // Strides and diagonals meet only among polyhedra.
      const isComparable = isAtLeast(target, working) || isAtLeast(working, target);
      const general = (): PowersetValue<AnyShape> =>
        needed(
          PowersetValue.of(
            new Solver(generalKind(kind.integer).create(setting.dimension), budget),
            needed(value.systems()),
          ),
        );
      const fit = fitted(isComparable ? value : general(), target);
      if ('obstacle' in fit) return fit;
      const cheapest = cheapestKind(target, fit.systems);
      if (!fit.recut && cheapest === working) return fit;
      const solver = new Solver(cheapest.create(setting.dimension), budget);
      const merged = withBudget(budget, () =>
        needed(needed(PowersetValue.of(solver, fit.systems)).union([]).systems()),
      );
      // The value is known already, and is not lost for want of a merge.
      return { systems: ifDecided(merged) ?? fit.systems };
    };
    const own = systemsIn(kind);
    if ('systems' in own) return own;
    for (const wider of PLAIN_KINDS.filter((other) => other !== kind && isAtLeast(other, kind))) {
      const fit = systemsIn(wider);
      if ('systems' in fit) return { ...own, wider: { kind: wider, systems: fit.systems } };
    }
    return own;
  });
}

/** The values of some expressions in one domain. */
export function evaluateAll(
  expressions: readonly Expression[],
  setting: Setting,
): PowersetValue<AnyShape>[] | Undecided {
  // Sets that are written out cost a question for each disjunct, as they do anywhere else.
  const limit = expressions.every(({ type }) => type === 'systems')
    ? Number.MAX_SAFE_INTEGER
    : QUESTIONS_PER_EXPRESSION * setting.budget;
  return withBudget(limit, () => valuesOf(expressions, setting).values);
}

function valuesOf(
  expressions: readonly Expression[],
  setting: Setting,
): { working: DomainKind; values: PowersetValue<AnyShape>[] } {
  const { kind, dimension, budget } = setting;
  const joins = new Map<Expression, readonly System[]>();
  const leaves: (readonly System[])[] = [];
  // A set, since operands may be shared. It grows as it is gone through.
  const parts = new Set(expressions);
  for (const part of parts) {
    if (part.type === 'join') joins.set(part.operand, joinOf(part.operand, setting));
    else for (const operand of operandsOf(part)) parts.add(operand);
    if (part.type === 'systems') leaves.push(part.systems);
  }
  const working = workingKind(kind.integer, [...leaves, ...joins.values()].flat());
  const evaluation = {
    solver: new Solver(working.create(dimension), budget),
    joinOf: (operand: Expression) => joins.get(operand) ?? [],
  };
  return { working, values: expressions.map((expression) => evaluate(evaluation, expression)) };
}

function joinOf(expression: Expression, setting: Setting): System[] {
  const { kind, dimension } = setting;
  const systems = needed(valuesOf([expression], setting).values[0].systems());
  const domain = kind.create(dimension);
  const shapes = systems.map((system) => domain.fromConstraints(enclosure(kind, system, dimension)) as AnyShape);
  return shapes.length === 0 ? [] : [domain.constraints(domain.join(shapes))];
}
