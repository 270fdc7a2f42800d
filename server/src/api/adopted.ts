import { reportCapped, type Cap } from '../analysis/findings/cap';
import { reportAll, type Report } from '../analysis/findings/reports';
import type { FindingCode } from '../analysis/findings/rules';
import { IteratedResults, type Iteration } from '../analysis/incremental/iterations';
import { KnownResults, type Analysis } from '../analysis/incremental/known-results';
import { statementWith, type StatementId } from '../analysis/values/dependencies';
import { reportResults, type Result } from '../analysis/values/results';
import type { PolyDocument } from '../language/meaning/document';
import type { Span } from '../language/text/span';
import { quickFixesAt, type QuickFixes } from '../rewrites/quick-fixes';
import { hintsIn, lensesOf, resultInWords, type Hint, type Lens } from '../views/annotations';
import type { DocumentHost } from './host';

/** The errors of a document, and an analysis of it in words. */
export function reportsOf(document: PolyDocument, { findings, results }: Analysis, cap?: Cap): Report[] {
  const others = reportResults(document, results);
  return cap ? reportCapped(document, findings, others, cap) : reportAll(document, findings, others);
}

/** Results from another thread or an earlier version, and what follows from them for the host's text. They answer at once. */
export class AdoptedResults extends KnownResults {
  private readonly iterated = new IteratedResults();
  private iterationBudget: number | undefined;

  constructor(private readonly host: DocumentHost) {
    super();
  }

  override analysisOf(document: PolyDocument): Analysis {
    const [analysis, iterated] = [super.analysisOf(document), this.iterated.resultsIn(document)];
    return iterated.length === 0 ? analysis : { ...analysis, results: [...analysis.results, ...iterated] };
  }

  /** The iterations whose results under this budget are not known. */
  iterationsDue(budget: number): Iteration[] {
    if (budget !== this.iterationBudget) this.iterated.forget();
    this.iterationBudget = budget;
    return this.iterated.plan(this.host.document, this.host.values);
  }

  iteratedResults(): Result[] {
    return this.iterated.resultsIn(this.host.document);
  }

  iterates(id: StatementId): boolean {
    const { document, values } = this.host;
    return id.type !== 'powerset' && values.definitionsIn(document).iterates(statementWith(document, id));
  }

  /** A line on a statement that iterates, for a hover that cannot wait for its value. */
  summaryOf(id: StatementId): string | undefined {
    const { document } = this.host;
    const node = statementWith(document, id);
    const result = this.iteratedResults().find(({ statement }) => document.statements[statement] === node);
    return result ? resultInWords(node, result) : 'Not computed yet.';
  }

  /** The errors, and the findings that still hold. */
  reports(cap?: Cap): Report[] {
    const { document } = this.host;
    return reportsOf(document, this.analysisOf(document), cap);
  }

  quickFixes(span: Span, hidden: readonly FindingCode[]): QuickFixes {
    return quickFixesAt(this.host.document, this.analysisBut(hidden), span);
  }

  hints(span: Span, hidden: readonly FindingCode[]): Hint[] {
    return hintsIn(this.host.document, this.analysisBut(hidden), span);
  }

  lenses(analysing: boolean, iterating = false): Lens[] {
    return lensesOf(this.host.document, this, analysing, iterating);
  }

  /** Whether a group or a covered disjunct is known in the numbered powersets, or in any. */
  hasMergesBeyondPairs(powersets?: readonly number[]): boolean {
    const { findings } = this.analysisOf(this.host.document);
    return findings.some(
      ({ code, powerset }) =>
        (code === 'mergeable-group' || code === 'covered') && (powersets?.includes(powerset) ?? true),
    );
  }

  private analysisBut(hidden: readonly FindingCode[]): Analysis {
    const { findings, results } = this.analysisOf(this.host.document);
    return { findings: findings.filter(({ code }) => !hidden.includes(code)), results };
  }
}
