import { Selection, TextEditorRevealType, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { CommandResult, Target } from '../../server/src/lsp/protocol';

/** Runs a command of the server, and puts the cursor back by its text. VS Code loses it when there are many edits. */
export async function keepingCursor(
  client: BaseLanguageClient,
  target: Target,
  run: (target: Target) => unknown,
): Promise<void> {
  const { asPosition, asUri } = client.code2ProtocolConverter;
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (shown) => shown && asUri(shown.document.uri) === target.uri,
  );
  const result = (await run({ ...target, cursor: editor && asPosition(editor.selection.active) })) as
    CommandResult | null | undefined;
  if (!editor || result?.cursor === undefined) return;
  const cursor = editor.document.positionAt(result.cursor);
  if (editor.selection.active.isEqual(cursor)) return;
  editor.selection = new Selection(cursor, cursor);
  if (!target.choice) editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
}
