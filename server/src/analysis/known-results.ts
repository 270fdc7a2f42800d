import { parseDocument, type PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { textAt } from '../language/text/span';
import type { Finding } from './finding';
import { follow } from './follow';

interface Findings {
  readonly text: string;
  readonly findings: readonly Finding[];
  outline?: PolyDocument;
}

/** How many disjuncts merging leaves of a powerset. */
export interface MergeCount {
  readonly powerset: number;
  readonly left: number;
  /** False if an error or the budget may have kept some apart. */
  readonly complete: boolean;
}

/** What was found out about one version of a text, as far as it holds for the versions after it. */
export class KnownResults {
  private analysed: Findings | undefined;
  private followed: Findings | undefined;
  private counted:
    { readonly text: string; readonly counts: readonly MergeCount[]; left?: Map<string, number> } | undefined;

  adoptFindings(text: string, findings: readonly Finding[]): void {
    this.analysed = { text, findings };
    this.followed = undefined;
  }

  findingsIn(document: PolyDocument): readonly Finding[] {
    const { analysed } = this;
    const { text } = document;
    if (!analysed || analysed.text === text || analysed.findings.length === 0) return analysed?.findings ?? [];
    if (this.followed?.text !== text) {
      analysed.outline ??= parseDocument(analysed.text);
      this.followed = { text, findings: follow(analysed.outline, analysed.findings, document) };
    }
    return this.followed.findings;
  }

  adoptCounts(text: string, counts: readonly MergeCount[]): void {
    this.counted = { text, counts };
  }

  /** Known for a powerset that is free of errors and unchanged since it was counted. */
  leftAfterMerging(document: PolyDocument, powerset: PowersetNode): number | undefined {
    const { counted } = this;
    if (!counted) return undefined;
    if (!counted.left) {
      const { text, powersets } = counted.text === document.text ? document : parseDocument(counted.text);
      const known = counted.counts.filter(({ complete }) => complete);
      counted.left = new Map(known.map(({ powerset: index, left }) => [textAt(text, powersets[index]), left]));
    }
    return counted.left.get(textAt(document.text, powerset));
  }
}
