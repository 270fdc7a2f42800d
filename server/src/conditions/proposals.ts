// Small edits of a condition, plainest first. None need be right: each is proved before it is made.

import { minimalSubset } from '../domains/minimal-subset';
import { spend } from '../numbers/budget';
import { areJuxtaposed, isNegationInside } from './operands';
import { implies } from './proof';
import type { StateSpace } from './states';
import { dualOf, isEffect, isJunction, keyOf, operandsOf, partsOf, subjectsOf, testsOf } from './tree';
import type { Compared, Condition, Junction, Relation, Test } from './tree';

const RELATIONS: readonly Relation[] = ['<=', '>=', '<', '>', '=', '!='];
const WEAKER: Partial<Record<Relation, readonly Relation[]>> = { '<': ['<='], '>': ['>='], '=': ['>=', '<='] };

export function* proposalsFor(root: Condition, space: StateSpace): Generator<Condition> {
  for (const value of [true, false]) yield { type: 'constant', value };
  // Of two equal tests the later goes.
  const nodes = nodesOf(root).slice(1).reverse();
  for (const node of nodes) yield* edited(root, [node, undefined]);
  const junctions = nodesOf(root).filter(isJunction);
  for (const junction of junctions)
    for (const [at, part] of [...junction.parts.entries()].reverse())
      for (const other of junction.parts.filter((own) => own !== part && areRelated(own, part))) {
        // `x > 0 || x == 0`
        for (const test of testsOf(other))
          if (test.type === 'comparison' && areRelated(test, part))
            for (const changed of withRelations(test, RELATIONS))
              yield* edited(root, [part, undefined], [test, changed]);
        // `q && q->v || !q`, where the later part takes over as the guard.
        if (junction.parts.indexOf(other) > at)
          for (const guard of partsOf(part).filter((own) => areRelated(own, other)))
            for (const rest of edited(part, [guard, undefined], [part, part]))
              yield* edited(root, [part, { type: junction.type, parts: [other, rest] }], [other, undefined]);
      }
  for (const combine of [joined, lifted])
    for (const junction of junctions)
      for (const group of groupsIn(junction)) {
        const one = combine(group, junction.type, space);
        if (one) yield* edited(root, [group[0], one], ...group.slice(1).map((own): Change => [own, undefined]));
      }
}

function nodesOf(condition: Condition): Condition[] {
  return [condition, ...partsOf(condition).flatMap(nodesOf)];
}

function areRelated(a: Condition, b: Condition): boolean {
  const [own, theirs] = [a, b].map((condition) => testsOf(condition).flatMap(subjectsOf));
  spend(200 * (own.length + theirs.length));
  return own.some((subject) => theirs.includes(subject));
}

const withRelations = (test: Compared, relations: readonly Relation[]): Compared[] =>
  relations.filter((relation) => relation !== test.relation).map((relation) => ({ ...test, relation }));

/** A node, and what takes its place if anything does. */
type Change = readonly [Condition, Condition | undefined];

/** The condition after some changes, unless nothing is left of it. */
function edited(root: Condition, ...changes: Change[]): Condition[] {
  const replacements = new Map(changes.filter(([node, heir]) => node !== heir));
  const after = (node: Condition, parent?: Condition): Condition[] => {
    spend(50);
    if (replacements.has(node)) {
      const heir = replacements.get(node);
      return heir ? [heir.type === parent?.type ? heir : inPlaceOf(node, heir, parent)] : [];
    }
    if (node.type === 'not') return after(node.part, node).map((part) => ({ ...node, part }));
    if (!isJunction(node)) return [node];
    const parts = node.parts.flatMap((part) => after(part, node));
    return parts.length > 1
      ? [{ ...node, parts: flattened(node.type, parts) }]
      : parts.map((part) => inPlaceOf(node, part, parent));
  };
  return after(root);
}

