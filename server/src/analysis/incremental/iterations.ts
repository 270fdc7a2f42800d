// The results of statements that iterate. They come one by one and late, and each holds until an edit touches what it depends on.

import type { PolyDocument } from '../../language/meaning/document';
import type { Statement } from '../../language/meaning/statements';
import { entriesOf, inDependencyOrder } from '../values/dependencies';
import type { Result } from '../values/results';
import type { ValueStore } from '../values/value-store';

interface Slot {
  readonly id: number;
  result?: Result;
}

/** A statement whose result is not known yet. */
export interface Iteration {
  /** The same in every version of the text in which the work is the same. */
  readonly id: number;
  /** Its number among all the statements. */
  readonly statement: number;
  /** Empty for an assertion. */
  readonly name: string;
  adopt(results: readonly Result[]): void;
}

/** The statements that take a step or recur, or depend on one that does, each after those that it uses. */
export function iteratingIn(document: PolyDocument, values: ValueStore): Statement[] {
  const definitions = values.definitionsIn(document);
  return inDependencyOrder([...document.lets, ...document.assertions]).filter((node) => definitions.iterates(node));
}

export class IteratedResults {
  private slots = new Map<string, Slot>();
  private nextId = 0;
  private latest: { readonly document: PolyDocument; readonly slots: Map<Statement, Slot> } | undefined;

  /** What is left to do for a text. All that does not bear on that text is forgotten. */
  plan(document: PolyDocument, values: ValueStore): Iteration[] {
    const [earlier, iterating] = [this.slots, iteratingIn(document, values)];
    this.forget();
    if (iterating.length === 0) return [];
    const slots = entriesOf(document, (key) => {
      const slot = this.slots.get(key) ?? earlier.get(key) ?? { id: this.nextId++ };
      this.slots.set(key, slot);
      return slot;
    });
    const slotOf = (node: Statement): Slot => slots.get(node) as Slot;
    const numbers = new Map(document.statements.map((node, at) => [node, at]));
    const adopt = (results: readonly Result[]): void => {
      for (const result of results) slotOf(document.statements[result.statement]).result = result;
    };
    return iterating
      .filter((node) => !slotOf(node).result)
      .map((node) => ({
        id: slotOf(node).id,
        statement: numbers.get(node) as number,
        name: node.type === 'assert' ? '' : node.name,
        adopt,
      }));
  }

  forget(): void {
    this.slots = new Map();
    this.latest = undefined;
  }

  /** Those that hold for a text, numbered for it. */
  resultsIn(document: PolyDocument): Result[] {
    if (this.slots.size === 0) return [];
    if (this.latest?.document !== document)
      this.latest = { document, slots: entriesOf(document, (key) => this.slots.get(key) ?? { id: -1 }) };
    const { slots } = this.latest;
    return document.statements.flatMap((node, statement) => {
      const result = slots.get(node)?.result;
      return result ? [{ ...result, statement }] : [];
    });
  }
}
