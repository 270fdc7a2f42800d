import { TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Context } from '../context';
import { Checker } from '../documents/checker';
import { OpenDocument } from '../documents/open-document';
import { valueAt } from '../documents/settings';

/** Follows the client's documents and settings, and has each document checked when it is due. */
export function synchronize(context: Context): ServerCapabilities {
  const { connection, documents } = context;
  const queues = [context.background, context.foreground, context.searches, context.bulk, context.iterations];
  const checkers = new Map<string, Checker>();

  /** Whether the settings changed. */
  async function configure(document: OpenDocument): Promise<boolean> {
    const settings = await context.settingsFor(document.uri);
    const before = JSON.stringify(document.settings);
    document.settings = settings;
    return JSON.stringify(document.settings) !== before;
  }

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    const document = new OpenDocument(TextDocument.create(uri, languageId, version, text));
    const checker = new Checker(context, document);
    checkers.get(uri)?.close();
    checkers.set(uri, checker);
    documents.set(uri, document);
    void configure(document).then(() => checker.analyse());
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    documents.get(uri)?.update(contentChanges, version);
    checkers.get(uri)?.edited();
  });

  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => checkers.get(uri)?.analyse());

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    checkers.get(uri)?.close();
    checkers.delete(uri);
    documents.delete(uri);
    for (const queue of queues) queue.forget(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    context.pushedSettings = valueAt(settings, 'poly') ?? context.pushedSettings;
    for (const document of documents.values())
      void configure(document).then((changed) => changed && checkers.get(document.uri)?.analyse());
  });

  connection.onShutdown(async () => {
    for (const checker of checkers.values()) checker.close();
    await Promise.all(queues.map((queue) => queue.stop()));
  });

  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}
