// The join of chosen disjuncts, exact or not, with its text and its witness.

import { bodiesOf, isSound, type PolyDocument } from '../../language/meaning/document';
import type { PowersetNode, SetNode } from '../../language/meaning/statements';
import { onOneLine, textOfJoin } from '../../language/writing/join-text';
import { namedCoordinates, printSystem } from '../../language/writing/print';
import { UNDECIDED, type FixedLimit } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { Disjunction } from '../../powerset/disjunction';
import { joinOfSet, type NamedSet } from '../../powerset/value';
import { isDisjunct } from '../../powerset/manager';
import type { JoinPlan } from '../../powerset/merging/join-plan';
import type { ShapeStore } from '../incremental/shape-store';
import { reportResults, resultsOf, setsIn } from '../values/results';
import type { ValueStore } from '../values/value-store';
import { faultsIn } from './faults';
import { planFor } from './plans';
import { reportAll, type Report } from './reports';
import { undecidedBecause } from './rules';

/** Each part is undefined where the budget ran out before it was known. */
export interface JoinAnswer {
  readonly exact: boolean | undefined;
  readonly text: string | undefined;
  /** Also undefined if every disjunct is empty. */
  readonly plan?: JoinPlan;
  readonly witness?: Point;
  /** Where that, and not the budget, is in the way. */
  readonly limit?: FixedLimit;
}

/** The join of some disjuncts, given in ascending order and free of errors. */
export function joinDisjuncts(
  document: PolyDocument,
  powerset: PowersetNode,
  parts: readonly number[],
  store: ShapeStore,
): JoinAnswer {
  const bodies = bodiesOf(powerset, parts);
  if (!powerset.scope) return { exact: undefined, text: undefined };
  const { manager, slots } = store.declaredShapesOf(powerset.scope, bodies);
  if (slots.includes(UNDECIDED)) return { exact: undefined, text: undefined };
  const disjuncts = slots.filter(isDisjunct);
  if (disjuncts.length === 0) return { exact: true, text: '{ false }' };
  const value = new Disjunction(manager, disjuncts);
  const { exact, witness, join: plan } = value.join((join) => planFor(manager.domain, join, powerset, parts));
  if (plan === 'digits') return { exact, witness, text: undefined, limit: plan };
  return { exact, witness, plan, text: plan && onOneLine(textOfJoin(document.tokens, powerset, { parts, plan })) };
}

/** The join of a whole powerset, as `join --json` prints it. Null stands for undecided. */
export interface JoinResult {
  readonly name: string;
  readonly exact: boolean | null;
  readonly join: string | null;
  /** A point of an inexact join that is in no disjunct, in exact numbers. */
  readonly witness?: Readonly<Record<string, string>>;
  /** Why there is no `join`, where a larger budget would not help. */
  readonly obstacle?: string;
}

function resultOf(name: string, variables: readonly string[], { exact, text, witness, limit }: JoinAnswer): JoinResult {
  const point = witness && namedCoordinates(witness, variables);
  return {
    name,
    exact: exact ?? null,
    join: text ?? null,
    ...(point && { witness: point }),
    ...(limit && { obstacle: undecidedBecause(limit) }),
  };
}

function joinOfValue(set: NamedSet, budget: number): JoinAnswer {
  const { exact, witness, join } = joinOfSet(set, budget);
  const system = join?.systems.at(0);
  return { exact, witness, text: join && (system ? printSystem(system, set.variables) : '{ false }') };
}

export function isSettled({ exact, join, witness }: JoinResult): boolean {
  return join !== null && (exact === true || witness !== undefined);
}

/** The join of each set that has no error, and the reports on those that have one. */
export function joinAll(
  document: PolyDocument,
  store: ShapeStore,
  values: ValueStore,
): { joins: JoinResult[]; errors: Report[] } {
  const joinOf = (node: SetNode): JoinResult[] => {
    const result = (answer: JoinAnswer): JoinResult[] => [resultOf(node.name, node.scope?.variables ?? [], answer)];
    if (node.type === 'powerset')
      return isSound(node) ? result(joinDisjuncts(document, node, [...node.disjuncts.keys()], store)) : [];
    const outcome = values.outcomeOf(document, node);
    if (outcome.status === 'value') return result(joinOfValue(outcome.set, store.budget));
    if (outcome.status === 'bracketed') return result({ exact: undefined, text: undefined, limit: 'bracketed' });
    return outcome.status === 'undecided' ? result({ exact: undefined, text: undefined, limit: outcome.limit }) : [];
  };
  const { guard, faults } = faultsIn(document);
  const joins = setsIn(document).flatMap((node) => guard(node, () => joinOf(node)) ?? []);
  const unheld = reportResults(document, [...faults, ...resultsOf(document, values, document.lets)]).filter(
    ({ severity }) => severity === 'error',
  );
  return { joins, errors: reportAll(document, [], unheld) };
}
