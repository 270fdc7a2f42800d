// Operations on a union for each unknown, and the test that makes one an invariant.

import type { System } from '../../domains/constraint';
import { uncoveredPoint } from '../../domains/inclusion';
import { generalKind } from '../../domains/kinds';
import { DEFAULT_BUDGET, needed } from '../../numbers/budget';
import { AS_GIVEN, Evaluation, operand, type Expression } from '../algebra/evaluation';
import { all, any, not } from '../algebra/formula';
import { PowersetValue } from '../value';
import { appliedTo, choicesOf, imagesOf, polyhedraIn, reducedTo } from './images';
import { compacted, FALSEHOOD, type Clauses, type Model, type Rule, type Unknown } from './rules';

const inputsFrom = (model: Model, { body }: Rule): Generator<readonly System[]> =>
  choicesOf(body.map((unknown) => model.get(unknown) ?? []));

/** The ordinary inclusion test, on the rule's own variables: no solution has its body in the model and its head outside. */
export function satisfies(model: Model, rule: Rule, integer: boolean): boolean {
  const { arity } = rule.head;
  for (const inputs of inputsFrom(model, rule)) {
    const { system, width } = compacted(reducedTo(appliedTo(rule, inputs), arity, integer), arity);
    const domain = polyhedraIn(integer, width);
    const solutions = domain.fromConstraints(system);
    if (solutions && uncoveredPoint(domain, solutions, rule.head === FALSEHOOD ? [] : (model.get(rule.head) ?? [])))
      return false;
  }
  return true;
}

export function isInvariant(model: Model, { rules, integer }: Clauses): boolean {
  return rules.every((rule) => rule.head === FALSEHOOD || satisfies(model, rule, integer));
}

export function answersNoQuery(model: Model, { rules, integer }: Clauses): boolean {
  return rules.every((rule) => rule.head !== FALSEHOOD || satisfies(model, rule, integer));
}

export const sizeOf = (model: Model): number => [...model.values()].reduce((sum, { length }) => sum + length, 0);

function valueOf(formula: Expression, { arity }: Unknown, integer: boolean): System[] {
  const setting = { kind: generalKind(integer), dimension: arity, budget: DEFAULT_BUDGET };
  return needed(new Evaluation([formula], AS_GIVEN, setting).valueOf(formula).systems());
}

const operandOf = (systems: readonly System[] = []): Expression => operand(new PowersetValue(systems));

/** All that some rules with one head make of a model. */
export function imageUnder(rules: readonly Rule[], model: Model, integer: boolean): System[] {
  const images = rules.flatMap((rule) =>
    [...inputsFrom(model, rule)].flatMap((inputs) => imagesOf(rule, inputs, integer)),
  );
  return images.length === 0 ? [] : valueOf(any([operandOf(images), operandOf()]), rules[0].head, integer);
}

/** What the rules make of an invariant is one too, and no larger. */
export function descended(model: Model, { rules, integer }: Clauses): Model {
  const next = new Map(model);
  for (const unknown of model.keys())
    next.set(
      unknown,
      imageUnder(
        rules.filter(({ head }) => head === unknown),
        next,
        integer,
      ),
    );
  return next;
}

export function intersectionOf(first: Model, second: Model, integer: boolean): Model {
  return new Map(
    [...first].map(([unknown, own]) => [
      unknown,
      valueOf(all([operandOf(own), operandOf(second.get(unknown))]), unknown, integer),
    ]),
  );
}

export function differenceOf(first: Model, second: Model, integer: boolean): Model {
  return new Map(
    [...first].map(([unknown, own]) => [
      unknown,
      valueOf(all([operandOf(own), not(operandOf(second.get(unknown)))]), unknown, integer),
    ]),
  );
}
