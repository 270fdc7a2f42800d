import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import { DEFAULT_BUDGET, guessFormat, placed, type Conversion } from '../api';
import type { Context } from './context';
import type { Subject } from './jobs';
import type { Converted } from './protocol';
import { documentOf, statementOf } from './targets';

/** The requests behind pasting, importing and copying in other tools' notations. */
export function offerConversion(context: Context): ServerCapabilities {
  async function converted(subject: Subject, conversion: Conversion, token: CancellationToken): Promise<Converted> {
    const result = await context.foreground.run(subject, 'convert', [conversion], token);
    if (!result) return { error: 'The conversion stopped.' };
    if ('text' in result) return result;
    const [{ line, column, message }] = placed(subject.text, [result.error]);
    return { error: `Line ${line}, column ${column}: ${message}` };
  }

  context.onRequest('poly/import', ({ text, path, from = guessFormat(text, path)?.format, into }, token) => {
    const taken = context.documents
      .get(into ?? '')
      ?.service.statements()
      .flatMap(({ name }) => name || []);
    const stem = path?.replace(/^.*[\\/]|\.[^.]*$/g, '');
    return from
      ? converted({ text, budget: DEFAULT_BUDGET }, { from, to: 'poly', stem, taken }, token)
      : Promise.resolve(null);
  });

  context.onRequest('poly/export', ({ to, ...target }, token) => {
    const document = documentOf(context, target);
    const powerset = document && statementOf(document, target, ['powerset', 'let']);
    return powerset
      ? converted(document.subject, { from: 'poly', to, powerset: powerset.name }, token)
      : Promise.resolve({ error: 'There is no powerset here.' });
  });
  return {};
}
