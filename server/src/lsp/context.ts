import {
  MessageType,
  ShowMessageNotification,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Edit, StatementId, Theme } from '../api';
import type { OpenDocument } from './documents/open-document';
import { readSettings, type Settings } from './documents/settings';
import { checked, PARAMETERS } from './parameters';
import type { InitializationOptions, Requests } from './protocol';
import type { StartThread } from './workers/jobs';
import { WorkerQueue } from './workers/worker-queue';

/** What every handler works with. */
export class Context {
  readonly documents = new Map<string, OpenDocument>();
  /** For analysis, which nobody waits for. */
  readonly background: WorkerQueue;
  /** For what the user asked for, which must not queue behind an analysis. */
  readonly foreground: WorkerQueue;
  /** For the slower searches in long texts, which the next save must not wait for. */
  readonly searches: WorkerQueue;
  /** For files that are not open, which must hold up none of those. */
  readonly bulk: WorkerQueue;
  /** For statements that iterate, which may take long. It alone has their values. */
  readonly iterations: WorkerQueue;
  theme: Theme | undefined;
  /** From a client that cannot be asked. */
  pushedSettings: unknown;
  private toldOfFault = false;

  constructor(
    readonly connection: Connection,
    readonly capabilities: ClientCapabilities,
    readonly options: InitializationOptions,
    startThread: StartThread,
  ) {
    const queue = (): WorkerQueue => new WorkerQueue(startThread, (cause) => this.reportFault(cause));
    this.background = queue();
    this.searches = queue();
    this.bulk = queue();
    this.foreground = queue();
    this.iterations = queue();
  }

  /** The worker to ask about a statement, so that no iteration is done twice or holds up the `usual` one. */
  workerFor(document: OpenDocument, statement: StatementId, usual = this.foreground): WorkerQueue {
    return document.results.iterates(statement) ? this.iterations : usual;
  }

  /** Without a file, those of the whole workspace. */
  async settingsFor(scopeUri?: string): Promise<Settings> {
    const asked: unknown = this.capabilities.workspace?.configuration
      ? await this.connection.workspace.getConfiguration({ scopeUri, section: 'poly' }).catch(() => undefined)
      : undefined;
    return readSettings(asked ?? this.pushedSettings);
  }

  tell(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  /** Has the client ask for hints and lenses again. */
  refreshAnnotations(): void {
    const { connection, capabilities } = this;
    // A client that declines has nothing to refresh.
    const ignore = (): void => undefined;
    if (capabilities.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(ignore);
    if (capabilities.workspace?.codeLens?.refreshSupport)
      connection.sendRequest('workspace/codeLens/refresh').catch(ignore);
  }

  private reportFault(cause: string): void {
    this.connection.console.error(`The analysis stopped: ${cause}`);
    if (this.toldOfFault) return;
    this.toldOfFault = true;
    this.tell(
      MessageType.Warning,
      `polyjoin’s analysis stopped (${cause.split('\n')[0]}) and was started again. If findings stay away, lower poly.budget or split the file.`,
    );
  }

  onRequest<Method extends keyof Requests>(
    method: Method,
    handle: (
      parameters: Requests[Method]['parameters'],
      token: CancellationToken,
    ) => Promise<Requests[Method]['result']>,
  ): void {
    this.connection.onRequest(method, (given: unknown, token: CancellationToken) =>
      handle(checked(given, PARAMETERS[method]), token),
    );
  }

  /** Turns a handler of a known document into a handler of a request. */
  onDocument<Parameters extends { textDocument: TextDocumentIdentifier }, Rest extends unknown[], Result>(
    handle: (document: OpenDocument, parameters: Parameters, ...rest: Rest) => Result,
  ): (parameters: Parameters, ...rest: Rest) => Result | null {
    return (parameters, ...rest) => {
      const document = this.documents.get(parameters.textDocument.uri);
      return document ? handle(document, parameters, ...rest) : null;
    };
  }

  /** A test of whether the document is still open, and as it is now. */
  watch(document: OpenDocument): () => boolean {
    const { version } = document;
    return () => this.documents.get(document.uri) === document && document.version === version;
  }

  /** Edits of the current text, tied to its version where the client can check that. */
  workspaceEdit(document: OpenDocument, edits: readonly Edit[]): WorkspaceEdit {
    const { uri, version } = document;
    return this.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits: document.textEdits(edits) }] }
      : { changes: { [uri]: document.textEdits(edits) } };
  }
}
