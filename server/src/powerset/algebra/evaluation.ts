// Expressions over sets of any domains. Each is computed in the narrowest domain that takes its constraints.

import { allWords, unfolded } from '../../domains/circular/circular';
import type { Constraint, System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { enclosure } from '../../domains/enclosure';
import {
  cheapestKind,
  generalKind,
  isAtLeast,
  linearKindOf,
  PLAIN_KINDS,
  workingKind,
  type DomainKind,
} from '../../domains/kinds';
import { ifDecided, needed, withBudget, type Undecided } from '../../numbers/budget';
import { Manager } from '../manager';
import { PowersetValue } from '../value';
import { fitted } from './fitting';
import { evaluate, leafOf, operandsOf, type Expression } from './formula';

/** An expression may take this many times the budget of one question. */
const QUESTIONS_PER_EXPRESSION = 5;

/** Where an expression is computed. */
export interface Setting {
  /** The domain of its joins and of its value. */
  readonly kind: DomainKind;
  /** With the variables that an `exists` binds, which come last. */
  readonly dimension: number;
  /** How many are free; by default, all. */
  readonly free?: number;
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
    const own = amongPointsOf(setting, expression);
    const { working, values } = valuesOf([own], setting);
    const value = own.type === 'systems' ? values[0].union([]) : values[0];
    const systemsIn = (target: DomainKind): Computed => {
      const mould = linearKindOf(target);
      // Strides and diagonals meet only among polyhedra.
      const isComparable = isAtLeast(mould, working) || isAtLeast(working, mould);
      const general = (): PowersetValue<AnyShape> =>
        needed(
          PowersetValue.of(
            new Manager(generalKind(kind.integer).create(setting.dimension), budget),
            needed(value.systems()),
          ),
        );
      const fit = fitted(isComparable ? value : general(), mould);
      if ('obstacle' in fit) return fit;
      const cheapest = cheapestKind(target, fit.systems);
      if (!fit.recut && cheapest === working) return fit;
      const manager = new Manager(cheapest.create(setting.dimension), budget);
      const merged = withBudget(budget, () =>
        needed(needed(PowersetValue.of(manager, fit.systems)).union([]).systems()),
      );
      // The value is known already, and is not lost for want of a merge.
      return { systems: mould === target ? (ifDecided(merged) ?? fit.systems) : needed(merged) };
    };
    const declared = systemsIn(kind);
    if ('systems' in declared) return declared;
    for (const wider of PLAIN_KINDS.filter((other) => other !== kind && isAtLeast(other, kind))) {
      const fit = systemsIn(wider);
      if ('systems' in fit) return { ...declared, wider: { kind: wider, systems: fit.systems } };
    }
    return declared;
  });
}

/** A domain of words takes the words of a set, as an integer domain takes its integer points. */
function amongPointsOf(
  { kind: { wordSize }, dimension, free = dimension }: Setting,
  expression: Expression,
): Expression {
  return wordSize === undefined
    ? expression
    : { type: 'and', operands: [leafOf([allWords(wordSize, free)]), expression] };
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
    manager: new Manager(working.create(dimension), budget),
    joinOf: (operand: Expression) => joins.get(operand) ?? [],
  };
  return { working, values: expressions.map((expression) => evaluate(evaluation, expression)) };
}

function joinOf(expression: Expression, setting: Setting): System[] {
  const { kind, dimension } = setting;
  const systems = needed(valuesOf([amongPointsOf(setting, expression)], setting).values[0].systems());
  const domain = kind.create(dimension);
  const shapes = systems.map(
    (system) => domain.fromConstraints(enclosure(linearKindOf(kind), system, dimension)) as AnyShape,
  );
  return shapes.length === 0 ? [] : unfolded(domain.constraints(domain.join(shapes)));
}
