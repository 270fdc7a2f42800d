import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import { notationOf, placed, statementsOf, type Conversion, type Report } from '../../api';
import type { Context } from '../context';
import type { Converted } from '../protocol';
import type { Subject } from '../workers/jobs';
import { documentOf, statementOf } from './targets';

const STOPPED = { error: 'The conversion stopped.' };

function inWords(text: string, report: Report): { error: string } {
  const [{ line, column, message }] = placed(text, [report]);
  return { error: report.end === 0 ? message : `Line ${line}, column ${column}: ${message}` };
}

/** The requests behind pasting, importing, copying and simplifying in other notations. */
export function offerConversion(context: Context): ServerCapabilities {
  /** A text that belongs to no document, under the budget of the one that it is meant for. */
  async function loose(text: string, uri?: string): Promise<Subject> {
    return { text, budget: (await context.settingsFor(uri)).budget };
  }

  async function converted(
    subject: Subject,
    conversion: Conversion,
    token: CancellationToken,
    worker = context.foreground,
  ): Promise<Converted> {
    const result = await worker.run(subject, 'convert', [conversion], token);
    if (!result) return STOPPED;
    if ('error' in result) return inWords(subject.text, result.error);
    return result.notes.length > 0 ? result : { text: result.text };
  }

  context.onRequest('poly/import', async ({ text, path, from, into }, token) => {
    const notation = notationOf(text, { from, path });
    if (!notation) return null;
    const [subject, document] = [await loose(text, into), context.documents.get(into ?? '')];
    const taken = document && statementsOf(document.parsed).flatMap(({ name }) => name || []);
    const result = await converted(subject, { ...notation, to: 'poly', taken }, token);
    const ambiguous =
      notation.assumption !== undefined && (await context.foreground.run(subject, 'differsAsClocks', [], token));
    return ambiguous ? { ...result, ambiguous } : result;
  });

  context.onRequest('poly/simplify', async ({ text, ...surroundings }, token) => {
    const result = await context.foreground.run(await loose(text), 'simplifyCondition', [surroundings], token);
    const whole = surroundings.before + text + surroundings.after;
    return !result ? STOPPED : 'error' in result ? inWords(whole, result.error) : result;
  });

  context.onRequest('poly/formats', async (target, token) => {
    const document = documentOf(context, target);
    const set = document && statementOf(document, target, ['powerset', 'let']);
    return (
      (set && (await context.workerFor(document, set).run(document.subject, 'writableFormats', [set.name], token))) ??
      []
    );
  });

  context.onRequest('poly/export', ({ to, ...target }, token) => {
    const document = documentOf(context, target);
    const powerset = document && statementOf(document, target, ['powerset', 'let']);
    return powerset
      ? converted(
          document.subject,
          { from: 'poly', to, powerset: powerset.name },
          token,
          context.workerFor(document, powerset),
        )
      : Promise.resolve({ error: 'There is no powerset here.' });
  });
  return {};
}
