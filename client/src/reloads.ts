import { Disposable, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

/** VS Code reports the first edit of a document before it marks the document dirty. */
const SETTLE_MS = 200;

/** A file that changed on disk comes as an edit that no save follows. Its text is saved text, so say that it is. */
export function analyseOnReload(client: BaseLanguageClient): Disposable {
  const saves = new WeakMap<object, number>();
  return Disposable.from(
    workspace.onDidSaveTextDocument((document) => saves.set(document, document.version)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.languageId !== 'poly' || contentChanges.length === 0) return;
      const { version } = document;
      setTimeout(() => {
        if (document.isDirty || document.isClosed || document.version !== version) return;
        if (saves.get(document) === version || !client.isRunning()) return;
        const uri = client.code2ProtocolConverter.asUri(document.uri);
        void client.sendNotification('textDocument/didSave', { textDocument: { uri } });
      }, SETTLE_MS);
    }),
  );
}
