// What an editor shows within the text: hints after mergeable disjuncts and true assertions, and a lens above each set.

import type { Finding } from '../analysis/findings/finding';
import { joinOfFinding } from '../analysis/findings/reports';
import type { Analysis, KnownResults, MergeCount } from '../analysis/incremental/known-results';
import { boundsInWords, setsIn, type Bounds, type Result } from '../analysis/values/results';
import type { PolyDocument } from '../language/meaning/document';
import type { LetNode, Statement } from '../language/meaning/statements';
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
  readonly tooltip?: string;
  /** The disjuncts that it merges, and how. */
  readonly merge?: { readonly choice: Choice; readonly fix: Fix | undefined };
}

export function hintsIn(document: PolyDocument, { findings, results }: Analysis, span: Span): Hint[] {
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

export interface LensItem {
  readonly title: string;
  readonly action?: 'merge' | 'merge fully' | 'write out';
}

/** Its span is the header's. */
export interface Lens extends Span {
  /** Absent for a `let`. */
  readonly powerset?: number;
  readonly items: readonly LensItem[];
  readonly drawable: boolean;
}

const ANALYSING: LensItem = { title: 'Analysing…' };
const ITERATING: LensItem = { title: 'Iterating…' };
const BRACKETED: LensItem = { title: 'Bracketed: its value is not known' };

/** While `analysing` or `iterating`, a lens says so in place of what it does not know yet. */
export function lensesOf(document: PolyDocument, known: KnownResults, analysing: boolean, iterating = false): Lens[] {
  const results = new Map(
    known.analysisOf(document).results.map((result) => [document.statements[result.statement], result]),
  );
  return setsIn(document).flatMap((node): Lens[] => {
    const lens = { ...bareSpan(node.header), drawable: node.header.variables.length > 0 };
    if (node.type === 'powerset') {
      const items = mergeItems(node.disjuncts.length, known.leftAfterMerging(document, node), analysing);
      return [{ ...lens, powerset: node.index, items }];
    }
    const result = results.get(node);
    if (result?.status === 'value')
      return [{ ...lens, items: [{ title: sizeOfValue(result.size) }, { title: 'Write out', action: 'write out' }] }];
    if (result?.status === 'bracketed') return [{ ...lens, items: [BRACKETED] }];
    return (analysing || iterating) && !result ? [{ ...lens, items: [analysing ? ANALYSING : ITERATING] }] : [];
  });
}

function mergeItems(
  count: number,
  { byPairs, fully = Infinity }: { byPairs?: number; fully?: number },
  analysing: boolean,
): LensItem[] {
  const pairs: LensItem = { title: mergeSummary(count, byPairs), action: 'merge' };
  if (byPairs === undefined) return analysing && count > 1 ? [pairs, ANALYSING] : [pairs];
  if (fully >= byPairs) return [pairs];
  const beyond = `${grouped(fully)} after merging fully`;
  return byPairs < count
    ? [pairs, { title: beyond, action: 'merge fully' }]
    : [{ title: `${counted(count, 'disjunct')}, ${beyond}`, action: 'merge fully' }];
}

export function sizeOfValue(disjuncts: number): string {
  return disjuncts === 0 ? 'empty' : counted(disjuncts, 'disjunct');
}

/** Undefined where a diagnostic speaks for it. */
export function resultInWords(node: Statement, result: Result): string | undefined {
  if (result.status === 'value') return `Its value ${result.size === 0 ? 'is' : 'has'} ${sizeOfValue(result.size)}.`;
  if (result.status === 'bracketed') return `${sizesOfBounds(node as LetNode, result)}.`;
  return result.status === 'true' ? 'This assertion holds.' : undefined;
}

function sizesOfBounds(node: LetNode, sizes: Record<keyof Bounds, number>): string {
  const { lower, upper } = boundsInWords(node);
  return `Bracketed between ${lower} (${sizeOfValue(sizes.lower)}) and ${upper} (${sizeOfValue(sizes.upper)})`;
}

export function mergeSummary(disjuncts: number, after: number | undefined): string {
  const size = counted(disjuncts, 'disjunct');
  if (after === undefined || disjuncts === 1) return size;
  return after < disjuncts ? `${size}, ${grouped(after)} after merging` : `${size}, no pair merges`;
}

/** What a merge did; undefined if it left as many disjuncts. */
export function mergeReport(counts: readonly MergeCount[]): string | undefined {
  const changed = counts.filter(({ before, left }) => left < before);
  const [before, left] = (['before', 'left'] as const).map((key) =>
    changed.reduce((sum, count) => sum + count[key], 0),
  );
  const where = changed.length > 1 ? `, in ${counted(changed.length, 'powerset')}` : '';
  return changed.length === 0 ? undefined : `Merged ${counted(before, 'disjunct')} into ${grouped(left)}${where}.`;
}
