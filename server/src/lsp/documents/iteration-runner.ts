import { CancellationTokenSource } from 'vscode-languageserver';
import { quoted, type Iteration } from '../../api';
import type { Context } from '../context';
import type { Subject } from '../workers/jobs';
import { withProgress, type ReportProgress } from '../workers/progress';
import type { OpenDocument } from './open-document';

/** Results that come closer together than this are shown together. */
const GATHER_MS = 100;

/** Computes one document's statements that iterate, one at a time, on a worker that no finding waits for. */
export class IterationRunner {
  private due: (Iteration & { readonly subject: Subject })[] = [];
  private running: { readonly id: number; readonly source: CancellationTokenSource } | undefined;
  private gathering: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly context: Context,
    private readonly document: OpenDocument,
    private readonly onResults: () => void,
  ) {}

  /** Takes up the text as it is now. What is running goes on, unless an edit has touched what it depends on. */
  async update(): Promise<void> {
    const { context, document, running } = this;
    const { subject } = document;
    this.due = document.results.iterationsDue(subject.budget).map((iteration) => ({ ...iteration, subject }));
    if (running && !this.due.some(({ id }) => id === running.id)) running.source.cancel();
    if (document.iterations.running || this.due.length === 0) return;
    document.iterations.begin();
    await withProgress(
      context,
      'Iterating',
      (report) => this.work(report),
      () => this.stop(),
    );
  }

  /** What is not known by now stays so until the next update. */
  stop(): void {
    this.due = [];
    this.running?.source.cancel();
  }

  private async work(report: ReportProgress): Promise<void> {
    try {
      for (let next = this.due.shift(); next; next = this.due.shift()) {
        const { id, statement, name, subject } = next;
        const source = new CancellationTokenSource();
        this.running = { id, source };
        const results = await this.context.iterations.run(subject, 'iterate', [statement], source.token, (spent) =>
          report(spent, name ? quoted(name) : 'an assertion'),
        );
        if (!results) continue;
        next.adopt(results);
        this.due = this.due.filter((other) => other.id !== id);
        this.gathering ??= setTimeout(() => this.show(), GATHER_MS);
      }
    } finally {
      this.running = undefined;
      this.document.iterations.end();
      this.show();
    }
  }

  private show(): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    this.onResults();
  }
}
