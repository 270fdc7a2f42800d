// What became of each `let` and `assert`, without the values, and the reports on those that failed.

import { isCongruence, type Constraint } from '../../domains/constraint';
import type { DomainKind } from '../../domains/kinds';
import { isSound, problemsOfStatement, type PolyDocument } from '../../language/meaning/document';
import type { LetNode, SetNode, Statement } from '../../language/meaning/statements';
import { nearestSpelling } from '../../language/text/nearest';
import { internalError, problemAt, type Problem } from '../../language/text/problem';
import { Recent } from '../../language/text/recent';
import { byPosition, NOWHERE } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { namedCoordinates, printConstraint } from '../../language/writing/print';
import type { FixedLimit } from '../../numbers/budget';
import type { NamedSet } from '../../powerset/value';
import { statementIgnores } from '../findings/ignore';
import { reportAt, reportError, reportErrors, type Report } from '../findings/reports';
import { isFindingCode, RAISE_BUDGET } from '../findings/rules';
import { refutationInWords } from './assertions';
import { entriesOf, inDependencyOrder, usesOf } from './dependencies';
import type { Outcome } from './outcome';
import { spanOfOrigin, stepInWords } from './traces';
import { freeVariablesOf, type ValueStore } from './value-store';

export type Result = {
  /** Its number among all the statements. */
  readonly statement: number;
} & (
  | Exclude<Outcome, { status: 'value' | 'bracketed' | 'true' }>
  | { readonly status: 'value'; readonly size: number }
  /** The numbers of disjuncts in its bounds. */
  | { readonly status: 'bracketed'; readonly lower: number; readonly upper: number }
  | { readonly status: 'true' }
);

function resultOf(statement: number, outcome: Outcome): Result {
  switch (outcome.status) {
    case 'value':
      return { statement, status: 'value', size: outcome.set.size };
    case 'bracketed':
      return { statement, status: 'bracketed', lower: outcome.lower.size, upper: outcome.upper.size };
    case 'true':
      return { statement, status: 'true' };
    default:
      return { statement, ...outcome };
  }
}

export function resultsOf(
  document: PolyDocument,
  values: ValueStore,
  wanted: readonly Statement[] = document.statements,
): Result[] {
  const isWanted = new Set(wanted);
  const used = new Set(inDependencyOrder(wanted.flatMap(usesOf)));
  return document.statements.flatMap((node, statement): Result[] => {
    const isAsked = node.type !== 'powerset' && isWanted.has(node);
    if (!isAsked && !used.has(node)) return [];
    const outcome = values.outcomeOf(document, node);
    // What depends on a failure is silent, so the failure must not be.
    if (!isAsked && outcome.status !== 'failed') return [];
    const isBetweenBounds =
      outcome.status === 'undecided' &&
      !outcome.limit &&
      node.type === 'assert' &&
      usesOf(node).some((use) => values.outcomeOf(document, use).status === 'bracketed');
    return [resultOf(statement, isBetweenBounds ? { status: 'undecided', limit: 'bracketed' } : outcome)];
  });
}

/** Renumbers results for a newer text. One still holds if its statement is unchanged, with all that it depends on. */
export function rebaseResults(before: PolyDocument, results: readonly Result[], after: PolyDocument): Result[] {
  const known = new Recent<{ id: number; result?: Result }>();
  const [old, current] = [before, after].map((document) =>
    entriesOf(document, (key) => known.get(key, () => ({ id: known.size }))),
  );
  for (const result of results) Object.assign(old.get(before.statements[result.statement]) ?? {}, { result });
  return after.statements.flatMap((node, statement) => {
    const result = current.get(node)?.result;
    return result ? [{ ...result, statement }] : [];
  });
}

export function reportResults(document: PolyDocument, results: readonly Result[]): Report[] {
  const failed = new Set<number>();
  return results.flatMap((result) => {
    // Each pass over a powerset may meet the same fault.
    if (result.status === 'failed' && failed.size === failed.add(result.statement).size) return [];
    const report = reportResult(document, result);
    const node = document.statements[result.statement];
    return !report ||
      (node.type !== 'powerset' && isFindingCode(report.code) && statementIgnores(document, node, report.code))
      ? []
      : report;
  });
}

/** Undefined where all is well, or where the fault is reported elsewhere. */
export function reportResult(document: PolyDocument, result: Result): Report | undefined {
  const node = document.statements[result.statement];
  if (result.status === 'undecided') return reportUndecided(node, result.limit);
  if (result.status === 'failed') return reportFault(node, result.cause);
  if (result.status === 'outside-domain' && node.type === 'let' && node.scope) {
    const { kind, variables } = node.scope;
    const message = outsideValue(kind, result.obstacle, variables, result.wider);
    return reportError(problemAt(node.header.domain ?? node.header, 'outside-domain', message), node);
  }
  if (result.status !== 'false' || node.type !== 'assert' || !node.computation) return undefined;
  const variables = freeVariablesOf(node.computation);
  const report = reportAt(node, 'assertion-failed', { refutation: refutationInWords(document, node, result) });
  const witness = result.witness && namedCoordinates(result.witness, variables);
  if (!result.trace) return { ...report, witness };
  const related = result.trace.map((step, at) => ({
    ...spanOfOrigin(document, node, step.origin),
    message: stepInWords(step, at === 0),
  }));
  return { ...report, witness, related, trace: result.trace.map(({ origin: _, isStep: __, ...point }) => point) };
}

