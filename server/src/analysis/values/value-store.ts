// The values of a document's sets and the truth of its assertions, kept from one version to the next.

import { unfolded } from '../../domains/circular/circular';
import type { Constraint, System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { generalKind } from '../../domains/kinds';
import { preimage } from '../../domains/linear';
import { systemOf } from '../../language/meaning/body';
import { bodiesOf, isSound, parseDocument, type PolyDocument } from '../../language/meaning/document';
import type { Scope } from '../../language/meaning/scope';
import type {
  AssertNode,
  Computation,
  LetNode,
  PowersetNode,
  SetLeaf,
  SetRelation,
  SetTerm,
  Statement,
} from '../../language/meaning/statements';
import { Recent } from '../../language/text/recent';
import { isUnwritable, printSet } from '../../language/writing/print';
import { needed, UNDECIDED, withBudget, type Undecided } from '../../numbers/budget';
import { compute, evaluateAll } from '../../powerset/algebra/evaluation';
import { leafOf, withLeaves, type Expression, type Systems } from '../../powerset/algebra/formula';
import { linearSetOf, type NamedSet } from '../../powerset/named-set';
import type { PowersetValue } from '../../powerset/value';
import { refute, type Refutation } from './assertions';
import { entriesOf, inDependencyOrder, usesOf } from './dependencies';

export type Outcome =
  /** It has an error, or depends on a set that has one. */
  | { readonly status: 'broken' | 'undecided' }
  | { readonly status: 'value'; readonly set: NamedSet }
  | { readonly status: 'outside-domain'; readonly obstacle: Constraint; readonly wider: string | undefined }
  | { readonly status: 'true' }
  | ({ readonly status: 'false' } & Refutation);

interface Entry {
  readonly id: number;
  outcome?: Outcome;
}

const UNKNOWN: Outcome = { status: 'undecided' };

export class ValueStore {
  private readonly byKey = new Recent<Entry>();
  private nextId = 0;
  private latest: { readonly document: PolyDocument; readonly entries: Map<Statement, Entry> } | undefined;

  constructor(readonly budget: number) {}

  /** Computes what it depends on, and nothing that an earlier version had computed. */
  outcomeOf(document: PolyDocument, statement: Statement): Outcome {
    const entries = this.entriesFor(document);
    if (!entries.has(statement)) entries.set(statement, { id: this.nextId++ });
    const entryOf = (other: Statement): Entry => entries.get(other) as Entry;
    for (const next of inDependencyOrder([statement], (other) => entryOf(other).outcome !== undefined))
      entryOf(next).outcome = this.decide(document, next);
    return entryOf(statement).outcome as Outcome;
  }

  /** The values of the two sides of an assertion whose operands have values. */
  sidesOf(document: PolyDocument, { integer, variables, terms }: Computation): PowersetValue<AnyShape>[] | Undecided {
    const expressions = this.expressionsOf(document, terms);
    const setting = { kind: generalKind(integer), dimension: variables.length, budget: this.budget };
    return expressions === UNDECIDED ? expressions : evaluateAll(expressions, setting);
  }

  private entriesFor(document: PolyDocument): Map<Statement, Entry> {
    if (this.latest?.document !== document) {
      this.byKey.sweep();
      const entries = entriesOf(document, (key) => this.byKey.get(key, () => ({ id: this.nextId++ })));
      this.latest = { document, entries };
    }
    return this.latest.entries;
  }

  private decide(document: PolyDocument, statement: Statement): Outcome {
    if (statement.type === 'powerset') return this.read(statement);
    const { computation, problems } = statement;
    const operands = usesOf(statement).map((use) => this.outcomeOf(document, use).status);
    if (!computation || problems.length > 0 || operands.some((status) => status !== 'value' && status !== 'undecided'))
      return { status: 'broken' };
    if (operands.includes('undecided')) return UNKNOWN;
    return statement.type === 'let'
      ? this.evaluate(document, statement, computation)
      : this.verify(document, statement, computation);
  }

  private read(powerset: PowersetNode): Outcome {
    const { name, scope, disjuncts } = powerset;
    if (!scope || !isSound(powerset)) return { status: 'broken' };
    const { kind, variables } = scope;
    const systems: System[] = [];
    for (const body of bodiesOf(powerset, [...disjuncts.keys()])) {
      const system = withBudget(this.budget, () => systemOf(body, variables.length));
      if (system === UNDECIDED) return UNKNOWN;
      systems.push(system);
    }
    return { status: 'value', set: { name, variables, kind, systems } };
  }

  private evaluate(document: PolyDocument, { name, scope }: LetNode, computation: Computation): Outcome {
    const { kind, variables } = scope as Scope;
    const expressions = this.expressionsOf(document, computation.terms);
    if (expressions === UNDECIDED) return UNKNOWN;
    const value = compute(expressions[0], {
      kind,
      dimension: computation.variables.length,
      free: variables.length,
      budget: this.budget,
    });
    if (value === UNDECIDED || ('systems' in value && value.systems.flat().some(isUnwritable))) return UNKNOWN;
    return 'systems' in value
      ? { status: 'value', set: { name, variables, kind, systems: value.systems } }
      : { status: 'outside-domain', obstacle: value.obstacle, wider: value.wider?.kind.name };
  }

  private verify(document: PolyDocument, { relation }: AssertNode, computation: Computation): Outcome {
    const sides = this.sidesOf(document, computation);
    const refutation = sides === UNDECIDED ? sides : refute(sides[0], relation as SetRelation, sides[1]);
    if (refutation === UNDECIDED) return UNKNOWN;
    if (!refutation) return { status: 'true' };
    return { status: 'false', ...refutation, witness: refutation.witness?.slice(0, computation.freeVariables + 1) };
  }

  private expressionsOf(document: PolyDocument, terms: readonly SetTerm[]): Expression[] | Undecided {
    const leafFor = (leaf: SetLeaf): Systems => {
      if (leaf.type === 'disjunct') return leafOf(unfolded(leaf.system));
      const outcome = this.outcomeOf(document, leaf.target);
      if (outcome.status !== 'value') throw new Error(`${leaf.target.name} is used, but has no value.`);
      const { systems, kind } = needed(linearSetOf(outcome.set, this.budget));
      return leafOf(preimage(systems, kind.integer, leaf.arguments));
    };
    return withBudget(this.budget, () => terms.map((term) => withLeaves(term, leafFor)));
  }
}

export function freeVariablesOf({ variables, freeVariables }: Computation): readonly string[] {
  return variables.slice(0, freeVariables);
}

const documents = new WeakMap<NamedSet, PolyDocument>();

/** A value as the only powerset of a document, so that whatever works on a powerset works on it. */
export function documentOfValue(set: NamedSet): PolyDocument {
  const document = documents.get(set) ?? parseDocument(printSet(set));
  documents.set(set, document);
  return document;
}
