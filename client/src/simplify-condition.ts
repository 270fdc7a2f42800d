import { ProgressLocation, Range, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { clipped } from '../../server/src/language/text/wording';
import { ask, asPlainMessage } from './server';

const LONGEST_SHOWN = 1500;

/** Shows what the condition that is selected, or around the cursor, simplifies to, and replaces it if the user agrees. */
export async function simplifyCondition(client: BaseLanguageClient): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return void window.showInformationMessage('Put the cursor in a condition first.');
  const { document, selection } = editor;
  const { version, languageId, uri } = document;
  const [whole, start, end] = [
    document.getText(),
    document.offsetAt(selection.start),
    document.offsetAt(selection.end),
  ];
  const request = {
    text: whole.slice(start, end),
    before: whole.slice(0, start),
    after: whole.slice(end),
    path: uri.path,
    languageId,
  };
  const result = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Simplifying', cancellable: true },
    (_, token) => ask(client, 'poly/simplify', request, token),
  );
  if ('error' in result) return void window.showErrorMessage(asPlainMessage(result.error));

  const { span, text, ifIntegers, notes } = result;
  const offers = [
    ...(text === undefined ? [] : [{ title: 'Replace', lead: 'simplifies to', text }]),
    ...(ifIntegers === undefined
      ? []
      : [
          {
            title: 'Replace for Integers',
            lead: 'If all its variables are integers, it simplifies to',
            text: ifIntegers,
          },
        ]),
  ];
  if (offers.length === 0)
    return void window.showInformationMessage(
      asPlainMessage(`Nothing changed. ${notes.join(' ') || 'Every test is needed.'}`),
    );
  const detail = [
    clipped(whole.slice(start + span.start, start + span.end), LONGEST_SHOWN),
    ...offers.flatMap((offer) => [offer.lead, clipped(offer.text, LONGEST_SHOWN)]),
    ...notes,
  ].join('\n\n');
  const chosen = await window.showInformationMessage('Simplify Condition', { modal: true, detail }, ...offers);
  if (!chosen) return;
  const range = new Range(document.positionAt(start + span.start), document.positionAt(start + span.end));
  const applied = document.version === version && (await editor.edit((edit) => edit.replace(range, chosen.text)));
  if (!applied) void window.showInformationMessage('The text has changed since, so nothing was done. Try again.');
}
