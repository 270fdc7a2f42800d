import type { Cap } from '../analysis/findings/cap';
import { faultsIn } from '../analysis/findings/faults';
import type { Finding } from '../analysis/findings/finding';
import { analyseGroups } from '../analysis/findings/groups';
import { joinAll, type JoinResult } from '../analysis/findings/join';
import { analyseInBundles } from '../analysis/findings/pairs';
import { reportError, reportErrors, type Report } from '../analysis/findings/reports';
import { iteratingIn } from '../analysis/incremental/iterations';
import type { Analysis, MergeCount } from '../analysis/incremental/known-results';
import type { PackingRequest, PackedFindings } from '../analysis/incremental/transfer';
import { stepsOf, type Progress } from '../analysis/progress';
import { proveAssertions, type Proof } from '../analysis/proofs/assertions';
import { statementWith, type StatementId } from '../analysis/values/dependencies';
import { reportResults, resultsOf, setNamed, setsIn, valuesOrReports, type Result } from '../analysis/values/results';
import { FORMAT_NAMES, type FormatName } from '../formats/formats';
import { disjunctCount } from '../language/meaning/document';
import type { Statement } from '../language/meaning/statements';
import type { Edit } from '../language/text/span';
import { counted, quoted } from '../language/text/wording';
import { MOST_MINIMISED_UNASKED } from '../powerset/minimiser/minimise';
import type { NamedSet } from '../powerset/value';
import { simplifyInCode, type SimplifiedCondition, type Surroundings } from '../rewrites/condition-in-code';
import { convert, type Conversion, type ConvertedText } from '../rewrites/convert';
import { evaluateText, type Evaluated, type Evaluating } from '../rewrites/evaluate';
import { writeOut } from '../rewrites/fixes/write-out';
import { BY_PAIRS, countOf, FULLY, merged, mergedText, type MergedText, type PowersetMerge } from '../rewrites/merge';
import type { Simplified } from '../rewrites/simplified';
import { simplify, type Simplifying } from '../rewrites/simplify';
import { roundsIn, sceneOfComputed } from '../views/computed/scene';
import { graphOfDisjunct, graphOfValue, type DisjunctGraph } from '../views/disjunct-graph';
import { hoverAt, type HoverStyle, type HoverText } from '../views/hover/hover';
import { sceneOf, type Scene } from '../views/scene';
import { verdictOn, verdictOnNearestMiss, type Choice, type Verdict } from '../views/selection';
import type { SceneOptions } from '../views/viewpoint';
import { reportsOf } from './adopted';
import { compareTexts } from './compare';
import { DocumentHost } from './host';

export interface Diagnosis {
  /** Of the errors too. */
  readonly reports: readonly Report[];
  /** Every finding, whether it is reported or not. */
  readonly packed: PackedFindings;
  readonly results: Analysis['results'];
}

/** For a text that will not change. */
export function computationsOn(text: string, budget?: number, onProgress?: Progress): Computations {
  return new Computations(new DocumentHost(text, { budget }), onProgress);
}

/**
 * The questions that take as long as the budget allows. Arguments and results are plain data, with places as offsets,
 * so the server can send a call to a worker.
 */
export class Computations {
  constructor(
    private readonly host: DocumentHost,
    private readonly onProgress?: Progress,
  ) {
    host.values.onProgress = onProgress;
  }

  private get budget(): number {
    return this.host.store.budget;
  }

  /** Those that no iteration holds up. */
  private get direct(): Statement[] {
    const { document, values } = this.host;
    const iterating = new Set(iteratingIn(document, values));
    return document.statements.filter((node) => !iterating.has(node));
  }

  /** Every error and finding, or as many as fit under a cap. */
  check(cap?: Cap): Report[] {
    return this.reportsWith(this.host.document.statements, cap);
  }

  /** The same in two parts, of which the first waits for no iteration. */
  *checkInTurn(): Generator<Report[]> {
    const { document, values } = this.host;
    const first = this.reportsWith(this.direct);
    yield first;
    const told = new Set(first.filter(({ code }) => code === 'internal-error').map(({ start }) => start));
    yield reportResults(document, resultsOf(document, values, iteratingIn(document, values))).filter(
      ({ start }) => !told.has(start),
    );
  }

