import { CancellationTokenSource, commands, env, window, workspace, type Disposable, Uri } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { FormatName } from '../../server/src/formats/formats';
import type { Converted, Requests, Target } from '../../server/src/lsp/protocol';
import { activeTarget, ask, asPlainMessage } from './server';

const FORMATS: Record<Exclude<FormatName, 'poly'>, string> = {
  isl: '{ [i, j] : 0 <= i <= j }',
  imitator: 'BEGIN CONSTRAINT … END CONSTRAINT',
  ppl: '{ A >= 0, A - B < 3 }, { B = 1 }',
  uppaal: '(x<=15 && y-x<3) || (x==2)',
  cdd: 'one shape as a matrix, also for lrs',
  smtlib: '(assert (or …))',
  formula: '(x >= 0 && y < 3) || x == y',
  tchecker: 'a zone graph',
  horn: 'Horn clauses in SMT-LIB',
};

async function pickFormat(placeHolder: string, among?: readonly string[]): Promise<FormatName | undefined> {
  const picked = await window.showQuickPick(
    Object.entries(FORMATS)
      .filter(([name]) => among?.includes(name) ?? true)
      .map(([label, description]) => ({ label, description })),
    { placeHolder },
  );
  return picked?.label as FormatName | undefined;
}

const READINGS = [
  { label: 'As written', description: 'variables may be negative', from: 'formula' },
  { label: 'As UPPAAL clocks', description: 'variables are never negative', from: 'uppaal' },
] as const;

async function pickReading(): Promise<FormatName | undefined> {
  return (
    await window.showQuickPick(READINGS, { placeHolder: 'These two readings give different sets. Which is meant?' })
  )?.from;
}

function textOf(result: Converted | null | undefined): string | undefined {
  if (result && 'error' in result) void window.showErrorMessage(asPlainMessage(result.error));
  if (!result || 'error' in result) return undefined;
  if (result.notes) void window.showInformationMessage(asPlainMessage(result.notes.join(' ')));
  return result.text;
}

/** Paste as Powerset, Import File, Open an Example and Copy As. A caller may pass the format or the file that would be asked for. */
export function registerConversions(client: BaseLanguageClient, extension: Uri): Disposable[] {
  const { token } = new CancellationTokenSource();

  async function imported(request: Requests['poly/import']['parameters']): Promise<string | undefined> {
    const guessed = await ask(client, 'poly/import', request, token);
    // A file's import says what it assumed, and asks nothing: a program may have called for it.
    if (guessed && (request.path !== undefined || !('ambiguous' in guessed))) return textOf(guessed);
    const from = await (guessed ? pickReading() : pickFormat('Which tool wrote this?'));
    return from && textOf(await ask(client, 'poly/import', { ...request, from }, token));
  }

  /** Where no format can take the set, one that takes most sets will say why. */
  async function pickWritable(target: Target): Promise<FormatName | undefined> {
    const formats = await ask(client, 'poly/formats', target, token);
    return formats.length > 0 ? pickFormat('Copy the set under the cursor as…', formats) : 'smtlib';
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

    commands.registerCommand('poly.openExample', async (given?: unknown) => {
      const name = typeof given === 'string' && /^[a-z-]+$/.test(given) ? given : 'controller';
      const example = await workspace.fs.readFile(Uri.joinPath(extension, 'examples', `${name}.poly`));
      await showUntitled(new TextDecoder().decode(example));
    }),

    commands.registerCommand('poly.copyAs', async (given?: unknown) => {
      const target = activeTarget(client);
      const to =
        typeof given === 'string' && Object.hasOwn(FORMATS, given)
          ? (given as FormatName)
          : target && (await pickWritable(target));
      const text = target && to && textOf(await ask(client, 'poly/export', { ...target, to }, token));
      if (!text) return;
      await env.clipboard.writeText(text);
      window.setStatusBarMessage(`Copied as ${to}.`, 4_000);
    }),
  ];
}
