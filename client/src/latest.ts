import { CancellationTokenSource, type CancellationToken } from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient';

/** Requests of one kind, of which only the last matters. */
export class Latest {
  private source = new CancellationTokenSource();

  /** Cancels the request under way. Gives undefined if this one is cancelled in turn, by either side. */
  async run<T>(request: (token: CancellationToken) => Promise<T>): Promise<T | undefined> {
    this.cancel();
    const { token } = (this.source = new CancellationTokenSource());
    try {
      const result = await request(token);
      return token.isCancellationRequested ? undefined : result;
    } catch (error) {
      if (
        token.isCancellationRequested ||
        (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
      )
        return undefined;
      throw error;
    }
  }

  cancel(): void {
    this.source.cancel();
  }
}
