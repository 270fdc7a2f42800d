// The outcomes of lets that recur, or that use a set which is known only between two bounds.

import { formOfSystems } from '../../domains/constraint';
import { narrowestKind } from '../../domains/kinds';
import type { Scope } from '../../language/meaning/scope';
import type { LetNode } from '../../language/meaning/statements';
import { ifDecided } from '../../numbers/budget';
import { compute } from '../../powerset/algebra/compute';
import { AS_GIVEN, operand, systemsOf, type Expression } from '../../powerset/algebra/evaluation';
import { boundOf, isExact, type Bracket, type Side } from '../../powerset/fixpoint/definitions';
import type { Schedule } from '../../powerset/fixpoint/schedule';
import { anyValueOf, closedUp, leastSolution, valuesStepByStep } from '../../powerset/fixpoint/solution';
import { NamedSet, PowersetValue } from '../../powerset/value';
import type { Definitions } from './definitions';
import type { Outcome } from './outcome';

/** A bound is tidied only if that takes little of the budget. */
const TIDYING_SHARE = 1 / 40;

/** Of a `let rec` with its group, or of a plain let alone. `evaluate` fits a value into a let's domain. */
export function outcomesBetweenBounds(
  group: readonly LetNode[],
  definitions: Definitions,
  schedule: Schedule,
  evaluate: (node: LetNode, value: Expression) => Outcome,
): Outcome[] {
  const members = group.map((node) => definitions.of(node));
  const brackets = group[0].group ? leastSolution(members, definitions.bracketOf, schedule) : undefined;
  const stepByStep = (): PowersetValue[] | undefined =>
    ifDecided(schedule.attempt(() => valuesStepByStep(members, definitions.bracketOf), schedule.left / 20));
  const outcomes = group.map((node, at): Outcome => {
    const bracket = brackets?.get(members[at]) ?? plainBracket(node, definitions, schedule);
    if (isExact(bracket)) {
      const outcome = evaluate(node, operand(bracket.lower));
      const pieces = brackets && outcome.status === 'outside-domain' ? stepByStep()?.[at] : undefined;
      const piecewise = pieces && evaluate(node, operand(pieces));
      return piecewise?.status === 'value' ? piecewise : outcome;
    }
    const [lower, upper] = [bracket.lower, bracket.upper].map((bound) =>
      named(bound, node, members[at].setting.budget),
    );
    return { status: 'bracketed', lower, upper };
  });
  // Each depends on all the others, and so on an error in any.
  const isError = ({ status }: Outcome): boolean => status === 'outside-domain';
  return outcomes.some(isError) ? outcomes.map((own) => (isError(own) ? own : { status: 'broken' })) : outcomes;
}

function plainBracket(node: LetNode, definitions: Definitions, schedule: Schedule): Bracket {
  const definition = definitions.of(node);
  const { setting } = definition;
  const [lower, upper] = (['lower', 'upper'] satisfies Side[]).map((side) => {
    const find = (): PowersetValue =>
      new PowersetValue(
        systemsOf(boundOf(definition.formula, side, setting, definitions.bracketOf), AS_GIVEN, setting),
      );
    return ifDecided(schedule.attempt(find, schedule.left / 2)) ?? anyValueOf(definition)[side];
  });
  return closedUp(definition, { lower, upper }, schedule);
}

/** In the let's domain if that holds it, and otherwise in the narrowest that does. */
function named(bound: PowersetValue, { name, scope }: LetNode, budget: number): NamedSet {
  const { kind, variables } = scope as Scope;
  const setting = { kind, dimension: variables.length, budget: Math.floor(budget * TIDYING_SHARE) };
  const found = ifDecided(compute(operand(bound), AS_GIVEN, { name, variables, kind }, setting));
  const fitted = found instanceof NamedSet ? found : found?.wider;
  const { systems } = bound;
  return (
    ifDecided(fitted?.spelledOut()) ??
    new NamedSet({ name, variables, kind: narrowestKind(kind.integer, formOfSystems(systems)) }, systems)
  );
}
