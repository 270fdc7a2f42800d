import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { Conversion } from '../features/convert';
import { guessFormat } from '../formats/formats';
import { LineIndex } from '../language/lines';
import { DEFAULT_BUDGET } from '../numbers/budget';
import type { Context } from './context';
import type { Converted } from './protocol';
import { documentOf, powersetOf } from './targets';

/** The requests behind pasting, importing and copying in other tools' notations. */
export function offerConversion(context: Context): ServerCapabilities {
  async function converted(conversion: Conversion, token: CancellationToken): Promise<Converted> {
    const result = await context.foreground.run('convert', conversion, token);
    if (!result) return { error: 'The conversion stopped.' };
    if (!result.problem) return { text: result.value };
    const { line, character } = new LineIndex(conversion.text).positionAt(result.problem.start);
    return { error: `Line ${line + 1}, column ${character + 1}: ${result.problem.message}` };
  }

  context.onRequest('poly/import', ({ text, path, from = guessFormat(text, path), into }, token) => {
    const taken = context.documents.get(into ?? '')?.parsed.powersets.map(({ name }) => name);
    const stem = path?.replace(/^.*[\\/]|\.[^.]*$/g, '');
    return from
      ? converted({ text, from, to: 'poly', budget: DEFAULT_BUDGET, stem, taken }, token)
      : Promise.resolve(null);
  });

  context.onRequest('poly/export', ({ to, ...target }, token) => {
    const document = documentOf(context, target);
    const powerset = document && powersetOf(document, target);
    return powerset
      ? converted({ ...document.subject, from: 'poly', to, powerset: powerset.name }, token)
      : Promise.resolve({ error: 'There is no powerset here.' });
  });
  return {};
}
