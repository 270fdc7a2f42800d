// Waiting for work, but not for too long.

import { CancellationTokenSource, type CancellationToken } from 'vscode-languageserver';

/** The result of work that is cancelled when the request is, or when time is up; undefined then. */
export async function within<T>(
  milliseconds: number,
  request: CancellationToken,
  work: (token: CancellationToken) => Promise<T>,
): Promise<T | undefined> {
  const source = new CancellationTokenSource();
  const timer = setTimeout(() => source.cancel(), milliseconds);
  const listener = request.onCancellationRequested(() => source.cancel());
  try {
    return await Promise.race([
      new Promise<undefined>((resolve) => source.token.onCancellationRequested(() => resolve(undefined))),
      work(source.token),
    ]);
  } finally {
    clearTimeout(timer);
    listener.dispose();
  }
}

/** Work that is due, which others can wait for. */
export class Pending {
  settled = Promise.resolve();
  private release: (() => void) | undefined;

  begin(): void {
    if (!this.release) this.settled = new Promise((resolve) => (this.release = resolve));
  }

  get running(): boolean {
    return this.release !== undefined;
  }

  end(): void {
    this.release?.();
    this.release = undefined;
  }
}
