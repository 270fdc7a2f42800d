import { CancellationTokenSource, commands, env, window, workspace, type Disposable, type Uri } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { FormatName } from '../../server/src/formats/formats';
import type { Converted, Requests } from '../../server/src/lsp/protocol';
import { activeTarget, ask } from './server';

const FORMATS: Record<Exclude<FormatName, 'poly'>, string> = {
  isl: '{ [i, j] : 0 <= i <= j }',
  imitator: 'BEGIN CONSTRAINT … END CONSTRAINT',
  ppl: '{ A >= 0, A - B < 3 }, { B = 1 }',
  uppaal: '(x<=15 && y-x<3) || (x==2)',
  cdd: 'one shape as a matrix, also for lrs',
  smtlib: '(assert (or …))',
};

async function pickFormat(placeHolder: string): Promise<FormatName | undefined> {
  const picked = await window.showQuickPick(
    Object.entries(FORMATS).map(([label, description]) => ({ label, description })),
    { placeHolder },
  );
  return picked?.label as FormatName | undefined;
}

function textOf(result: Converted | null | undefined): string | undefined {
  // A message renders Markdown links, and the text that it quotes must not become one.
  if (result && 'error' in result) void window.showErrorMessage(result.error.replaceAll('](', '] ('));
  return result && 'text' in result ? result.text : undefined;
}

/** Paste as Powerset, Import File and Copy As. A caller may pass the format or the file that would be asked for. */
export function registerConversions(client: LanguageClient): Disposable[] {
  const { token } = new CancellationTokenSource();

  async function imported(request: Requests['poly/import']['parameters']): Promise<string | undefined> {
    const guessed = await ask(client, 'poly/import', request, token);
    const from = guessed ? undefined : await pickFormat('Which tool wrote this?');
    return textOf(from ? await ask(client, 'poly/import', { ...request, from }, token) : guessed);
  }

  async function showUntitled(content: string | undefined): Promise<void> {
    if (content !== undefined)
      await window.showTextDocument(await workspace.openTextDocument({ language: 'poly', content }));
  }

  return [
    commands.registerCommand('poly.pasteAsPowerset', async () => {
      const editor = window.activeTextEditor?.document.languageId === 'poly' ? window.activeTextEditor : undefined;
      const text = await imported({
        text: await env.clipboard.readText(),
        into: editor && client.code2ProtocolConverter.asUri(editor.document.uri),
      });
      if (!editor || text === undefined) return showUntitled(text);
      const { selection } = editor;
      await editor.edit((edit) => edit.replace(selection, selection.start.character === 0 ? text : `\n${text}`));
    }),

    commands.registerCommand('poly.importFile', async (given?: Uri) => {
      const uri = given ?? (await window.showOpenDialog({ openLabel: 'Import' }))?.[0];
      if (uri)
        await showUntitled(await imported({ text: (await workspace.openTextDocument(uri)).getText(), path: uri.path }));
    }),

    commands.registerCommand('poly.copyAs', async (given?: unknown) => {
      const target = activeTarget(client);
      const to =
        typeof given === 'string' && Object.hasOwn(FORMATS, given)
          ? (given as FormatName)
          : await pickFormat('Copy the powerset under the cursor as…');
      const text = target && to && textOf(await ask(client, 'poly/export', { ...target, to }, token));
      if (!text) return;
      await env.clipboard.writeText(text);
      window.setStatusBarMessage(`Copied as ${to}.`, 4_000);
    }),
  ];
}
