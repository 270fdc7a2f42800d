import type { DomainKind } from '../../domains/kinds';
import { Recent } from '../text/recent';
import type { Clause, ParsedBody } from './body';

/** The variables and domain of a powerset: all that the meaning of a disjunct's text depends on. */
export class Scope {
  readonly indexOf: ReadonlyMap<string, number>;
  readonly bodies = new Recent<ParsedBody>();
  readonly clauses = new Recent<Clause>();

  constructor(
    readonly kind: DomainKind,
    readonly variables: readonly string[],
  ) {
    this.indexOf = new Map(variables.map((name, index) => [name, index]));
  }
}

/** Carries what was read from one version of a text to the next. */
export class ReadingCache {
  private readonly scopes = new Recent<Scope>();

  scope(kind: DomainKind, variables: readonly string[]): Scope {
    return this.scopes.get(`${kind.name}:${variables.join()}`, () => new Scope(kind, variables));
  }

  /** Forgets what the last complete reading did not use. */
  sweep(): void {
    for (const scope of this.scopes.sweep()) {
      scope.bodies.sweep();
      scope.clauses.sweep();
    }
  }
}
