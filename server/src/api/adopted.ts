import { reportCapped, type Cap } from '../analysis/findings/cap';
import { reportAll, type Report } from '../analysis/findings/reports';
import type { FindingCode } from '../analysis/findings/rules';
import { KnownResults, type Analysis } from '../analysis/incremental/known-results';
import { reportResults } from '../analysis/values/results';
import type { PolyDocument } from '../language/meaning/document';
import type { Span } from '../language/text/span';
import { quickFixesAt, type QuickFixes } from '../rewrites/quick-fixes';
import { hintsIn, lensesOf, type Hint, type Lens } from '../views/annotations';
import type { DocumentHost } from './host';

/** The errors of a document, and an analysis of it in words. */
export function reportsOf(document: PolyDocument, { findings, results }: Analysis, cap?: Cap): Report[] {
  const others = reportResults(document, results);
  return cap ? reportCapped(document, findings, others, cap) : reportAll(document, findings, others);
}

/** Results from another thread or an earlier version, and what follows from them for the host's text. They answer at once. */
export class AdoptedResults extends KnownResults {
  constructor(private readonly host: DocumentHost) {
    super();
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

  lenses(analysing: boolean): Lens[] {
    return lensesOf(this.host.document, this, analysing);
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
