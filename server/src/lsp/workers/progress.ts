import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Context } from '../context';

/** Shorter work would only flicker. */
const SHOW_AFTER_MS = 200;

export type ReportProgress = (fraction: number, subject?: string) => void;

/** Runs a job, and shows its progress unless it ends at once. With `onCancel` the user may stop it there. */
export async function withProgress<T>(
  context: Context,
  title: string,
  job: (progress: ReportProgress) => Promise<T>,
  onCancel?: () => void,
): Promise<T> {
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  const begin = async (): Promise<WorkDoneProgressServerReporter> => {
    const created = await context.connection.window.createWorkDoneProgress();
    if (onCancel) created.token.onCancellationRequested(onCancel);
    created.begin(title, 0, undefined, onCancel && true);
    return created;
  };
  // A client may refuse to show progress.
  const timer = setTimeout(() => (reporter = begin().catch(() => undefined)), SHOW_AFTER_MS);
  try {
    return await job(
      (fraction, subject) =>
        void reporter?.then((shown) => shown?.report(Math.floor(100 * fraction), subject as string)),
    );
  } finally {
    clearTimeout(timer);
    void reporter?.then((shown) => shown?.done());
  }
}
