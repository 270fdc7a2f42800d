import type { System } from '../domains/constraint';
import type { DomainKind } from '../domains/kinds';
import { preimage, variableForm } from '../domains/linear';

/** A powerset as plain data, which belongs to no solver and no text. */
export interface NamedSet {
  readonly name: string;
  readonly variables: readonly string[];
  readonly kind: DomainKind;
  readonly systems: readonly System[];
}

/** Its systems with each variable at the place of its name in another list, which must have all that they use. */
export function systemsOver({ variables, systems }: NamedSet, names: readonly string[]): readonly System[] {
  return preimage(
    systems,
    false,
    variables.map((name) => variableForm(names.indexOf(name))),
  );
}
