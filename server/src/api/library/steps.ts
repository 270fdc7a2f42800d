// A relation as the library's operations take it: `x` is the value before a step, and `x'` the value after.

import { variableForm, type Linear } from '../../domains/linear';
import { stemOf, twinOf } from '../../language/meaning/primes';
import { quoted } from '../../language/text/wording';
import { operand, QUESTIONS_PER_FORMULA, type Expression, type Setting } from '../../powerset/algebra/evaluation';
import { all, any, atom, exists, type Step } from '../../powerset/algebra/formula';
import { isExact, type Definition, type Leaf } from '../../powerset/fixpoint/definitions';
import { Schedule } from '../../powerset/fixpoint/schedule';
import { anyValueOf, leastSolution } from '../../powerset/fixpoint/solution';
import type { NamedSet, PowersetValue } from '../../powerset/value';
import { PolyjoinError } from './errors';

/** The steps of one linear set from another. A variable that they change has a slot, for its value at the source. */
export class Steps {
  /** Those of the source, and then any that only the relation is about. */
  readonly variables: readonly string[];
  readonly dimension: number;
  private readonly slots: Step;

  constructor(
    private readonly source: NamedSet,
    private readonly relation: NamedSet,
  ) {
    const own = source.variables;
    const stems = relation.variables.map((name) => (own.includes(name) ? name : stemOf(name)));
    const variables = (this.variables = [...new Set([...own, ...stems])]);
    const clash = variables.find((name) => variables.includes(twinOf(name)));
    if (clash !== undefined)
      throw new PolyjoinError(
        'duplicate-name',
        `Both ${quoted(clash)} and ${quoted(twinOf(clash))} are variables of the set, but in a step the one is the next value of the other.`,
      );
    const changed = [...variables.keys()].filter((place) => relation.variables.includes(twinOf(variables[place])));
    this.slots = new Map(changed.map((place, at) => [place, variables.length + at]));
    this.dimension = variables.length + changed.length;
  }

  /** The points that one step leads to, or from. */
  image(isForward: boolean): Expression {
    const from = this.source.at(this.atSource(this.source.variables));
    return exists([...this.slots.values()], all([operand(from), operand(this.placed(isForward))]));
  }

  /** The points that any number of steps lead to. Undefined if those are only bracketed. */
  closure(setting: Setting): PowersetValue | undefined {
    const [start, relation] = [this.source.over(this.variables), this.placed(true)];
    const [{ slots }, forms] = [this, this.atSource(this.variables)];
    const reached: Definition = {
      arity: this.variables.length,
      isObserved: true,
      setting,
      get formula() {
        const parts = [
          atom<Leaf>({ defined: reached, arguments: forms }),
          atom<Leaf>({ value: relation, step: slots }),
        ];
        return any([atom<Leaf>({ value: start }), exists([...slots.values()], all(parts))]);
      },
    };
    const [bracket] = leastSolution(
      [reached],
      anyValueOf,
      new Schedule(QUESTIONS_PER_FORMULA * setting.budget),
    ).values();
    return isExact(bracket) ? bracket.lower : undefined;
  }

  private atSource(names: readonly string[]): Linear[] {
    return names.map((_, place) => variableForm(this.slots.get(place) ?? place));
  }

  private placed(isForward: boolean): PowersetValue {
    const names = [...this.variables];
    for (const [place, slot] of this.slots) {
      const name = this.variables[place];
      [names[slot], names[place]] = isForward ? [name, twinOf(name)] : [twinOf(name), name];
    }
    return this.relation.over(names);
  }
}
