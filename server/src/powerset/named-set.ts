import { allWords, unfolded } from '../domains/circular/circular';
import type { System } from '../domains/constraint';
import { linearKindOf, type DomainKind } from '../domains/kinds';
import { preimage, variableForm } from '../domains/linear';
import { withBudget, type Undecided } from '../numbers/budget';

/** A powerset as plain data, which belongs to no solver and no text. */
export interface NamedSet {
  readonly name: string;
  readonly variables: readonly string[];
  readonly kind: DomainKind;
  readonly systems: readonly System[];
}

/** The same set without circular constraints, for the algebra and for other notations. */
export function linearSetOf(set: NamedSet, budget: number): NamedSet | Undecided {
  const { kind, variables, systems } = set;
  const { wordSize } = kind;
  if (wordSize === undefined) return set;
  const words = allWords(wordSize, variables.length);
  const bounded = (system: System): System => {
    const ranged = new Set(system.map((constraint) => constraint.variables[0]));
    return [...words.filter((bound) => !ranged.has(bound.variables[0])), ...system];
  };
  return withBudget(budget, () => ({
    ...set,
    kind: linearKindOf(kind),
    systems: systems.flatMap((system) => unfolded(bounded(system))),
  }));
}

/** Its systems with each variable at the place of its name in another list, which must have all that they use. */
export function systemsOver({ variables, systems }: NamedSet, names: readonly string[]): readonly System[] {
  return preimage(
    systems,
    false,
    variables.map((name) => variableForm(names.indexOf(name))),
  );
}
