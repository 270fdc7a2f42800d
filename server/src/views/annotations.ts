// What an editor shows within the text: a hint after a mergeable disjunct, and a lens above a powerset.

import type { Finding } from '../analysis/finding';
import type { KnownResults } from '../analysis/known-results';
import { joinOfFinding } from '../analysis/reports';
import type { PolyDocument } from '../language/meaning/document';
import { bareSpan, touches, type Span } from '../language/text/span';
import { clipped, counted, grouped } from '../language/text/wording';
import type { Fix } from '../rewrites/fixes/fix';
import { fixFor } from '../rewrites/quick-fixes';
import type { Choice } from './selection';

const MOST_HINTS = 500;
const LONGEST_HINT = 120;

export interface Hint {
  readonly offset: number;
  readonly label: string;
  /** The disjuncts that it merges, and how. */
  readonly choice: Choice;
  readonly fix: Fix | undefined;
}

export function hintsIn(document: PolyDocument, findings: readonly Finding[], span: Span): Hint[] {
  const endOf = ({ powerset, disjunct }: Finding): number => document.powersets[powerset].disjuncts[disjunct].end;
  return findings
    .filter((finding) => finding.plan && touches(span, endOf(finding)))
    .slice(0, MOST_HINTS)
    .map((finding) => ({
      offset: endOf(finding),
      label: `⊔ ${clipped(joinOfFinding(document, finding), LONGEST_HINT)}`,
      choice: { powerset: finding.powerset, disjuncts: [finding.disjunct, ...finding.partners] },
      fix: fixFor(document, finding),
    }));
}

/** Its span is the header's. */
export interface Lens extends Span {
  readonly powerset: number;
  readonly title: string;
  readonly drawable: boolean;
}

export function lensesOf(document: PolyDocument, known: KnownResults): Lens[] {
  return document.powersets.map((powerset) => ({
    ...bareSpan(powerset.header),
    powerset: powerset.index,
    title: mergeSummary(powerset.disjuncts.length, known.leftAfterMerging(document, powerset)),
    drawable: powerset.header.variables.length > 0,
  }));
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
