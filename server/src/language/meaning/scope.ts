import type { Direction } from '../../domains/constraint';
import type { DomainKind } from '../../domains/kinds';
import { ByStretch } from '../text/by-stretch';
import { Recent } from '../text/recent';
import type { KeptClause, ParsedBody } from './body';

/** What a disjunct stands in. Only a powerset holds it to the form of its domain. */
export type Owner = 'powerset' | 'let' | 'assert';

/** The variables and the domain: all that the meaning of a disjunct's text depends on. */
export class Scope {
  readonly indexOf: ReadonlyMap<string, number>;
  readonly bodies = new Recent<ParsedBody>();
  /** Generated files repeat most of their constraints. */
  readonly clauses = new ByStretch<KeptClause>();
  /** The left sides that simple comparisons share. */
  readonly leftSides = new Map<number, Direction>();

  constructor(
    readonly kind: DomainKind,
    /** Of two with one name, the later hides the earlier. */
    readonly variables: readonly string[],
    readonly owner: Owner = 'powerset',
    /** Domains of shorter words, in which a range might be meant as well. */
    readonly narrower: readonly DomainKind[] = [],
  ) {
    this.indexOf = new Map(variables.map((name, index) => [name, index]));
  }
}

/** Carries what was read from one version of a text to the next. */
export class ReadingCache {
  private readonly scopes = new Recent<Scope>();

  scope(
    kind: DomainKind,
    variables: readonly string[],
    owner: Owner = 'powerset',
    narrower: readonly DomainKind[] = [],
  ): Scope {
    const key = `${owner} ${[kind, ...narrower].map(({ name }) => name).join()}:${variables.join()}`;
    return this.scopes.get(key, () => new Scope(kind, variables, owner, narrower));
  }

  /** Forgets what the last complete reading did not use. */
  sweep(): void {
    for (const scope of this.scopes.sweep()) {
      scope.bodies.sweep();
      scope.clauses.clear();
      scope.leftSides.clear();
    }
  }
}
