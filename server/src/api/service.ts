// The door to every feature. The command, the language server and the library all go through it.

import { reportCapped, type Cap } from '../analysis/findings/cap';
import type { Finding } from '../analysis/findings/finding';
import { analyseGroups } from '../analysis/findings/groups';
import { joinAll, type JoinResult } from '../analysis/findings/join';
import { analyseInBundles } from '../analysis/findings/pairs';
import { reportAll, reportError, reportErrors, type Report } from '../analysis/findings/reports';
import type { FindingCode } from '../analysis/findings/rules';
import { KnownResults, type Analysis, type MergeCount } from '../analysis/incremental/known-results';
import { Reader } from '../analysis/incremental/reader';
import { ShapeStore } from '../analysis/incremental/shape-store';
import { Packer, type PackingRequest, type PackedFindings } from '../analysis/incremental/transfer';
import type { Progress } from '../analysis/progress';
import { statementWith, type StatementId } from '../analysis/values/dependencies';
import { reportResults, resultsOf, valuesOrReports } from '../analysis/values/results';
import { ValueStore } from '../analysis/values/value-store';
import { suggestionsAt } from '../editing/completion';
import { rename } from '../editing/rename';
import { foldsOf, highlightsIn, outlineOf, type Fold, type Highlight, type OutlineEntry } from '../editing/structure';
import type { Suggestion } from '../editing/suggestions';
import { nameAt, occurrencesAt } from '../editing/symbols';
import { FORMAT_NAMES, type FormatName } from '../formats/formats';
import type { PolyDocument } from '../language/meaning/document';
import { bareSpan, type Edit, type Span } from '../language/text/span';
import { quoted } from '../language/text/wording';
import { format } from '../language/writing/format';
import { MOST_MINIMISED_UNASKED } from '../powerset/minimiser/minimise';
import { simplifyCondition, type SimplifiedCondition, type Surroundings } from '../rewrites/condition';
import { convert, type Conversion, type ConvertedText } from '../rewrites/convert';
import { evaluateText, type Evaluated, type Evaluating } from '../rewrites/evaluate';
import { writeOut } from '../rewrites/fixes/write-out';
import { merge, type PowersetMerge } from '../rewrites/merge';
import { mergeByPairs, mergeFully, type MergedText } from '../rewrites/merge-text';
import { quickFixesAt, type QuickFixes } from '../rewrites/quick-fixes';
import { simplify, type Simplified, type Simplifying } from '../rewrites/simplify';
import { hintsIn, lensesOf, type Hint, type Lens } from '../views/annotations';
import { graphOfDisjunct, type DisjunctGraph } from '../views/disjunct-graph';
import { hoverAt, hoverNeedAt, type HoverStyle, type HoverText } from '../views/hover/hover';
import { HOVER_BUDGET } from '../views/hover/request';
import { sceneOfStatement, type Scene } from '../views/scene';
import {
  checkedChoice,
  choiceAt,
  verdictOn,
  verdictOnNearestMiss,
  type Choice,
  type Verdict,
} from '../views/selection';
import type { SceneOptions } from '../views/viewpoint';
import { compareTexts } from './compare';

export interface ServiceOptions {
  readonly budget?: number;
  /** Keeps verdicts from one version of the text to the next, at some cost to the first. */
  readonly incremental?: boolean;
  readonly onProgress?: Progress;
}

export interface Diagnosis {
  /** Of the errors too. */
  readonly reports: readonly Report[];
  /** Every finding, whether it is reported or not. */
  readonly packed: PackedFindings;
  readonly results: Analysis['results'];
}

export interface StatementPlace extends Span, StatementId {
  /** Empty for an assertion. */
  readonly name: string;
}

/**
 * One document, through its versions. Arguments and results are plain data, with places as offsets,
 * so a call can cross to another thread. Each version reuses what still holds of the one before.
 */
export class DocumentService {
  private readonly reader: Reader;
  private readonly known = new KnownResults();
  private readonly packer = new Packer();
  private store: ShapeStore;
  private values: ValueStore;

  constructor(
    private text: string,
    private readonly options: ServiceOptions = {},
  ) {
    this.reader = new Reader(options.incremental);
    this.store = new ShapeStore(options.budget, options.incremental);
    this.values = new ValueStore(this.store.budget);
  }

