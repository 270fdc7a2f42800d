// The least solution of some rules, by a worklist. It is generic in the value, and fires a rule only on what is new.

import { hashWith } from '../../numbers/hash';
import { choicesOf } from './images';
import { FALSEHOOD, type Rule, type Unknown } from './rules';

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

interface Queue<Value> {
  readonly values: Value[];
  next: number;
}

/** A value that keeps growing would put off its last rules for ever. So about one turn in so many is taken even if it is not live. */
const THOROUGH_TURNS = 16;

export class Iteration<Value extends Fact> {
  private readonly users = new Map<Unknown, Rule[]>();
  private readonly facts: Rule[];
  private readonly queues: Queue<Value>[] = [];
  /** The queue whose next value is under way, and how many of its rules are done; −1 before its acceleration is. */
  private current: Queue<Value> | undefined;
  private done = -1;

  constructor(
    rules: readonly Rule[],
    private readonly semantics: Semantics<Value>,
  ) {
    this.facts = rules.filter(({ body }) => body.length === 0).reverse();
    for (const rule of rules.toSorted((a, b) => Number(b.head === FALSEHOOD) - Number(a.head === FALSEHOOD)))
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
      const queue = (this.current ??= this.queues.find(
        (own: Queue<Value> | undefined) => own && own.next < own.values.length,
      ));
      if (!queue) return true;
      this.propagate(queue.values[queue.next], hashWith(0, queue.next + 1) % THOROUGH_TURNS === 0);
      queue.next++;
      [this.current, this.done] = [undefined, -1];
    }
    return false;
  }

  private propagate(value: Value, isThorough: boolean): void {
    const { semantics, enqueue } = this;
    const rules = this.users.get(value.unknown) ?? [];
    if (this.done < 0 && value.isLive) semantics.accelerate?.(value, enqueue);
    for (this.done = Math.max(0, this.done); this.done < rules.length && (value.isLive || isThorough); this.done++) {
      const rule = rules[this.done];
      for (const [position, unknown] of rule.body.entries()) {
        if (unknown !== value.unknown) continue;
        const lists = rule.body.map((other, at) => (at === position ? [value] : semantics.valuesOf(other)));
        for (const inputs of choicesOf(lists)) semantics.fire(rule, inputs, enqueue);
      }
    }
  }
}
