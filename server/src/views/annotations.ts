// What an editor shows within the text: hints after mergeable disjuncts and true assertions, and a lens above each set.

import type { Finding } from '../analysis/finding';
import type { Knowledge, KnownResults } from '../analysis/known-results';
import { joinOfFinding } from '../analysis/reports';
import type { PolyDocument } from '../language/meaning/document';
import type { SetNode } from '../language/meaning/statements';
import { bareSpan, byPosition, touches, type Span } from '../language/text/span';
import { clipped, counted, grouped } from '../language/text/wording';
import type { Fix } from '../rewrites/fixes/fix';
import { fixFor } from '../rewrites/quick-fixes';
import type { Choice } from './selection';

const MOST_HINTS = 500;
const LONGEST_HINT = 120;

export interface Hint {
  readonly offset: number;
  readonly label: string;
  readonly tooltip?: string;
  /** The disjuncts that it merges, and how. */
  readonly merge?: { readonly choice: Choice; readonly fix: Fix | undefined };
}

export function hintsIn(document: PolyDocument, { findings, results }: Knowledge, span: Span): Hint[] {
  const endOf = ({ powerset, disjunct }: Finding): number => document.powersets[powerset].disjuncts[disjunct].end;
  const merges = findings
    .filter((finding) => finding.plan && touches(span, endOf(finding)))
    .slice(0, MOST_HINTS)
    .map((finding) => ({
      offset: endOf(finding),
      label: `⊔ ${clipped(joinOfFinding(document, finding), LONGEST_HINT)}`,
      merge: {
        choice: { powerset: finding.powerset, disjuncts: [finding.disjunct, ...finding.partners] },
        fix: fixFor(document, finding),
      },
    }));
  const ticks = results
    .flatMap(({ status, statement }) => (status === 'true' ? document.statements[statement].end : []))
    .filter((offset) => touches(span, offset))
    .map((offset) => ({ offset, label: '✓', tooltip: 'This assertion holds.' }));
  return [...merges, ...ticks];
}

/** Its span is the header's. */
export interface Lens extends Span {
  /** The number of the powerset that a click merges. A `let` has none. */
  readonly powerset?: number;
  readonly title: string;
  readonly drawable: boolean;
}

export function lensesOf(document: PolyDocument, known: KnownResults): Lens[] {
  const lens = ({ header }: SetNode, title: string): Lens => ({
    ...bareSpan(header),
    title,
    drawable: header.variables.length > 0,
  });
  const written = document.powersets.map((powerset) => ({
    ...lens(powerset, mergeSummary(powerset.disjuncts.length, known.leftAfterMerging(document, powerset))),
    powerset: powerset.index,
  }));
  const computed = known.knowledgeOf(document).results.flatMap((result) => {
    const node = document.statements[result.statement];
    return node.type === 'let' && result.status === 'value' ? [lens(node, sizeOfValue(result.size))] : [];
  });
  return [...written, ...computed].sort(byPosition);
}

export function sizeOfValue(disjuncts: number): string {
  return disjuncts === 0 ? 'empty' : counted(disjuncts, 'disjunct');
}

export function mergeSummary(disjuncts: number, after: number | undefined): string {
  const outcome =
    after === undefined || disjuncts === 1
      ? ''
      : after < disjuncts
        ? `, ${grouped(after)} after merging`
        : ', no pair merges';
  return counted(disjuncts, 'disjunct') + outcome;
}
