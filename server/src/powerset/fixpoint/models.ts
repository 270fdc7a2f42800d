// Operations on a union for each unknown, and the test that makes one an invariant.

import { meets, type Bounds } from '../../domains/bounds';
import { Form, formOfSystems, type System } from '../../domains/constraint';
import { uncoveredPoint } from '../../domains/inclusion';
import { generalKind, narrowestKind } from '../../domains/kinds';
import { DEFAULT_BUDGET, needed, spend } from '../../numbers/budget';
import { AS_GIVEN, Evaluation, operand, type Expression } from '../algebra/evaluation';
import { all, any, not } from '../algebra/formula';
import { domainOf } from '../manager';
import { PowersetValue } from '../value';
import { appliedTo, boxOf, choicesOf, imagesOf, mayTake, POLYHEDRON_COST, polyhedraIn, reducedTo } from './images';
import { compacted, FALSEHOOD, type Clauses, type Model, type Rule, type Unknown } from './rules';

const boxes = new WeakMap<System, Bounds>();

function boxAround(system: System, { arity }: Unknown): Bounds {
  const box = boxes.get(system) ?? boxOf(system, 0, arity);
  boxes.set(system, box);
  return box;
}

function inputsFrom(model: Model, rule: Rule): Generator<readonly System[]> {
  return choicesOf(
    rule.body.map((unknown, at) =>
      (model.get(unknown) ?? []).filter((system) => at > 0 || mayTake(rule, boxAround(system, unknown))),
    ),
  );
}

/** The ordinary inclusion test, on the rule's own variables: no solution has its body in the model and its head outside. */
function satisfies(model: Model, rule: Rule, integer: boolean): boolean {
  const { head } = rule;
  const pieces = head === FALSEHOOD ? [] : (model.get(head) ?? []);
  const around = pieces.map((piece) => boxAround(piece, head));
  for (const inputs of inputsFrom(model, rule)) {
    const { system, width } = compacted(reducedTo(appliedTo(rule, inputs), head.arity, integer), head.arity);
    const box = boxOf(system, 0, head.arity);
    const near = pieces.filter((_, at) => meets(box, around[at]));
    const form = formOfSystems([system, ...near]);
    spend(pieces.length + (form > Form.Octagonal ? POLYHEDRON_COST : 0));
    const domain = form > Form.Octagonal ? polyhedraIn(integer, width) : domainOf(narrowestKind(integer, form), width);
    const solutions = domain.fromConstraints(system);
    if (solutions && uncoveredPoint(domain, solutions, near)) return false;
  }
  return true;
}

/** So that a test which ran out of budget goes on where it was. */
const satisfied = new WeakMap<Model, Set<Rule>>();

export function isInvariant(model: Model, { rules, integer }: Clauses): boolean {
  const done = satisfied.get(model) ?? new Set();
  satisfied.set(model, done);
  return rules.every(
    (rule) => rule.head === FALSEHOOD || done.has(rule) || (satisfies(model, rule, integer) && done.add(rule)),
  );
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
