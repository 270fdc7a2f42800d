import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from '../api';
import type { Context } from './context';

/** Runs a job, and shows its progress from the first time it reports any. */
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
  try {
    return await job((fraction) => {
      // A client may refuse to show progress.
      reporter ??= begin().catch(() => undefined);
      void reporter.then((shown) => shown?.report(Math.floor(100 * fraction)));
    });
  } finally {
    void reporter?.then((shown) => shown?.done());
  }
}
