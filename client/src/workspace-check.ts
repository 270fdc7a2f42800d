import {
  CancellationTokenSource,
  commands,
  Disposable,
  FileSystemError,
  languages,
  ProgressLocation,
  window,
  workspace,
  type CancellationToken,
  type Uri,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { counted } from '../../server/src/language/text/wording';
import { ask, asPlainMessage } from './server';

const FILES = '**/*.poly';

/** Fills Problems for files that are not open, and from then on keeps it current. */
export class WorkspaceCheck implements Disposable {
  /** Each file that was checked, with the means to cancel its last check. */
  private readonly files = new Map<string, { readonly uri: Uri; readonly checking: CancellationTokenSource }>();
  private watching: Disposable | undefined;

  constructor(private readonly client: BaseLanguageClient) {}

  async run(): Promise<void> {
    this.watching ??= this.watch();
    const options = { location: ProgressLocation.Notification, title: 'Checking', cancellable: true };
    const summary = await window.withProgress(options, async (progress, token) => {
      const uris = await workspace.findFiles(FILES, undefined, undefined, token);
      const failed: string[] = [];
      for (const uri of uris) {
        const name = workspace.asRelativePath(uri);
        progress.report({ message: asPlainMessage(name), increment: 100 / uris.length });
        if (!(await this.check(uri, token))) failed.push(name);
        if (token.isCancellationRequested) break;
      }
      if (token.isCancellationRequested) return undefined;
      if (uris.length === 0) return 'The workspace has no .poly files.';
      if (uris.some((uri) => languages.getDiagnostics(uri).length > 0))
        await commands.executeCommand('workbench.panel.markers.view.focus');
      const checked = `Checked ${counted(uris.length - failed.length, 'file')}.`;
      return failed.length === 0
        ? checked
        : `${checked} Could not check ${failed.join(', ')}; see the output “polyjoin”.`;
    });
    if (summary) void window.showInformationMessage(asPlainMessage(summary));
  }

  dispose(): void {
    this.watching?.dispose();
    for (const { checking } of this.files.values()) checking.cancel();
  }

  private watch(): Disposable {
    const changes = workspace.createFileSystemWatcher(FILES, false, false, true);
    // When a folder goes, only the folder is reported.
    const entries = workspace.createFileSystemWatcher('**', true, true, false);
    return Disposable.from(
      changes,
      entries,
      changes.onDidCreate((uri) => this.check(uri)),
      changes.onDidChange((uri) => this.check(uri)),
      entries.onDidDelete((gone) => this.checkAgain((uri) => isWithin(uri, gone))),
      // Closing a document clears its diagnostics.
      workspace.onDidCloseTextDocument((closed) => this.checkAgain((uri) => isWithin(uri, closed.uri))),
      workspace.onDidChangeConfiguration((change) =>
        this.checkAgain((uri) => change.affectsConfiguration('poly', uri)),
      ),
    );
  }

  private async checkAgain(isAffected: (uri: Uri) => boolean): Promise<void> {
    for (const { uri } of [...this.files.values()]) if (isAffected(uri)) await this.check(uri);
  }

  /** False if the file could not be read or analysed. */
  private async check(uri: Uri, outer?: CancellationToken): Promise<boolean> {
    const key = this.client.code2ProtocolConverter.asUri(uri);
    const checking = new CancellationTokenSource();
    const { token } = checking;
    this.files.get(key)?.checking.cancel();
    this.files.set(key, { uri, checking });
    const listener = outer?.onCancellationRequested(() => checking.cancel());
    try {
      const text = await textOf(uri);
      return (await ask(this.client, 'poly/check', { uri: key, text }, token)) || token.isCancellationRequested;
    } catch (error) {
      if (!token.isCancellationRequested) this.client.error(`Checking ${key} failed.`, error, false);
      return token.isCancellationRequested;
    } finally {
      listener?.dispose();
    }
  }
}

function isWithin(uri: Uri, place: Uri): boolean {
  return `${uri.toString()}/`.startsWith(`${place.toString()}/`);
}

/** As an editor would show it, so that places agree. Undefined if the file is gone. */
async function textOf(uri: Uri): Promise<string | undefined> {
  try {
    return await workspace.decode(await workspace.fs.readFile(uri), { uri });
  } catch (error) {
    if (error instanceof FileSystemError && error.code === 'FileNotFound') return undefined;
    throw error;
  }
}
