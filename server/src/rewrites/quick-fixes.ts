// Which fix goes with which finding or error, and which of them are on offer at a place.

import { unbundled, type Finding } from '../analysis/findings/finding';
import { reportError, reportFinding, spanOfFinding, type Report } from '../analysis/findings/reports';
import { isFindingCode, RULES } from '../analysis/findings/rules';
import type { Analysis } from '../analysis/incremental/known-results';
import { reportResult, reportResults, type Result } from '../analysis/values/results';
import { isSound, statementAt, type PolyDocument } from '../language/meaning/document';
import type { Statement } from '../language/meaning/statements';
import type { ErrorCode, Problem } from '../language/text/problem';
import { overlap, type Span } from '../language/text/span';
import { namesOf } from '../language/writing/naming';
import { addRec } from './fixes/add-rec';
import { declareVariable } from './fixes/declare-variable';
import type { ErrorFix, Fix } from './fixes/fix';
import { ignoreFinding } from './fixes/ignore-finding';
import { removeConstraint } from './fixes/remove-constraint';
import { replaceDisjuncts } from './fixes/replace-disjuncts';
import { respellDomain, respellSet, respellVariable } from './fixes/respell';
import { splitUnequal } from './fixes/split-unequal';
import { widenDomain, widenLet } from './fixes/widen-domain';

/** The fix for a finding that holds in `document`, if it has one. */
export function fixFor(
  document: PolyDocument,
  { code, disjunct, partners, plan, atom, ...finding }: Finding,
): Fix | undefined {
  const powerset = document.powersets[finding.powerset];
  const { fix } = RULES[code];
  if (fix === 'write the join' && plan) {
    const edits = replaceDisjuncts(document, powerset, [{ parts: [disjunct, ...partners], plan }], []);
    return { title: `Merge ${namesOf(powerset, [disjunct, ...partners])}`, edits };
  }
  if (fix === 'remove the constraint' && atom !== undefined)
    return {
      title: 'Remove the redundant constraint',
      edits: removeConstraint(document.tokens, powerset.disjuncts[disjunct], atom),
    };
  if (fix !== 'remove the disjunct' || powerset.disjuncts.length === 1) return undefined;
  return { title: `Remove the ${code} disjunct`, edits: replaceDisjuncts(document, powerset, [], [disjunct]) };
}

const ERROR_FIXES: Partial<Record<ErrorCode, readonly ErrorFix[]>> = {
  'unknown-variable': [respellVariable, declareVariable],
  'unknown-set': [respellSet],
  'unknown-domain': [respellDomain],
  'outside-domain': [widenDomain],
  cycle: [addRec],
  'not-convex': [splitUnequal],
};

/** The likeliest first. */
function fixesForError(document: PolyDocument, statement: Statement, problem: Problem): Fix[] {
  return (ERROR_FIXES[problem.code] ?? []).flatMap((mend) => mend(document, statement, problem) ?? []);
}

export interface QuickFix extends Fix {
  /** What it mends. */
  readonly report: Report;
  readonly preferred: boolean;
}

export interface QuickFixes {
  readonly fixes: readonly QuickFix[];
  /** The number of the `let` here that has a value, if there is one. */
  readonly computed: number | undefined;
  /** The powerset here that fix-all would change, if there is one. */
  readonly fixable: { readonly index: number; readonly name: string } | undefined;
}

const MOST_FIXES = 50;

export function quickFixesAt(document: PolyDocument, { findings, results }: Analysis, span: Span): QuickFixes {
  const near = findings.filter((finding) => showsAt(document, finding, span)).slice(0, MOST_FIXES);
  const here = unbundled(near)
    .filter((finding) => showsAt(document, finding, span))
    .slice(0, MOST_FIXES);
  const fixes = here.flatMap((finding): QuickFix[] => {
    const fix = fixFor(document, finding);
    return fix ? [{ ...fix, report: reportFinding(document, finding), preferred: true }] : [];
  });
  const mended = here.find(({ code }) => code === 'mergeable' || code === 'subsumed' || code === 'empty');
  const powerset = mended && document.powersets[mended.powerset];
  const isFixable = powerset && powerset.disjuncts.length > 1 && isSound(powerset);
  return {
    fixes: [
      ...fixes,
      ...errorFixesAt(document, span),
      ...widenings(document, results, span),
      ...ignorings(document, here, results, span),
    ],
    computed: results
      .flatMap(({ status, statement }) => (status === 'value' ? document.statements[statement] : []))
      .find((node) => overlap(node, span))?.index,
    fixable: isFixable ? { index: powerset.index, name: powerset.name } : undefined,
  };
}

/** A merge shows at each of its disjuncts. */
function showsAt(document: PolyDocument, finding: Finding, span: Span): boolean {
  const { disjuncts } = document.powersets[finding.powerset];
  if (overlap(disjuncts[finding.disjunct], span)) return overlap(spanOfFinding(document, finding), span);
  return finding.plan !== undefined && finding.partners.some((partner) => overlap(disjuncts[partner], span));
}

function errorFixesAt(document: PolyDocument, span: Span): QuickFix[] {
  return document.statements
    .filter((statement) => overlap(statement, span))
    .flatMap((statement) => {
      const disjuncts =
        statement.type === 'powerset' ? statement.disjuncts.filter((disjunct) => overlap(disjunct, span)) : [];
      const problems = [
        ...statement.problems,
        ...disjuncts.slice(0, MOST_FIXES).flatMap((disjunct) => disjunct.problems),
      ];
      return problems.filter((problem) => overlap(problem, span)).map((problem) => ({ statement, problem }));
    })
    .slice(0, MOST_FIXES)
    .flatMap(({ statement, problem }) =>
      fixesForError(document, statement, problem).map((fix) => ({
        ...fix,
        report: reportError(problem, statement),
        preferred: false,
      })),
    );
}

function widenings(document: PolyDocument, results: readonly Result[], span: Span): QuickFix[] {
  return results.flatMap((result) => {
    const node = document.statements[result.statement];
    if (result.status !== 'outside-domain' || !result.wider || node.type !== 'let') return [];
    const report = reportResult(document, result);
    const fix = overlap(node.header, span) && widenLet(document.tokens, node, result.wider);
    return report && fix ? [{ ...fix, report, preferred: true }] : [];
  });
}

function ignorings(
  document: PolyDocument,
  findings: readonly Finding[],
  results: readonly Result[],
  span: Span,
): QuickFix[] {
  const offers = [
    ...findings.map((finding) => ({
      place: document.powersets[finding.powerset].disjuncts[finding.disjunct],
      report: reportFinding(document, finding),
    })),
    ...reportResults(
      document,
      results.filter(({ statement }) => overlap(document.statements[statement], span)),
    ).map((report) => ({ place: statementAt(document, report.start) ?? report, report })),
  ];
  const seen = new Set<string>();
  return offers.flatMap(({ place, report }) =>
    isFindingCode(report.code) && seen.size < seen.add(`${place.end} ${report.code}`).size
      ? [{ ...ignoreFinding(document, place, report.code), report, preferred: false }]
      : [],
  );
}