  update(text: string, budget = this.store.budget): void {
    this.text = text;
    if (budget === this.store.budget) return;
    this.store = new ShapeStore(budget, this.options.incremental);
    this.values = new ValueStore(budget);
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

  statements(): StatementPlace[] {
    return this.document.statements.map((node) => ({
      ...bareSpan(node),
      type: node.type,
      index: node.index,
      name: node.type === 'assert' ? '' : node.name,
    }));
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
    const definition = nameAt(this.document, offset)?.definition;
    return definition && bareSpan(definition);
  }

  occurrences(offset: number, withDefinition: boolean): Span[] {
    return occurrencesAt(this.document, offset, withDefinition);
  }

  rename(offset: number, newName: string): { edits: Edit[] } | { refusal: string } | undefined {
    const use = nameAt(this.document, offset);
    return use && rename(this.document, use, newName);
  }

  hoverNeed(offset: number): ReturnType<typeof hoverNeedAt> {
    return hoverNeedAt(this.document, offset);
  }

  /** All that `hover` would tell where that needs little, and otherwise what one disjunct tells. */
  quickHover(offset: number, style: HoverStyle): HoverText | undefined {
    return hoverAt(
      this.document,
      offset,
      style,
      this.hoverNeed(offset) === 'little' ? new ShapeStore(HOVER_BUDGET) : undefined,
    );
  }

  // The shapes. These take as long as the budget allows.

  /** Every error and finding, or as many as fit under a cap. */
  check(cap?: Cap): Report[] {
    const { document, store } = this;
    const { onProgress } = this.options;
    const pairs = analyseInBundles(document, store, onProgress && ((done): void => onProgress(done / 2)));
    const groups = analyseGroups(document, store, pairs, onProgress && ((done): void => onProgress((1 + done) / 2)));
    return this.reported({ findings: [...pairs, ...groups], results: resultsOf(document, this.values) }, cap);
  }

  /** The values and assertions, and the findings that come quickly. */
  analyse(): Analysis {
    const findings = analyseInBundles(this.document, this.store, this.options.onProgress);
    return { findings, results: resultsOf(this.document, this.values) };
  }

  /** Those in words, as many as an editor is to show. */
  diagnose(cap: Cap, order: PackingRequest): Diagnosis {
    const analysis = this.analyse();
    const reports = this.reported(analysis, cap);
    return { reports, packed: this.packer.pack(analysis.findings, order), results: analysis.results };
  }

  /** The slower findings, if there are any. Of the quick ones it needs those for which `bearsOnGroups`. */
  analyseGroups(earlier: readonly Finding[]): Finding[] {
    return analyseGroups(this.document, this.store, earlier, this.options.onProgress);
  }

  /** What the minimiser leaves of each powerset where it might beat pairs, and is not too large to do unasked. */
  countFewest(): readonly MergeCount[] {
    const powersets = this.document.powersets.filter(
      ({ disjuncts: { length } }) => length > 2 && length <= MOST_MINIMISED_UNASKED,
    );
    return mergeFully(
      this.document,
      this.store.budget,
      undefined,
      powersets.map(({ index }) => index),
    ).counts;
  }

  adoptFewest(text: string, counts: readonly MergeCount[]): void {
    this.known.adoptFewest(text, counts);
  }

  /** Of the numbered powersets, or of all. */
  merge(powersets?: readonly number[]): PowersetMerge[] {
    return merge(this.document, this.store, { powersets }, this.options.onProgress);
  }

  mergeText(full: boolean, powersets?: readonly number[]): MergedText {
    return (full ? mergeFully : mergeByPairs)(this.document, this.store.budget, this.options.onProgress, powersets);
  }

  joins(): { joins: JoinResult[]; errors: Report[] } {
    return joinAll(this.document, this.store, this.values);
  }

  evaluate(evaluating: Evaluating): Evaluated {
    return evaluateText(this.document, this.values, evaluating, this.options.onProgress);
  }

  /** The edits that replace the numbered `let` by its value, or what is in the way. */
  writeOut(index: number): { edits: Edit[] } | { refusal: string } {
    const { document } = this;
    const node = document.lets[index];
    const { sets, reports } = valuesOrReports(document, this.values, [node]);
    const set = sets.get(node);
    return set
      ? { edits: writeOut(document, node, set) }
      : { refusal: `${quoted(node.name)} has no value. ${reports[0].message}` };
  }

  /** A single disjunct is tried with its nearest miss, and gives null if it has none. */
  verdict({ powerset, disjuncts }: Choice): Verdict | null {
    const { document, store } = this;
    return disjuncts.length === 1
      ? (verdictOnNearestMiss(document, document.powersets[powerset], disjuncts[0], store) ?? null)
      : verdictOn(document, document.powersets[powerset], disjuncts, store);
  }

  hover(offset: number, style: HoverStyle): HoverText | undefined {
    return hoverAt(this.document, offset, style, this.store, this.values);
  }

  scene(id: StatementId, options: SceneOptions): Scene | undefined {
    const { document, store, values } = this;
    return sceneOfStatement(document, statementWith(document, id), options, { store, values }, this.options.onProgress);
  }

  /** Of the first disjunct of the choice. */
  graph({ powerset, disjuncts }: Choice): DisjunctGraph | undefined {
    return graphOfDisjunct(this.document.powersets[powerset], disjuncts[0], this.store.budget);
  }

  // For these the text may be in any notation.

  convert(conversion: Conversion): ConvertedText | { error: Report } {
    const { value, problem } = convert(this.text, conversion, this.store.budget);
    return problem ? { error: reportError(problem) } : value;
  }

  /** The formats that can take the named set. */
  writableFormats(powerset: string): FormatName[] {
    return FORMAT_NAMES.filter((to) => to !== 'poly' && 'text' in this.convert({ from: 'poly', to, powerset }));
  }

  simplify(notation: Simplifying): Simplified {
    return simplify(this.text, notation, this.store.budget, this.options.onProgress);
  }

  simplifyCondition(surroundings: Surroundings): SimplifiedCondition | { error: Report } {
    const result = simplifyCondition(this.text, surroundings, this.store.budget, this.options.onProgress);
    return 'code' in result ? { error: result } : result;
  }

  /** Whether it is another set if its variables are clocks. Where that is undecided, it may be. */
  differsAsClocks(): boolean {
    const [clocks, written] = (['uppaal', 'formula'] as const).map((from) => this.convert({ from, to: 'poly' }));
    if ('error' in clocks || 'error' in written) return false;
    const { results } = compareTexts(
      [
        { ...clocks, name: '' },
        { ...written, name: '' },
      ],
      { budget: this.store.budget },
    );
    return results[0]?.relation !== 'equal';
  }

  // Results from another thread or an earlier version, and what follows from them. These answer at once.

  adopt(text: string, analysis: Analysis): void {
    this.known.adopt(text, analysis);
  }

  adoptCounts(text: string, counts: readonly MergeCount[]): void {
    this.known.adoptCounts(text, counts);
  }

  /** The errors, and the adopted findings that still hold. */
  reports(cap?: Cap): Report[] {
    return this.reported(this.known.analysisOf(this.document), cap);
  }

  quickFixes(span: Span, hidden: readonly FindingCode[]): QuickFixes {
    return quickFixesAt(this.document, this.analysisBut(hidden), span);
  }

  hints(span: Span, hidden: readonly FindingCode[]): Hint[] {
    return hintsIn(this.document, this.analysisBut(hidden), span);
  }

  lenses(analysing: boolean): Lens[] {
    return lensesOf(this.document, this.known, analysing);
  }

  /** Whether a group or a covered disjunct is known in the numbered powersets, or in any. */
  hasMergesBeyondPairs(powersets?: readonly number[]): boolean {
    const { findings } = this.known.analysisOf(this.document);
    return findings.some(
      ({ code, powerset }) =>
        (code === 'mergeable-group' || code === 'covered') && (powersets?.includes(powerset) ?? true),
    );
  }

  private analysisBut(hidden: readonly FindingCode[]): Analysis {
    const { findings, results } = this.known.analysisOf(this.document);
    return { findings: findings.filter(({ code }) => !hidden.includes(code)), results };
  }

  private reported({ findings, results }: Analysis, cap: Cap | undefined): Report[] {
    const { document } = this;
    const others = reportResults(document, results);
    return cap ? reportCapped(document, findings, others, cap) : reportAll(document, findings, others);
  }
}
