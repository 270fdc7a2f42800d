import { CancellationTokenSource, type CancellationToken } from 'vscode-languageserver';
import type { Analysis, Progress } from '../api';
import type { Context } from './context';
import { publish } from './diagnostics';
import type { OpenDocument } from './open-document';
import { withProgress } from './progress';
import { refreshSuggestions } from './suggestions';

const TYPING_PAUSE_MS = 150;
const SLICE_MS = 8;

/** Keeps one document's diagnostics current: errors as it is typed, findings when it is analysed. */
export class Checker {
  private analysis: CancellationTokenSource | undefined;
  private pause: ReturnType<typeof setTimeout> | undefined;
  private publishedVersion: number | undefined;
  private closed = false;

  constructor(
    private readonly context: Context,
    private readonly document: OpenDocument,
  ) {
    this.expectAnalysis();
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
    this.expectAnalysis();
    refreshSuggestions(this.context);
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
    this.document.analysis.end();
    this.document.survey.end();
    this.document.groups.end();
  }

  private expectAnalysis(): void {
    this.document.analysis.begin();
    this.document.survey.begin();
    this.document.groups.begin();
  }

  private async runAnalysis(token: CancellationToken, progress: Progress): Promise<void> {
    const { context, document } = this;
    const { subject } = document;
    // Pairs take the first half of the bar, and groups the second.
    const analysis = await context.background.run(subject, 'analyse', [], token, (done) => progress(done / 2));
    if (token.isCancellationRequested) return;
    this.present(subject.text, analysis);
    document.analysis.end();

    const merges = analysis && (await context.background.run(subject, 'merge', [], token));
    if (token.isCancellationRequested) return;
    document.adoptMerges(subject.text, merges);
    document.survey.end();
    refreshSuggestions(context);

    const groups =
      analysis &&
      (await context.background.run(
        subject,
        'analyseGroups',
        [{ findings: analysis.findings, results: analysis.results }],
        token,
        (done) => progress((1 + done) / 2),
      ));
    if (token.isCancellationRequested) return;
    document.groups.end();
    if (groups) this.present(subject.text, groups);
    else refreshSuggestions(context);
  }

  private present(text: string, analysis: Analysis | undefined): void {
    const { context, document } = this;
    if (analysis) document.service.adopt(text, analysis);
    if (analysis && document.text === text) {
      this.publishedVersion = document.version;
      publish(context, document, analysis.reports);
    } else this.guarded(this.refresh());
    refreshSuggestions(context);
  }

  /** Publishes the errors and the findings that still hold. Reading goes in slices, so that requests get through. */
  private async refresh(onlyIfAny = false): Promise<void> {
    const { document } = this;
    const { version } = document;
    for (;;) {
      const sliceEnd = Date.now() + SLICE_MS;
      if (document.service.readAhead(() => Date.now() < sliceEnd)) break;
      await new Promise((resolve) => setTimeout(resolve));
      if (this.closed || document.version !== version) return;
    }
    const reports = document.service.reports();
    if (onlyIfAny && (this.publishedVersion === version || !reports.some(({ severity }) => severity === 'error')))
      return;
    this.publishedVersion = version;
    publish(this.context, document, reports);
  }

  private guarded(work: Promise<void>): void {
    work.catch((error: unknown) =>
      this.context.connection.console.error(`Checking ${this.document.uri} failed: ${String(error)}`),
    );
  }
}
