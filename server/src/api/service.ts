// The door to every feature. The command, the language server and the library all go through it.

import { capped } from '../analysis/cap';
import type { Finding } from '../analysis/finding';
import { analyseGroups } from '../analysis/group-findings';
import { joinPowerset, type JoinResult } from '../analysis/join';
import { KnownResults, type MergeCount } from '../analysis/known-results';
import { analyse } from '../analysis/pair-findings';
import { stepsOf, type Progress } from '../analysis/progress';
import { Reader } from '../analysis/reader';
import { reportAll, reportError, reportErrors, type Report } from '../analysis/reports';
import type { FindingCode } from '../analysis/rules';
import { ShapeStore } from '../analysis/shapes';
import { suggestionsAt, type Suggestion } from '../editing/completion';
import { rename } from '../editing/rename';
import { foldsOf, highlightsIn, outlineOf, type Fold, type Highlight, type OutlineEntry } from '../editing/structure';
import { definitionOf, nameAt, occurrencesAt } from '../editing/symbols';
import { disjunctCount, isSound, type PolyDocument } from '../language/meaning/document';
import { bareSpan, type Edit, type Span } from '../language/text/span';
import { format } from '../language/writing/format';
import { convert, type Conversion } from '../rewrites/convert';
import { merge, type PowersetMerge } from '../rewrites/merge';
import { mergeByPairs, mergeFully, type MergedText } from '../rewrites/merge-text';
import { quickFixesAt, type QuickFixes } from '../rewrites/quick-fixes';
import { hintsIn, lensesOf, type Hint, type Lens } from '../views/annotations';
import { hoverAt, isQuickToHover, type HoverStyle, type HoverText } from '../views/hover/hover';
import { HOVER_BUDGET } from '../views/hover/request';
import { sceneOf, type Scene } from '../views/scene';
import {
  checkedChoice,
  choiceAt,
  verdictOn,
  verdictOnNearestMiss,
  type Choice,
  type Verdict,
} from '../views/selection';

export interface ServiceOptions {
  readonly budget?: number;
  /** Keeps verdicts from one version of the text to the next, at some cost to the first. */
  readonly incremental?: boolean;
  readonly onProgress?: Progress;
}

/** Findings, and with the errors, their reports. */
export interface Analysis {
  readonly findings: readonly Finding[];
  readonly reports: readonly Report[];
}

export interface PowersetPlace extends Span {
  readonly index: number;
  readonly name: string;
}

/**
 * One document, through its versions. Arguments and results are plain data, with places as offsets,
 * so a call can cross to another thread. Each version reuses what still holds of the one before.
 */
export class DocumentService {
  private readonly reader = new Reader();
  private readonly known = new KnownResults();
  private store: ShapeStore;

  constructor(
    private text: string,
    private readonly options: ServiceOptions = {},
  ) {
    this.store = new ShapeStore(options.budget, options.incremental);
  }

  update(text: string, budget = this.store.budget): void {
    this.text = text;
    if (budget !== this.store.budget) this.store = new ShapeStore(budget, this.options.incremental);
  }

  private get document(): PolyDocument {
    return this.reader.read(this.text);
  }

  // The text alone. These answer at once.

  /** Reads on while `hasTime`, so that no later call has much to read. True once all is read. */
  readAhead(hasTime: () => boolean): boolean {
    return this.document.powersets.every(({ disjuncts }) =>
      disjuncts.every((disjunct) => disjunct.isRead || (hasTime() && disjunct.parsed)),
    );
  }

  errors(): Report[] {
    return reportErrors(this.document);
  }

  format(): Edit[] {
    return format(this.document);
  }

  powersets(): PowersetPlace[] {
    return this.document.powersets.map(({ index, name, start, end }) => ({ index, name, start, end }));
  }

  disjunctSpans(powerset: number): Span[] {
    return this.document.powersets[powerset].disjuncts.map(bareSpan);
  }

  /** The disjuncts that some selections reach, or that a client names, if they can be joined. */
  choose(chosen: readonly Span[] | Choice): Choice | undefined {
    return 'powerset' in chosen ? checkedChoice(this.document, chosen) : choiceAt(this.document, chosen);
  }

  completions(offset: number): Suggestion[] {
    return suggestionsAt(this.document, offset);
  }

  outline(): OutlineEntry[] {
    return outlineOf(this.document);
  }

  folds(): Fold[] {
    return foldsOf(this.document);
  }

  highlights(span: Span): Highlight[] {
    return highlightsIn(this.document, span);
  }

  nameAt(offset: number): Span | undefined {
    const use = nameAt(this.document, offset);
    return use && bareSpan(use);
  }

