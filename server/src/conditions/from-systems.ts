// A union of systems as a condition over the operands of a text, so that it can be proved against that.

import type { Constraint, System } from '../domains/constraint';
import { constantForm, scaled } from '../domains/linear';
import { saysTrue } from '../formats/reading/conditions';
import { NOWHERE, textAt } from '../language/text/span';
import { MIRRORED } from '../language/writing/printer';
import { neg } from '../numbers/int';
import type { ReadCondition } from './reader';
import { operandsOf, testsOf, type Condition, type Operand } from './tree';

/** Undefined if a constraint needs arithmetic. */
export function conditionOf(
  systems: readonly System[],
  names: readonly string[],
  read: ReadCondition,
): Condition | undefined {
  const tests = testsOf(read.root);
  const uses = new Map(
    tests.flatMap((test) => operandsOf(test).map((operand) => [textAt(read.text, operand), { test, operand }])),
  );
  const stated = (constraint: Constraint): Condition | undefined => {
    const { variables, coefficients, relation, bound } = constraint;
    const [first, second] = variables.map((variable) => uses.get(names[variable]));
    if (!first || variables.length > 2) return undefined;
    const { test, operand: left } = first;
    if (test.type === 'opaque') return saysTrue(constraint) ? test : { type: 'not', sign: NOWHERE, part: test };
    const value = scaled(constantForm(bound), 1, coefficients[0]);
    const literal: Operand = {
      ...NOWHERE,
      items: [],
      code: `${bound}/${coefficients[0]}`,
      literal: { value, conversion: '', isFloat: false },
    };
    const isOrder = bound === 0 && coefficients[0] === neg(coefficients[1] ?? 0);
    const right = variables.length === 1 ? literal : isOrder && second?.operand;
    return right ? { ...test, left, right, relation: coefficients[0] > 0 ? relation : MIRRORED[relation] } : undefined;
  };
  const disjuncts = systems.map((system) => system.map(stated));
  return disjuncts.every((parts) => parts.every((part) => part !== undefined))
    ? { type: 'or', parts: disjuncts.map((parts) => ({ type: 'and', parts })) }
    : undefined;
}
