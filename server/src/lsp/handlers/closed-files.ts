// Diagnostics for files that are not open. The client reads them, since only it knows every file system.

import type { CancellationToken, Diagnostic, ServerCapabilities } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Context } from '../context';
import { diagnosticOf } from '../documents/diagnostics';
import { OpenDocument } from '../documents/open-document';

export function checkClosedFiles(context: Context): ServerCapabilities {
  /** The last request for each file, so that a slow check does not undo a later one. */
  const latest = new Map<string, object>();
  async function check(uri: string, text: string, token: CancellationToken): Promise<Diagnostic[] | undefined> {
    const document = new OpenDocument(TextDocument.create(uri, 'poly', 0, text));
    document.settings = await context.settingsFor(uri);
    const reports = await context.bulk.run({ text, budget: document.settings.budget }, 'check', [document.cap], token);
    return reports?.map((report) => diagnosticOf(context, document, report));
  }

  context.onRequest('poly/check', async (request, token) => {
    const { uri, text } = request;
    if (context.documents.has(uri)) return true;
    latest.set(uri, request);
    const diagnostics = text === undefined ? [] : await check(uri, text, token);
    const isLatest = latest.get(uri) === request && latest.delete(uri);
    if (!diagnostics || token.isCancellationRequested) return false;
    if (isLatest && !context.documents.has(uri)) await context.connection.sendDiagnostics({ uri, diagnostics });
    return true;
  });
  return {};
}
