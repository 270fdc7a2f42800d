// Requests to the server, and the targets that they are about.

import { window, type CancellationToken, type TextEditor } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Requests, Target } from '../../server/src/lsp/protocol';

export function targetIn(
  { code2ProtocolConverter: converter }: BaseLanguageClient,
  editor: TextEditor | undefined,
): Target | undefined {
  if (editor?.document.languageId !== 'poly') return undefined;
  return {
    uri: converter.asUri(editor.document.uri),
    ranges: editor.selections.map((selection) => converter.asRange(selection)),
  };
}

/** The selections of the .poly editor in use; while the preview has the focus, of the one beside it. */
export function activeTarget(client: BaseLanguageClient): Target | undefined {
  return targetIn(
    client,
    window.activeTextEditor ?? window.visibleTextEditors.find(({ document }) => document.languageId === 'poly'),
  );
}

export function ask<Method extends keyof Requests>(
  client: BaseLanguageClient,
  method: Method,
  parameters: Requests[Method]['parameters'],
  token: CancellationToken,
): Promise<Requests[Method]['result']> {
  return client.sendRequest(method, parameters, token);
}

/** A message renders Markdown links, and the text that it quotes must not become one. */
export function asPlainMessage(text: string): string {
  return text.replaceAll('](', '] (');
}