  private reportsWith(computed: readonly Statement[], cap?: Cap): Report[] {
    const { document, store, values } = this.host;
    const { onProgress } = this;
    const { guard, faults } = faultsIn(document);
    const pairs = analyseInBundles(document, store, onProgress && ((done): void => onProgress(done / 2)), guard);
    const groups = analyseGroups(
      document,
      store,
      pairs,
      onProgress && ((done): void => onProgress((1 + done) / 2)),
      guard,
    );
    const results = [...faults, ...resultsOf(document, values, computed)];
    return reportsOf(document, { findings: [...pairs, ...groups], results }, cap);
  }

  /** The values and assertions, and the findings that come quickly. */
  analyse(computed = this.host.document.statements): Analysis {
    const { document, store, values } = this.host;
    const { guard, faults } = faultsIn(document);
    const findings = analyseInBundles(document, store, this.onProgress, guard);
    return { findings, results: [...faults, ...resultsOf(document, values, computed)] };
  }

  /** Those in words, as many as an editor is to show. It does not iterate, but words the results of iterations that it is given. */
  diagnose(cap: Cap, request: PackingRequest, iterated: readonly Result[] = []): Diagnosis {
    const analysis = this.analyse(this.direct);
    const reports = reportsOf(this.host.document, { ...analysis, results: [...analysis.results, ...iterated] }, cap);
    return { reports, packed: this.host.packer.pack(analysis.findings, request), results: analysis.results };
  }

  /** The result of one statement, by its number among all. */
  iterate(statement: number): Result[] {
    const { document, values } = this.host;
    return resultsOf(document, values, [document.statements[statement]]);
  }

  /** `name` is that of the text, for comments. */
  prove(name: string): Proof {
    return proveAssertions(this.host.document, this.host.values, name);
  }

  /** The slower findings, if there are any. Of the quick ones it needs those for which `bearsOnGroups`. */
  analyseGroups(earlier: readonly Finding[]): Analysis {
    const { document, store } = this.host;
    const { guard, faults } = faultsIn(document);
    return { findings: analyseGroups(document, store, earlier, this.onProgress, guard), results: faults };
  }

  /** What the minimiser leaves of each powerset where it might beat pairs, and is not too large to do unasked. */
  countFewest(): readonly MergeCount[] {
    const { document, store } = this.host;
    const powersets = document.powersets
      .filter(({ disjuncts: { length } }) => length > 2 && length <= MOST_MINIMISED_UNASKED)
      .map(({ index }) => index);
    return merged(FULLY, document, store, undefined, powersets, faultsIn(document).guard).map(({ merge }) =>
      countOf(merge),
    );
  }

  /** Of the numbered powersets, or of all. One that meets an internal error stays as it is, and is not `complete`. */
  merge(powersets?: readonly number[]): PowersetMerge[] {
    const { document, store } = this.host;
    return merged(BY_PAIRS, document, store, this.onProgress, powersets, faultsIn(document).guard).map(
      ({ merge }) => merge,
    );
  }

  mergeText(full: boolean, powersets?: readonly number[]): MergedText {
    const { document, store } = this.host;
    const { guard, faults } = faultsIn(document);
    const results = merged(full ? FULLY : BY_PAIRS, document, store, this.onProgress, powersets, guard);
    return mergedText(document, results, reportResults(document, faults));
  }

  joins(): { joins: JoinResult[]; errors: Report[] } {
    return joinAll(this.host.document, this.host.store, this.host.values);
  }

  evaluate(evaluating: Evaluating): Evaluated {
    return evaluateText(this.host.document, this.host.values, evaluating, this.onProgress);
  }

