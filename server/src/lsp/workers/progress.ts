import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from '../../api';
import type { Context } from '../context';

/** Shorter work would only flicker. */
const SHOW_AFTER_MS = 200;

/** Runs a job, and shows its progress unless it ends at once. */
export async function withProgress<T>(
  context: Context,
  title: string,
  job: (progress: Progress) => Promise<T>,
): Promise<T> {
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  const begin = async (): Promise<WorkDoneProgressServerReporter> => {
    const created = await context.connection.window.createWorkDoneProgress();
    created.begin(title, 0);
    return created;
  };
  // A client may refuse to show progress.
  const timer = setTimeout(() => (reporter = begin().catch(() => undefined)), SHOW_AFTER_MS);
  try {
    return await job((fraction) => void reporter?.then((shown) => shown?.report(Math.floor(100 * fraction))));
  } finally {
    clearTimeout(timer);
    void reporter?.then((shown) => shown?.done());
  }
}