function reportFault(node: Statement, cause: string): Report {
  return reportError(internalError(node.type === 'assert' ? node : node.header, cause), node);
}

const UNSETTLED =
  'Undecided: this uses a bracketed set. Its bounds do not settle it, and neither a finer invariant nor a trace was found. ' +
  `“polyjoin eval --widen” shows the invariant. A longer search may help, though it need not. ${RAISE_BUDGET}`;

function reportUndecided(node: Statement, limit?: FixedLimit): Report {
  if (node.type !== 'assert') return { ...reportAt(node.header, 'undecided', { limit }), powerset: node.name };
  return { ...reportAt(node, 'undecided', { limit }), ...(limit === 'bracketed' && { message: UNSETTLED }) };
}

/** What the bounds of a bracketed `let` are. */
export function boundsInWords({ group }: LetNode): Record<keyof Bounds, string> {
  return group
    ? { lower: 'the points reached so far', upper: 'an invariant' }
    : { lower: 'a lower bound', upper: 'an upper bound' };
}

/** For a call that needs the value itself. Otherwise to be bracketed is no finding. */
export function reportBracketed(node: LetNode): Report {
  const { lower, upper } = boundsInWords(node);
  const message =
    `Undecided: ${quoted(node.name)} is bracketed: its value is known only to lie between ${lower} and ${upper}. ` +
    '“polyjoin eval --widen” writes the latter. A larger budget helps only if the value is a finite union.';
  return { ...reportUndecided(node, 'bracketed'), message };
}

export function outsideValue(
  kind: DomainKind,
  obstacle: Constraint,
  variables: readonly string[],
  wider: string | undefined,
): string {
  const remedy = wider ? `“${wider}” can.` : 'No wider domain can either.';
  return `The domain “${kind.name}” cannot hold this value, which needs ${isCongruence(obstacle) ? 'the congruence ' : ''}${quoted(printConstraint(obstacle, variables))}. ${remedy}`;
}

export type Bounds = Readonly<Record<'lower' | 'upper', NamedSet>>;

export interface Values<Key> {
  readonly sets: ReadonlyMap<Key, NamedSet>;
  /** Of those that are bracketed. Each has a report too, whose `limit` says so. */
  readonly bounds: ReadonlyMap<Key, Bounds>;
  readonly reports: Report[];
}

/** The values of some sets, or else the errors and the open questions that are in the way. */
export function valuesOrReports(
  document: PolyDocument,
  values: ValueStore,
  wanted: readonly SetNode[],
): Values<SetNode> {
  const sets = new Map<SetNode, NamedSet>();
  const bounds = new Map<SetNode, Bounds>();
  const failed = wanted.filter((node) => {
    const outcome = values.outcomeOf(document, node);
    if (outcome.status === 'value') sets.set(node, outcome.set);
    if (outcome.status === 'bracketed') bounds.set(node, outcome);
    return outcome.status !== 'value';
  });
  const involved = inDependencyOrder(failed);
  const reports = [
    ...involved.flatMap((node) => problemsOfStatement(node).map((problem) => reportError(problem, node))),
    ...resultsOf(document, values, involved).flatMap((result) => reportResult(document, result) ?? []),
    ...failed.flatMap((node) => {
      const outcome = values.outcomeOf(document, node);
      if (node.type === 'let') return bounds.has(node) ? reportBracketed(node) : [];
      if (!isSound(node)) return [];
      if (outcome.status !== 'failed') return reportUndecided(node);
      return involved.some((user) => usesOf(user).includes(node)) ? [] : reportFault(node, outcome.cause);
    }),
  ];
  // A set whose header has an error leaves those that name it without a computation, and so without uses.
  return {
    sets,
    bounds,
    reports: failed.length > 0 && reports.length === 0 ? reportErrors(document) : reports.sort(byPosition),
  };
}

export function setsIn({ statements }: PolyDocument): SetNode[] {
  return statements.filter((statement) => statement.type !== 'assert');
}

/** The set with this name, or an error that offers the nearest. */
export function setNamed<Named extends { name: string }>(sets: readonly Named[], name: string): Named | Problem {
  const nearest = nearestSpelling(
    name,
    sets.map((set) => set.name),
  );
  const message = `There is no powerset named ${quoted(name)}.${nearest ? ` Did you mean ${quoted(nearest)}?` : ''}`;
  return sets.find((set) => set.name === name) ?? problemAt(NOWHERE, 'unknown-set', message);
}