  /** The value of the named set, or of the only one. Otherwise what is wrong with the text, or with the name. */
  value(name?: string): { set: NamedSet } | { reports: Report[] } | { code: string; message: string } {
    const { document, values } = this.host;
    const [errors, nodes] = [reportErrors(document), setsIn(document)];
    if (errors.length > 0) return { reports: errors };
    if (name === undefined && nodes.length !== 1) {
      const several = `The text has ${counted(nodes.length, 'set')}. Choose one with the option “name”.`;
      return { code: 'bad-argument', message: nodes.length === 0 ? 'The text has no set.' : several };
    }
    const node = name === undefined ? nodes[0] : setNamed(nodes, name);
    if ('code' in node) return node;
    const { sets, reports } = valuesOrReports(document, values, [node]);
    const set = sets.get(node);
    return set ? { set } : { reports };
  }

  /** The edits that replace the numbered `let` by its value, or what is in the way. */
  writeOut(index: number): { edits: Edit[] } | { refusal: string } {
    const { document, values } = this.host;
    const node = document.lets[index];
    const { sets, bounds, reports } = valuesOrReports(document, values, [node]);
    const set = sets.get(node);
    if (set) return { edits: writeOut(document, node, set) };
    return { refusal: `${bounds.has(node) ? '' : `${quoted(node.name)} has no value. `}${reports[0].message}` };
  }

  /** A single disjunct is tried with its nearest miss, and gives null if it has none. */
  verdict({ powerset, disjuncts }: Choice): Verdict | null {
    const { document, store } = this.host;
    return disjuncts.length === 1
      ? (verdictOnNearestMiss(document, document.powersets[powerset], disjuncts[0], store) ?? null)
      : verdictOn(document, document.powersets[powerset], disjuncts, store);
  }

  hover(offset: number, style: HoverStyle): HoverText | undefined {
    return hoverAt(this.host.document, offset, style, this.host.store, this.host.values);
  }

  scene(id: StatementId, options: SceneOptions): Scene | undefined {
    const { document, store, values } = this.host;
    const node = statementWith(document, id);
    if (node.type === 'powerset')
      return sceneOf(
        document,
        node,
        options.axes,
        store,
        options,
        stepsOf(4 * disjunctCount(document), this.onProgress),
      );
    const scene = sceneOfComputed(document, node, values, options);
    return scene && node.type === 'let' ? { ...scene, rounds: roundsIn(scene, document, node, values) } : scene;
  }

  /** Of the first disjunct of the choice. */
  graph({ powerset, disjuncts }: Choice): DisjunctGraph | undefined {
    return graphOfDisjunct(this.host.document.powersets[powerset], disjuncts[0], this.budget);
  }

  /** Of one disjunct in the value of the numbered `let`. */
  graphOfValue(index: number, disjunct: number): DisjunctGraph | undefined {
    const { document, values } = this.host;
    const node = document.lets[index];
    return graphOfValue(node, values.outcomeOf(document, node), disjunct, this.budget);
  }

  // For these the text may be in any notation.

  convert(conversion: Conversion): ConvertedText | { error: Report } {
    const { value, problem } = convert(this.host.text, conversion, this.budget, this.host.values);
    return problem ? { error: reportError(problem) } : value;
  }

  /** The formats that can take the named set. */
  writableFormats(powerset: string): FormatName[] {
    return FORMAT_NAMES.filter((to) => to !== 'poly' && 'text' in this.convert({ from: 'poly', to, powerset }));
  }

  simplify(notation: Simplifying): Simplified {
    return simplify(this.host.text, notation, this.budget, this.onProgress);
  }

  simplifyCondition(surroundings: Surroundings): SimplifiedCondition | { error: Report } {
    const result = simplifyInCode(this.host.text, surroundings, this.budget, this.onProgress);
    return 'code' in result ? { error: result } : result;
  }

  /** Whether it is another set if its variables are clocks. Where that is undecided, it may be. */
  differsAsClocks(): boolean {
    const { text } = this.host;
    const operands = [
      { text, name: '', from: 'uppaal' },
      { text, name: '', from: 'formula' },
    ] as const;
    return compareTexts(operands, { budget: this.budget }).results.some(({ relation }) => relation !== 'equal');
  }
}
