import type { System } from '../domains/constraint';
import type { DomainKind } from '../domains/kinds';

/** A powerset as plain data, which belongs to no solver and no text. */
export interface NamedSet {
  readonly name: string;
  readonly variables: readonly string[];
  readonly kind: DomainKind;
  readonly systems: readonly System[];
}
