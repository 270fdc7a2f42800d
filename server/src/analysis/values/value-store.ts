// The values of a document's sets and the truth of its assertions, kept from one version to the next.

import type { Constraint } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { generalKind, linearised } from '../../domains/kinds';
import { systemOf } from '../../language/meaning/body';
import { bodiesOf, isSound, type PolyDocument } from '../../language/meaning/document';
import type { Scope } from '../../language/meaning/scope';
import type {
  AssertNode,
  Computation,
  LetNode,
  PowersetNode,
  SetAtom,
  SetRelation,
  Statement,
} from '../../language/meaning/statements';
import { Recent } from '../../language/text/recent';
import { isUnwritable } from '../../language/writing/print';
import { needed, UNDECIDED, withLimitMet, type FixedLimit, type Undecided } from '../../numbers/budget';
import { contained, Fault } from '../../numbers/fault';
import { compute } from '../../powerset/algebra/compute';
import { evaluateAll, type Meaning, type Setting } from '../../powerset/algebra/evaluation';
import { joinOf } from '../../powerset/algebra/join';
import type { Disjunction } from '../../powerset/disjunction';
import { NamedSet, PowersetValue } from '../../powerset/value';
import { refute, type Refutation } from './assertions';
import { entriesOf, inDependencyOrder, usesOf } from './dependencies';

export type Outcome =
  /** It has an error, or depends on a set that has one. */
  | { readonly status: 'broken' }
  | { readonly status: 'undecided'; readonly limit?: FixedLimit }
  /** An internal error. */
  | { readonly status: 'failed'; readonly cause: string }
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
    for (const next of inDependencyOrder([statement], (other) => entryOf(other).outcome !== undefined)) {
      const outcome = contained(() => this.decide(document, next));
      entryOf(next).outcome = outcome instanceof Fault ? { status: 'failed', cause: outcome.cause } : outcome;
    }
    return entryOf(statement).outcome as Outcome;
  }

  /** The values of the two sides of an assertion whose operands have values. */
  sidesOf(document: PolyDocument, { integer, variables, terms }: Computation): Disjunction<AnyShape>[] | Undecided {
    const setting = { kind: generalKind(integer), dimension: variables.length, budget: this.budget };
    return evaluateAll(terms, this.meaningIn(document, setting), setting);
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
    if (statement.type === 'let' && statement.group && computation) return UNKNOWN;
    const operands = usesOf(statement).map((use) => this.outcomeOf(document, use).status);
    if (!computation || problems.length > 0 || operands.some((status) => status !== 'value' && status !== 'undecided'))
      return { status: 'broken' };
    const open = usesOf(statement)
      .map((use) => this.outcomeOf(document, use))
      .filter((outcome) => outcome.status === 'undecided');
    if (open.length > 0) return open.find(({ limit }) => limit) ?? UNKNOWN;
    return statement.type === 'let'
      ? this.evaluate(document, statement, computation)
      : this.verify(document, statement, computation);
  }

  private read(powerset: PowersetNode): Outcome {
    const { name, scope, disjuncts } = powerset;
    if (!scope || !isSound(powerset)) return { status: 'broken' };
    const { kind, variables } = scope;
    const bodies = bodiesOf(powerset, [...disjuncts.keys()]);
    const set = NamedSet.of({ name, variables, kind }, bodies, (body) => systemOf(body, variables.length), this.budget);
    return set === UNDECIDED ? UNKNOWN : { status: 'value', set };
  }

  private evaluate(document: PolyDocument, { name, scope }: LetNode, computation: Computation): Outcome {
    const { kind, variables } = scope as Scope;
    const setting = { kind, dimension: computation.variables.length, free: variables.length, budget: this.budget };
    const [value, limit] = withLimitMet(() => {
      const found = compute(
        computation.terms[0],
        this.meaningIn(document, setting),
        { name, variables, kind },
        setting,
      );
      return found instanceof NamedSet ? found.spelledOut() : found;
    });
    if (value === UNDECIDED) return { status: 'undecided', limit };
    if (value instanceof NamedSet)
      return value.systems.some((system) => system.some(isUnwritable))
        ? { status: 'undecided', limit: 'digits' }
        : { status: 'value', set: value };
    return { status: 'outside-domain', obstacle: value.obstacle, wider: value.wider?.kind.name };
  }

  private verify(document: PolyDocument, { relation }: AssertNode, computation: Computation): Outcome {
    const sides = this.sidesOf(document, computation);
    const refutation = sides === UNDECIDED ? sides : refute(sides[0], relation as SetRelation, sides[1]);
    if (refutation === UNDECIDED) return UNKNOWN;
    if (!refutation) return { status: 'true' };
    return { status: 'false', ...refutation, witness: refutation.witness?.slice(0, computation.freeVariables + 1) };
  }

  private meaningIn(document: PolyDocument, setting: Setting): Meaning<SetAtom> {
    const meaning: Meaning<SetAtom> = (atom) => {
      if ('system' in atom) return new PowersetValue(linearised([atom.system]));
      if ('joined' in atom) return joinOf(atom.joined, meaning, setting);
      const outcome = this.outcomeOf(document, atom.target);
      if (outcome.status !== 'value') throw new Error(`${atom.target.name} is used, but has no value.`);
      return needed(outcome.set.linear(this.budget)).at(atom.arguments);
    };
    return meaning;
  }
}

export function freeVariablesOf({ variables, freeVariables }: Computation): readonly string[] {
  return variables.slice(0, freeVariables);
}
