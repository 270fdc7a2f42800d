import { ProgressLocation, Range, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { ask, asPlainMessage } from './server';

const ASSUMPTIONS =
  'This assumes exact arithmetic, without overflow or NaN. A test may go or move, so none may be there to guard another.';
const CONTEXT_LENGTH = 200;
const LONGEST_SHOWN = 1500;

/** Shows what the selected condition simplifies to, and replaces it in one edit if the user agrees. */
export async function simplifyCondition(client: BaseLanguageClient): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor || editor.selection.isEmpty) return void window.showInformationMessage('Select a condition first.');
  const { document, selection } = editor;
  const { version } = document;
  const beside = (offset: number, length: number): string =>
    document.getText(new Range(document.positionAt(offset), document.positionAt(Math.max(0, offset + length))));
  const request = {
    text: document.getText(selection),
    before: beside(document.offsetAt(selection.start), -CONTEXT_LENGTH),
    after: beside(document.offsetAt(selection.end), CONTEXT_LENGTH),
    path: document.uri.path,
  };
  const result = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Simplifying', cancellable: true },
    (_, token) => ask(client, 'poly/simplify', request, token),
  );
  if ('error' in result) return void window.showErrorMessage(asPlainMessage(result.error));

  const { text, ifIntegers, notes } = result;
  const offers = [
    ...(text === undefined ? [] : [{ title: 'Replace', lead: '', text }]),
    ...(ifIntegers === undefined
      ? []
      : [{ title: 'Replace for Integers', lead: 'If all its variables are integers:\n', text: ifIntegers }]),
  ];
  if (offers.length === 0)
    return void window.showInformationMessage(asPlainMessage(['Nothing simpler was found.', ...notes].join(' ')));
  const shown = offers.map(
    (offer) =>
      offer.lead + (offer.text.length > LONGEST_SHOWN ? `${offer.text.slice(0, LONGEST_SHOWN)} …` : offer.text),
  );
  const detail = [...shown, [ASSUMPTIONS, ...notes].join(' ')].join('\n\n');
  const chosen = await window.showInformationMessage(
    'The condition simplifies to:',
    { modal: true, detail },
    ...offers,
  );
  if (!chosen) return;
  const applied = document.version === version && (await editor.edit((edit) => edit.replace(selection, chosen.text)));
  if (!applied) void window.showInformationMessage('The text has changed since, so nothing was done. Try again.');
}
