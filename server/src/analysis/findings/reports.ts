// Findings and errors in words, with their places.

import { FORMATS, guessFormat } from '../../formats/formats';
import { spanOfAtom } from '../../language/meaning/disjunct';
import { problemsOfStatement, type PolyDocument } from '../../language/meaning/document';
import type { Statement } from '../../language/meaning/statements';
import type { Problem } from '../../language/text/problem';
import { byPosition, type Span } from '../../language/text/span';
import { clipped } from '../../language/text/wording';
import { onOneLine, textOfJoin } from '../../language/writing/join-text';
import { nameOf, namesOf } from '../../language/writing/naming';
import type { NamedPoint } from '../../language/writing/print';
import type { FixedLimit } from '../../numbers/budget';
import type { JoinPlan } from '../../powerset/merging/join-plan';
import type { TracePoint } from '../values/outcome';
import { unbundled, type Finding } from './finding';
import { RULES, type Facts, type FindingCode, type Severity } from './rules';

export interface Related extends Span {
  readonly message: string;
}

/** A finding or an error as people read it. */
export interface Report extends Span {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly powerset: string | undefined;
  readonly related: readonly Related[];
  /** A point that shows an assertion to be false. */
  readonly witness?: NamedPoint;
  /** The steps that lead to it. They are the related places too. */
  readonly trace?: readonly TracePoint[];
  /** Of an undecided one that no budget would decide. */
  readonly limit?: FixedLimit;
}

const LONGEST_JOIN = 2000;

export function spanOfFinding({ powersets }: PolyDocument, { powerset, disjunct, atom }: Finding): Span {
  const own = powersets[powerset].disjuncts[disjunct];
  return atom === undefined ? own : spanOfAtom(own, atom);
}

/** A plan outlives an edit only if the words of its disjuncts do. */
const joinTexts = new WeakMap<JoinPlan, string>();

/** The join that a finding proposes, on one line. */
export function joinOfFinding(
  { tokens, powersets }: PolyDocument,
  { powerset, disjunct, partners, plan }: Finding,
): string {
  if (!plan) return '';
  const text =
    joinTexts.get(plan) ?? onOneLine(textOfJoin(tokens, powersets[powerset], { parts: [disjunct, ...partners], plan }));
  joinTexts.set(plan, text);
  return text;
}

export function reportAt({ start, end }: Span, code: FindingCode, facts: Partial<Facts> = {}): Report {
  const { severity, message } = RULES[code];
  const words = message({ partners: '', join: '', refutation: '', integer: false, ...facts });
  return { start, end, code, severity, message: words, powerset: undefined, related: [], limit: facts.limit };
}

export function reportFinding(document: PolyDocument, finding: Finding): Report {
  const powerset = document.powersets[finding.powerset];
  const { name, disjuncts, scope } = powerset;
  const report = reportAt(spanOfFinding(document, finding), finding.code, {
    partners: namesOf(powerset, finding.partners),
    join: clipped(joinOfFinding(document, finding), LONGEST_JOIN),
    integer: scope?.kind.integer,
    limit: finding.limit,
  });
  const related = finding.partners.map((index): Related => {
    const partner = disjuncts[index];
    return { start: partner.start, end: partner.end, message: `${nameOf(partner)} ${RULES[finding.code].relation}` };
  });
  return Object.assign(report, { powerset: name, related });
}

export function reportError(problem: Problem, statement?: Statement): Report {
  const powerset = (statement?.type !== 'assert' && statement?.name) || undefined;
  return { ...problem, severity: 'error', powerset, related: [] };
}

function withFormatAdvice({ text, statements }: PolyDocument, problem: Problem): Problem {
  const format = statements.length === 0 && problem.code === 'syntax' ? guessFormat(text)?.format : undefined;
  // Nearly any line with a comparison looks like a formula, a powerset without its header too.
  if (!format || format === 'poly') return problem;
  if (format === 'formula')
    return { ...problem, message: `${problem.message} If this is a condition, convert it with “polyjoin convert”.` };
  return {
    ...problem,
    message: `This looks like ${FORMATS[format].title}’s format. Convert it with “polyjoin convert”, or with Import File in the editor.`,
  };
}

export function reportErrors(document: PolyDocument): Report[] {
  return [
    ...document.problems.map((problem) => reportError(withFormatAdvice(document, problem))),
    ...document.statements.flatMap((statement) =>
      problemsOfStatement(statement).map((problem) => reportError(problem, statement)),
    ),
  ].sort(byPosition);
}

/** The errors and the findings, in the order of the text. */
export function reportAll(
  document: PolyDocument,
  findings: readonly Finding[],
  others: readonly Report[] = [],
): Report[] {
  return [
    ...reportErrors(document),
    ...others,
    ...unbundled(findings).map((finding) => reportFinding(document, finding)),
  ].sort(byPosition);
}