/** Brackets stay around what is negated and around a mix of connectives. */
function inPlaceOf({ brackets, tail }: Condition, heir: Condition, parent?: Condition): Condition {
  if (parent?.type === 'not') return { ...heir, brackets, tail };
  if (!parent || heir.type === parent.type) return { ...heir, brackets: undefined, tail };
  return { ...heir, brackets: heir.brackets ?? (isJunction(heir) ? brackets : undefined), tail };
}

function flattened(type: Junction['type'], parts: readonly Condition[]): Condition[] {
  return parts.flatMap((part) =>
    part.type === type && !part.brackets
      ? part.parts.with(-1, { ...part.parts[part.parts.length - 1], tail: part.tail })
      : part,
  );
}

/** Each pair of parts that bear on each other, and each longer run of them. */
function* groupsIn({ parts }: Junction): Generator<readonly Condition[]> {
  for (const [at, first] of parts.entries()) {
    const later = parts.slice(at + 1).filter((part) => areRelated(first, part));
    for (const second of later) yield [first, second];
    for (let count = later.length; count > 1; count--) yield [first, ...later.slice(0, count)];
  }
}

const factorsOf = (part: Condition, type: Junction['type']): readonly Condition[] =>
  part.type === dualOf(type) && isJunction(part) ? part.parts : [part];

const junctionOf = (type: Junction['type'], parts: readonly Condition[]): Condition =>
  parts.length === 1 ? parts[0] : { type, parts: flattened(type, parts) };

/** Of disjuncts, those of their tests that hold on all: their join, if the literals at hand can say it. Dually of conjuncts. */
function joined(group: readonly Condition[], type: Junction['type'], space: StateSpace): Condition | undefined {
  const follows = (factors: readonly Condition[], other: Condition): boolean =>
    type === 'or' ? implies(space, factors, other) : implies(space, [other], { type: 'or', parts: factors });
  const factors = group.flatMap((part) => factorsOf(part, type));
  const common = factors.flatMap((factor) => {
    const weaker =
      factor.type === 'comparison' && type === 'or' ? withRelations(factor, WEAKER[factor.relation] ?? []) : [];
    return [factor, ...weaker].find((own) => group.every((part) => follows([part], own))) ?? [];
  });
  const needed = minimalSubset([], common, (some) => common.every((factor) => follows(some, factor)));
  const rank = (factor: Condition): number => factors.findIndex((other) => areRelated(other, factor));
  needed.sort((a, b) => rank(a) - rank(b));
  return needed.length > 0 ? junctionOf(dualOf(type), needed) : undefined;
}

/** As `where x`, `ch <- x` and `x {…}` may. What is no part of the condition must stay outside its brackets. */
const mayReachOutside = (test: Test): boolean =>
  isEffect(test) &&
  operandsOf(test)[0].items.some(
    (item, at, items) =>
      item.text === '{' ||
      isNegationInside(items, at) ||
      (at > 0 && (item.text === '<-' || areJuxtaposed(items[at - 1], item))),
  );

/** `p && a || p && b` as `p && (a || b)`. */
function lifted(group: readonly Condition[], type: Junction['type']): Condition | undefined {
  const lists = group.map((part) => factorsOf(part, type));
  const isCommon = (factor: Condition): boolean =>
    lists.every((list) => list.some((own) => keyOf(own) === keyOf(factor)));
  const rests = lists.map((list) => list.filter((factor) => !isCommon(factor)));
  if (!lists[0].some(isCommon) || rests.some(({ length }) => length === 0)) return undefined;
  if (rests.flat().flatMap(testsOf).some(mayReachOutside)) return undefined;
  const choice = junctionOf(
    type,
    rests.map((rest, at) => inPlaceOf(group[at], junctionOf(dualOf(type), rest), { type, parts: [] })),
  );
  const parts = lists[0].flatMap((factor) => (isCommon(factor) ? factor : factor === rests[0][0] ? choice : []));
  return { type: dualOf(type), parts };
}
