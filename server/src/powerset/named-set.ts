import type { System } from '../domains/constraint';
import { linearised, linearKindOf, universeOf, type DomainKind } from '../domains/kinds';
import { preimage, variableForm } from '../domains/linear';
import { withBudget, type Undecided } from '../numbers/budget';

/** A powerset as plain data, which belongs to no manager and no text. */
export interface NamedSet {
  readonly name: string;
  readonly variables: readonly string[];
  readonly kind: DomainKind;
  readonly systems: readonly System[];
}

/** The same set in linear constraints, for the algebra and for other notations. */
export function linearSetOf(set: NamedSet, budget: number): NamedSet | Undecided {
  const { kind, variables, systems } = set;
  const linear = linearKindOf(kind);
  if (linear === kind) return set;
  const universe = universeOf(kind, variables.length);
  return withBudget(budget, () => ({ ...set, kind: linear, systems: linearised(systems, universe) }));
}

/** Its systems with each variable at the place of its name in another list, which must have all that they use. */
export function systemsOver({ variables, systems }: NamedSet, names: readonly string[]): readonly System[] {
  return preimage(
    systems,
    false,
    variables.map((name) => variableForm(names.indexOf(name))),
  );
}