  definition(offset: number): Span | undefined {
    const use = nameAt(this.document, offset);
    const definition = use && definitionOf(use);
    return definition && bareSpan(definition);
  }

  occurrences(offset: number, withDefinition: boolean): Span[] {
    return occurrencesAt(this.document, offset, withDefinition);
  }

  rename(offset: number, newName: string): { edits: Edit[] } | { refusal: string } | undefined {
    const use = nameAt(this.document, offset);
    return use && rename(this.document, use, newName);
  }

  /** Whether `quickHover` tells all that `hover` would. */
  isQuickToHover(offset: number): boolean {
    return isQuickToHover(this.document, offset);
  }

  quickHover(offset: number, style: HoverStyle): HoverText | undefined {
    return hoverAt(
      this.document,
      offset,
      style,
      this.isQuickToHover(offset) ? new ShapeStore(HOVER_BUDGET) : undefined,
    );
  }

  // The shapes. These take as long as the budget allows.

  /** Every error and finding. */
  check(): Report[] {
    const { document, store } = this;
    const { onProgress } = this.options;
    const pairs = analyse(document, store, onProgress && ((done): void => onProgress(done / 2)));
    const groups = analyseGroups(document, store, pairs, onProgress && ((done): void => onProgress((1 + done) / 2)));
    return reportAll(document, [...pairs, ...groups]);
  }

  /** The findings that come quickly, as many as an editor can show. */
  analysePairs(): Analysis {
    const findings = capped(analyse(this.document, this.store, this.options.onProgress));
    return { findings, reports: reportAll(this.document, findings) };
  }

  /** Those and the slower ones, if there are any. */
  analyseGroups(earlier: readonly Finding[]): Analysis | undefined {
    const more = analyseGroups(this.document, this.store, earlier, this.options.onProgress);
    const findings = [...earlier, ...more];
    return more.length === 0 ? undefined : { findings, reports: reportAll(this.document, findings) };
  }

  /** Of the numbered powersets, or of all. */
  merge(powersets?: readonly number[]): PowersetMerge[] {
    return merge(this.document, this.store, { powersets }, this.options.onProgress);
  }

  mergeText(full: boolean): MergedText {
    return (full ? mergeFully : mergeByPairs)(this.document, this.store.budget, this.options.onProgress);
  }

  /** Of the powersets that have no error. */
  joins(): JoinResult[] {
    const { document, store } = this;
    return document.powersets.filter(isSound).map((powerset) => joinPowerset(document, powerset, store));
  }

  /** A single disjunct is tried with its nearest miss. */
  verdict({ powerset, disjuncts }: Choice): Verdict | undefined {
    const { document, store } = this;
    return disjuncts.length === 1
      ? verdictOnNearestMiss(document, document.powersets[powerset], disjuncts[0], store)
      : verdictOn(document, document.powersets[powerset], disjuncts, store);
  }

  hover(offset: number, style: HoverStyle): HoverText | undefined {
    return hoverAt(this.document, offset, style, this.store);
  }

  scene(powerset: number, axes: readonly string[]): Scene | undefined {
    const { document } = this;
    const onStep = stepsOf(4 * disjunctCount(document), this.options.onProgress);
    return sceneOf(document, document.powersets[powerset], axes, this.store, onStep);
  }

  /** The text may be in any notation. */
  convert(conversion: Conversion): { text: string } | { error: Report } {
    const { value, problem } = convert({ ...conversion, text: this.text, budget: this.store.budget });
    return problem ? { error: reportError(problem) } : { text: value };
  }

  // Results from another thread or an earlier version, and what follows from them. These answer at once.

  adoptFindings(text: string, findings: readonly Finding[]): void {
    this.known.adoptFindings(text, findings);
  }

  adoptCounts(text: string, counts: readonly MergeCount[]): void {
    this.known.adoptCounts(text, counts);
  }

  /** The errors, and the adopted findings that still hold. */
  reports(): Report[] {
    return reportAll(this.document, this.known.findingsIn(this.document));
  }

  quickFixes(span: Span, hidden: readonly FindingCode[]): QuickFixes {
    return quickFixesAt(this.document, this.findingsBut(hidden), span);
  }

  hints(span: Span, hidden: readonly FindingCode[]): Hint[] {
    return hintsIn(this.document, this.findingsBut(hidden), span);
  }

  lenses(): Lens[] {
    return lensesOf(this.document, this.known);
  }

  private findingsBut(hidden: readonly FindingCode[]): Finding[] {
    return this.known.findingsIn(this.document).filter(({ code }) => !hidden.includes(code));
  }
}
