// The values of a document's sets and the truth of its assertions, kept from one version to the next.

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
import { ifDecided, needed, UNDECIDED, withBudget, withLimitMet, type Undecided } from '../../numbers/budget';
import { contained, Fault } from '../../numbers/fault';
import { pointOnlyIn } from '../../powerset/algebra/comparison';
import { compute } from '../../powerset/algebra/compute';
import {
  AS_GIVEN,
  evaluateAll,
  QUESTIONS_PER_FORMULA,
  type Meaning,
  type Setting,
} from '../../powerset/algebra/evaluation';
import type { Formula } from '../../powerset/algebra/formula';
import { joinOf } from '../../powerset/algebra/join';
import type { Disjunction } from '../../powerset/disjunction';
import { Schedule } from '../../powerset/fixpoint/schedule';
import { NamedSet, PowersetValue } from '../../powerset/value';
import type { Progress } from '../progress';
import { refute } from './assertions';
import { outcomesBetweenBounds } from './brackets';
import { Definitions, settingOf } from './definitions';
import { entriesOf, groupOf, inDependencyOrder, isTooDeep, operandsOf } from './dependencies';
import type { Outcome } from './outcome';
import { verifiedBetweenBounds } from './verification';

interface Entry {
  readonly id: number;
  outcome?: Outcome;
}

interface Version {
  readonly document: PolyDocument;
  readonly entries: Map<Statement, Entry>;
  readonly definitions: Definitions;
}

const UNKNOWN: Outcome = { status: 'undecided' };
const TOO_DEEP: Outcome = { status: 'undecided', limit: 'depth' };
const USABLE: readonly Outcome['status'][] = ['value', 'bracketed', 'undecided'];

export class ValueStore {
  private readonly byKey = new Recent<Entry>();
  private nextId = 0;
  private latest: Version | undefined;
  /** Told what part of its budget the running iteration has spent. */
  onProgress: Progress | undefined;

  constructor(readonly budget: number) {}

  /** Computes what it depends on, and nothing that an earlier version had computed. */
  outcomeOf(document: PolyDocument, statement: Statement): Outcome {
    const { entries } = this.versionOf(document);
    if (!entries.has(statement)) entries.set(statement, { id: this.nextId++ });
    const entryOf = (other: Statement): Entry => entries.get(other) as Entry;
    const isDone = (other: Statement): boolean => entryOf(other).outcome !== undefined;
    for (const next of inDependencyOrder([statement], isDone)) {
      if (isDone(next)) continue;
      const found = contained(
        () => ifDecided(withBudget(Number.MAX_SAFE_INTEGER, () => this.decide(document, next))) ?? UNKNOWN,
      );
      const outcomes = found instanceof Fault ? ({ status: 'failed', cause: found.cause } as const) : found;
      groupOf(next).forEach(
        (member, at) => (entryOf(member).outcome = Array.isArray(outcomes) ? outcomes[at] : outcomes),
      );
    }
    return entryOf(statement).outcome as Outcome;
  }

  definitionsIn(document: PolyDocument): Definitions {
    return this.versionOf(document).definitions;
  }

  /** The values of the two sides of an assertion whose operands have values. */
  sidesOf(document: PolyDocument, { integer, variables, terms }: Computation): Disjunction<AnyShape>[] | Undecided {
    const setting = { kind: generalKind(integer), dimension: variables.length, budget: this.budget };
    return evaluateAll(terms, this.meaningIn(document, setting), setting);
  }

  private versionOf(document: PolyDocument): Version {
    if (this.latest?.document !== document) {
      this.byKey.sweep();
      const entries = entriesOf(document, (key) => this.byKey.get(key, () => ({ id: this.nextId++ })));
      const definitions = new Definitions((node) => this.outcomeOf(document, node), this.budget);
      this.latest = { document, entries, definitions };
    }
    return this.latest;
  }

  /** For its whole group: one outcome for all, or one for each. */
  private decide(document: PolyDocument, statement: Statement): Outcome | Outcome[] {
    if (statement.type === 'powerset') return this.read(statement);
    const { computation, problems } = statement;
    const operands = operandsOf(statement).map((use) => this.outcomeOf(document, use));
    if (!computation || problems.length > 0 || operands.some(({ status }) => !USABLE.includes(status)))
      return { status: 'broken' };
    const open = operands.filter((outcome) => outcome.status === 'undecided');
    if (open.length > 0) return open.find(({ limit }) => limit) ?? UNKNOWN;

    const { budget } = this;
    const definitions = this.definitionsIn(document);
    const schedule = new Schedule(QUESTIONS_PER_FORMULA * budget, this.onProgress);
    if (statement.type === 'assert') {
      if (!definitions.iterates(statement)) return this.verify(document, statement, computation);
      return isTooDeep(statement) ? TOO_DEEP : verifiedBetweenBounds(statement, definitions, schedule, budget);
    }
    const setting = settingOf(statement, budget);
    if (!statement.group && operands.every(({ status }) => status === 'value'))
      return evaluated(statement, computation.terms[0], this.meaningIn(document, setting), setting);
    if (groupOf(statement).some(isTooDeep)) return TOO_DEEP;
    return outcomesBetweenBounds(statement.group ?? [statement], definitions, schedule, (node, value) => {
      const { kind, variables } = node.scope as Scope;
      return evaluated(node, value, AS_GIVEN, { kind, dimension: variables.length, budget });
    });
  }

  private read(powerset: PowersetNode): Outcome {
    const { name, scope, disjuncts } = powerset;
    if (!scope || !isSound(powerset)) return { status: 'broken' };
    const { kind, variables } = scope;
    const bodies = bodiesOf(powerset, [...disjuncts.keys()]);
    const set = NamedSet.of({ name, variables, kind }, bodies, (body) => systemOf(body, variables.length), this.budget);
    return set === UNDECIDED ? UNKNOWN : { status: 'value', set };
  }

  private verify(document: PolyDocument, { relation }: AssertNode, computation: Computation): Outcome {
    const sides = this.sidesOf(document, computation);
    if (sides === UNDECIDED) return UNKNOWN;
    const refutation = refute(relation as SetRelation, (side) => {
      const witness = side === 'left' ? pointOnlyIn(sides[0], sides[1]) : pointOnlyIn(sides[1], sides[0]);
      return witness === UNDECIDED
        ? witness
        : witness && { side, witness: witness().slice(0, computation.freeVariables + 1) };
    });
    return refutation === UNDECIDED ? UNKNOWN : refutation ? { status: 'false', ...refutation } : { status: 'true' };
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

function evaluated<Atom>(
  { name, scope }: LetNode,
  formula: Formula<Atom>,
  meaning: Meaning<Atom>,
  setting: Setting,
): Outcome {
  const { kind, variables } = scope as Scope;
  const [value, limit] = withLimitMet(() => {
    const found = compute(formula, meaning, { name, variables, kind }, setting);
    return found instanceof NamedSet ? found.spelledOut() : found;
  });
  if (value === UNDECIDED) return { status: 'undecided', limit };
  if (value instanceof NamedSet)
    return value.systems.some((system) => system.some(isUnwritable))
      ? { status: 'undecided', limit: 'digits' }
      : { status: 'value', set: value };
  return { status: 'outside-domain', obstacle: value.obstacle, wider: value.wider?.kind.name };
}

export function freeVariablesOf({ variables, freeVariables }: Computation): readonly string[] {
  return variables.slice(0, freeVariables);
}
