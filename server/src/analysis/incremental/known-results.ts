import { parseDocument, type PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import { textAt } from '../../language/text/span';
import type { Finding } from '../findings/finding';
import { directivesOf } from '../findings/ignore';
import { rebaseResults, type Result } from '../values/results';
import { rebase } from './rebase';

/** What an analysis of a text finds. */
export interface Analysis {
  readonly findings: readonly Finding[];
  readonly results: readonly Result[];
}

interface Snapshot extends Analysis {
  readonly text: string;
  outline?: PolyDocument;
}

/** How many disjuncts merging leaves of a powerset. */
export interface MergeCount {
  readonly powerset: number;
  readonly before: number;
  readonly left: number;
  /** False if an error or the budget may have kept some apart. */
  readonly complete: boolean;
}

/** What was found out about one version of a text, as far as it holds for the versions after it. */
export class KnownResults {
  private analysed: Snapshot | undefined;
  private rebased: Snapshot | undefined;
  private byPairs: Counts | undefined;
  private fully: Counts | undefined;

  adopt(text: string, { findings, results }: Analysis): void {
    this.analysed = { text, findings, results };
    this.rebased = undefined;
  }

  analysisOf(document: PolyDocument): Analysis {
    const { analysed = { text: '', findings: [], results: [] } } = this;
    const { text } = document;
    if (analysed.text === text || analysed.findings.length + analysed.results.length === 0) return analysed;
    if (this.rebased?.text !== text) {
      const before = (analysed.outline ??= parseDocument(analysed.text, undefined, { ...document, powersets: [] }));
      this.rebased = {
        text,
        findings: rebase(before, analysed.findings, document),
        results: rebaseResults(before, analysed.results, document),
      };
    }
    return this.rebased;
  }

  adoptCounts(text: string, counts: readonly MergeCount[]): void {
    this.byPairs = new Counts(text, counts);
  }

  adoptFewest(text: string, counts: readonly MergeCount[]): void {
    this.fully = new Counts(text, counts);
  }

  /** Each is known for a powerset that is free of errors and unchanged since it was counted. */
  leftAfterMerging(document: PolyDocument, powerset: PowersetNode): { byPairs?: number; fully?: number } {
    return { byPairs: this.byPairs?.of(document, powerset), fully: this.fully?.of(document, powerset) };
  }
}

/** What may merge also depends on the `poly-ignore` comments around it, and on whether a step elsewhere uses it. */
function keyOf(document: PolyDocument, powerset: PowersetNode): string {
  const ignored = directivesOf(document, powerset).map(({ target, codes }) => `${target}:${codes.join()}`);
  return `${powerset.isRelation} ${ignored.join(' ')} ${textAt(document.text, powerset)}`;
}

/** Counts for the powersets of one text, to be looked up in a later one. */
class Counts {
  private byText: Map<string, number> | undefined;

  constructor(
    private readonly text: string,
    private readonly counts: readonly MergeCount[],
  ) {}

  of(document: PolyDocument, powerset: PowersetNode): number | undefined {
    if (!this.byText && this.counts.length > 0) {
      const known = this.counts.filter(({ complete }) => complete);
      const counted = this.text === document.text ? document : parseDocument(this.text);
      this.byText = new Map(known.map(({ powerset: index, left }) => [keyOf(counted, counted.powersets[index]), left]));
    }
    return this.byText?.get(keyOf(document, powerset));
  }
}
