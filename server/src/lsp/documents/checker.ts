import { CancellationTokenSource, type CancellationToken } from 'vscode-languageserver';
import { bearsOnGroups, readAhead, Unpacker, type Analysis, type Progress } from '../../api';
import type { Context } from '../context';
import type { Subject } from '../workers/jobs';
import { withProgress } from '../workers/progress';
import { publish } from './diagnostics';
import { IterationRunner } from './iteration-runner';
import type { OpenDocument } from './open-document';

const TYPING_PAUSE_MS = 150;
const SLICE_MS = 8;
/** In characters. Some steps of a search cannot be interrupted, and in a longer text they would delay the next save. */
const LONGEST_SEARCHED_IN_PLACE = 500_000;

/** Keeps one document's diagnostics current: errors as it is typed, findings when it is analysed. */
export class Checker {
  private readonly unpacker = new Unpacker();
  private readonly iterations: IterationRunner;
  private analysis: CancellationTokenSource | undefined;
  private pause: ReturnType<typeof setTimeout> | undefined;
  private publishedVersion: number | undefined;
  private closed = false;

  constructor(
    private readonly context: Context,
    private readonly document: OpenDocument,
  ) {
    for (const stage of this.document.stages) stage.begin();
    this.iterations = new IterationRunner(context, document, () => this.guarded(this.showIterated()));
  }

  edited(): void {
    clearTimeout(this.pause);
    this.publishedVersion = undefined;
    this.pause = setTimeout(() => {
      // An untitled document is never saved.
      if (this.document.settings.run === 'onType' || this.document.uri.startsWith('untitled:')) this.analyse();
      else this.guarded(this.refresh());
    }, TYPING_PAUSE_MS);
  }

  /** Starts an analysis in place of any that is under way. */
  analyse(): void {
    clearTimeout(this.pause);
    if (this.closed) return;
    this.analysis?.cancel();
    for (const stage of this.document.stages) stage.begin();
    this.guarded(this.iterations.update());
    this.context.refreshAnnotations();
    this.analysis = new CancellationTokenSource();
    const { token } = this.analysis;
    this.guarded(withProgress(this.context, 'Analysing…', (progress) => this.runAnalysis(token, progress)));
    // If it takes long, errors must not wait for it.
    this.pause = setTimeout(
      () => this.publishedVersion === undefined && this.guarded(this.refresh(true)),
      4 * TYPING_PAUSE_MS,
    );
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.pause);
    this.analysis?.cancel();
    this.iterations.stop();
    for (const stage of this.document.stages) stage.end();
  }

  /** The findings of an analysis that is under way come first, or its diagnostics would take these away again. */
  private async showIterated(): Promise<void> {
    await this.document.analysis.settled;
    if (this.closed) return;
    this.context.refreshAnnotations();
    await this.refresh();
  }

  private async runAnalysis(token: CancellationToken, progress: Progress): Promise<void> {
    const { context, document } = this;
    const { subject } = document;
    // Pairs take the first half of the bar, and groups the second.
    const analysis = await this.diagnose(subject, token, (done) => progress(done / 2));
    if (token.isCancellationRequested) return;
    document.analysis.end();
    context.refreshAnnotations();

    const queue = subject.text.length > LONGEST_SEARCHED_IN_PLACE ? context.searches : context.background;
    const merges = analysis && (await queue.run(subject, 'merge', [], token));
    if (token.isCancellationRequested) return;
    document.adoptMerges(subject.text, merges);
    document.survey.end();
    context.refreshAnnotations();

    const earlier = analysis?.findings.filter(bearsOnGroups);
    const groups =
      earlier && (await queue.run(subject, 'analyseGroups', [earlier], token, (done) => progress((1 + done) / 2)));
    if (token.isCancellationRequested) return;
    document.groups.end();
    if (analysis && groups && groups.findings.length + groups.results.length > 0) {
      document.results.adopt(subject.text, {
        findings: [...analysis.findings, ...groups.findings],
        results: [...analysis.results, ...groups.results],
      });
      this.guarded(this.refresh());
    }
    context.refreshAnnotations();
    if (groups && document.settings.codeLens) this.guarded(this.countFewest(subject, token));
  }

  /** On a worker that no save waits for. */
  private async countFewest(subject: Subject, token: CancellationToken): Promise<void> {
    const counts = await this.context.searches.run(subject, 'countFewest', [], token);
    if (!counts || token.isCancellationRequested) return;
    const { results, merges } = this.document;
    results.adoptFewest(subject.text, counts);
    // A refresh closes an open hover, so it needs a reason.
    if (counts.some(({ powerset, left }) => left < (merges?.[powerset]?.left ?? Infinity)))
      this.context.refreshAnnotations();
  }

  /** Publishes the diagnostics, and adopts all the findings. */
  private async diagnose(
    subject: Subject,
    token: CancellationToken,
    progress: Progress,
  ): Promise<Analysis | undefined> {
    const { context, document } = this;
    const { request, unpack } = this.unpacker.request();
    const diagnosis = await context.background.run(
      subject,
      'diagnose',
      [document.cap, request, document.results.iteratedResults()],
      token,
      progress,
    );
    const isCurrent = diagnosis && !token.isCancellationRequested && document.text === subject.text;
    if (isCurrent) {
      this.publishedVersion = document.version;
      // Unpacking, and the searches that follow, would take the processor from sending.
      await publish(context, document, diagnosis.reports);
    }
    const analysis = diagnosis && { findings: unpack(diagnosis.packed), results: diagnosis.results };
    if (token.isCancellationRequested) return undefined;
    if (analysis) document.results.adopt(subject.text, analysis);
    if (!isCurrent || document.text !== subject.text) this.guarded(this.refresh());
    return analysis;
  }

  /** Publishes the errors and the findings that still hold. Reading goes in slices, so that requests get through. */
  private async refresh(onlyIfAny = false): Promise<void> {
    const { document } = this;
    const { version } = document;
    for (;;) {
      const sliceEnd = Date.now() + SLICE_MS;
      if (readAhead(document.parsed, () => Date.now() < sliceEnd)) break;
      await new Promise((resolve) => setTimeout(resolve));
      if (this.closed || document.version !== version) return;
    }
    const reports = document.results.reports(document.cap);
    if (onlyIfAny && (this.publishedVersion === version || !reports.some(({ severity }) => severity === 'error')))
      return;
    this.publishedVersion = version;
    await publish(this.context, document, reports);
  }

  private guarded(work: Promise<void>): void {
    work.catch((error: unknown) =>
      this.context.connection.console.error(`Checking ${this.document.uri} failed: ${String(error)}`),
    );
  }
}
