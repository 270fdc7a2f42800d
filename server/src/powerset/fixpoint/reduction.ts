// Fewer unknowns and fewer arguments for the same queries.

import { composed, reducedTo, simplified } from './images';
import { imageUnder } from './models';
import {
  FALSEHOOD,
  moved,
  offsetOf,
  unknownsOf,
  upTo,
  type Clauses,
  type Model,
  type Rule,
  type Unknown,
} from './rules';

/** How many more rules it may take to be rid of an unknown. */
const MOST_GROWTH = 8;

/** A rule is taken apart by recursion, so a long chain of unknowns keeps one in so many. */
const DEEPEST = 200;

/** Each unknown takes a pass over all the rules. The searches can do without, so very many stay. */
const MOST_VISITS = 2_000_000;

export interface Inlined extends Clauses {
  /** A model of these clauses, with the unknowns that they no longer have. */
  extended(model: Model): Model;
}

/** Without the unknowns that only pass values on, and without those that no query needs, which may hold everything. */
export function inlined({ rules: given, integer }: Clauses): Inlined {
  const needed = new Set([FALSEHOOD]);
  for (const unknown of needed)
    for (const { head, body } of given) if (head === unknown) body.forEach((own) => needed.add(own));
  let rules = given.flatMap((rule) => (needed.has(rule.head) && simplified(rule, integer)) || []);
  const removed: { unknown: Unknown; definition: readonly Rule[] }[] = [];
  const depths = new Map<Rule, number>();
  const depthOf = (rule: Rule): number => depths.get(rule) ?? 0;
  for (let next = cheapestToInline(rules, depthOf); next; next = cheapestToInline(rules, depthOf)) {
    const { unknown, definition } = next;
    rules = rules.flatMap((rule) => {
      if (rule.body[0] !== unknown) return rule.head === unknown ? [] : rule;
      return definition.flatMap((first) => {
        const both = composed([first, rule], integer);
        if (both) depths.set(both, 1 + Math.max(depthOf(first), depthOf(rule)));
        return both ?? [];
      });
    });
    if (removed.push(next) * rules.length > MOST_VISITS) break;
  }
  const extended = (model: Model): Model => {
    const whole = new Map(model);
    for (const unknown of unknownsOf(given)) if (!needed.has(unknown)) whole.set(unknown, [[]]);
    for (const { unknown, definition } of removed.toReversed())
      whole.set(unknown, imageUnder(definition, whole, integer));
    return whole;
  };
  return { rules, integer, extended };
}

function cheapestToInline(
  rules: readonly Rule[],
  depthOf: (rule: Rule) => number,
): { unknown: Unknown; definition: readonly Rule[] } | undefined {
  const roles = new Map(unknownsOf(rules).map((unknown) => [unknown, { definition: [] as Rule[], uses: 0 }]));
  for (const rule of rules) {
    roles.get(rule.head)?.definition.push(rule);
    // A loop, or a body of several, keeps it.
    for (const own of rule.body)
      (roles.get(own) as { uses: number }).uses +=
        own === rule.head || rule.body.length > 1 || depthOf(rule) >= DEEPEST ? Infinity : 1;
  }
  let best: { unknown: Unknown; definition: readonly Rule[]; growth: number } | undefined;
  for (const [unknown, { definition, uses }] of roles) {
    const growth = uses === Infinity ? uses : definition.length * uses - definition.length - uses;
    const isBetter = unknown !== FALSEHOOD && growth <= MOST_GROWTH && (!best || growth < best.growth);
    if (isBetter && definition.every((rule) => depthOf(rule) < DEEPEST)) best = { unknown, definition, growth };
  }
  return best;
}

export interface Sliced extends Clauses {
  /** For each unknown, the arguments on which the rules now say nothing. */
  readonly unread: ReadonlyMap<Unknown, ReadonlySet<number>>;
}

/** The rules say nothing of arguments on which no query depends. They reach the same values of the others. */
export function sliced({ rules: given, integer }: Clauses): Sliced {
  const unread = new Map(unknownsOf(given).map((own) => [own, new Set(own.isObserved ? [] : upTo(own.arity))]));
  const slice = (rule: Rule): Rule => {
    const dropped = unread.get(rule.head) as Set<number>;
    if (dropped.size === 0) return rule;
    const system = moved(rule.system, (own) => (dropped.has(own) ? rule.width + own : own));
    // Local variables go too: those that only led to a dropped argument are no readers.
    return {
      ...rule,
      system: reducedTo(system, offsetOf(rule), integer, 2),
      width: rule.width + rule.head.arity,
      original: rule.original ?? rule,
    };
  };
  const slices = new Map<Rule, Rule>();
  const open = new Set(given);
  for (const rule of open) {
    open.delete(rule);
    const own = slice(rule);
    slices.set(rule, own);
    const mentioned = new Set(own.system.flatMap(({ variables }) => variables));
    rule.body.forEach((unknown, at) => {
      const places = unread.get(unknown) as Set<number>;
      const read = [...places].filter((place) => mentioned.has(offsetOf(rule, at) + place));
      for (const place of read) places.delete(place);
      if (read.length > 0) for (const other of given) if (other.head === unknown) open.add(other);
    });
  }
  return { rules: given.map((rule) => slices.get(rule) as Rule), integer, unread };
}
