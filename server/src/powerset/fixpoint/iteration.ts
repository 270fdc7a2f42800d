// The least solution of some rules, by a worklist. It is generic in the value, and fires a rule only on what is new.

import { choicesOf } from './images';
import type { Rule, Unknown } from './rules';

export interface Fact {
  readonly unknown: Unknown;
  /** False once another value holds it, and has taken over its turn. */
  readonly isLive: boolean;
}

/** What the values are. A method may be abandoned for want of budget, and is then called again. */
export interface Semantics<Value extends Fact> {
  /** Takes in what a rule makes of one value for each in its body, and tells `onNew` of each value that this adds. */
  fire(rule: Rule, inputs: readonly Value[], onNew: (value: Value) => void): void;
  valuesOf(unknown: Unknown): readonly Value[];
  /** A value's chance to skip rounds before the rules take it. */
  accelerate?(value: Value, onNew: (value: Value) => void): void;
  /** Lower ones go first. Equals go in the order in which they came. */
  rankOf?(unknown: Unknown): number;
}

export class Iteration<Value extends Fact> {
  private readonly users = new Map<Unknown, Rule[]>();
  private readonly facts: Rule[];
  private readonly queues: { values: Value[]; next: number }[] = [];

  constructor(
    rules: readonly Rule[],
    private readonly semantics: Semantics<Value>,
  ) {
    this.facts = rules.filter(({ body }) => body.length === 0).reverse();
    for (const rule of rules)
      for (const unknown of new Set(rule.body)) this.users.set(unknown, [...(this.users.get(unknown) ?? []), rule]);
  }

  private readonly enqueue = (value: Value): void => {
    (this.queues[this.semantics.rankOf?.(value.unknown) ?? 0] ??= { values: [], next: 0 }).values.push(value);
  };

  /** True once nothing is new. If it is told to stop, or runs out of budget, the next call goes on from there. */
  run(stops: () => boolean = (): boolean => false): boolean {
    const { semantics, facts, enqueue } = this;
    for (; facts.length > 0; facts.pop()) semantics.fire(facts[facts.length - 1], [], enqueue);
    while (!stops()) {
      const queue = this.queues.find(
        (own: (typeof this.queues)[number] | undefined) => own && own.next < own.values.length,
      );
      if (!queue) return true;
      this.propagate(queue.values[queue.next]);
      queue.next++;
    }
    return false;
  }

  private propagate(value: Value): void {
    const { semantics, enqueue } = this;
    if (value.isLive) semantics.accelerate?.(value, enqueue);
    for (const rule of this.users.get(value.unknown) ?? []) {
      for (const [position, unknown] of rule.body.entries()) {
        if (unknown !== value.unknown) continue;
        const lists = rule.body.map((other, at) => (at === position ? [value] : semantics.valuesOf(other)));
        for (const inputs of choicesOf(lists)) if (value.isLive) semantics.fire(rule, inputs, enqueue);
      }
    }
  }
}
