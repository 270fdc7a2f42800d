import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { isTheme } from '../api';
import type { Context } from './context';
import type { Notifications } from './protocol';
import { choiceOf, documentOf, statementOf, verdictFor } from './targets';

/** The requests behind the preview panel, and the theme for pictures. */
export function offerPreview(context: Context): ServerCapabilities {
  const { connection } = context;

  context.onRequest('poly/scene', async (target, token) => {
    const document = documentOf(context, target);
    const statement = document && statementOf(document, target, ['powerset', 'let', 'assert']);
    if (!statement) return null;
    const { version, subject } = document;
    const places = {
      range: document.rangeOf(statement),
      ranges: (statement.type === 'powerset' ? document.service.disjunctSpans(statement.index) : []).map((disjunct) =>
        document.rangeOf(disjunct),
      ),
    };
    const scene = await context.foreground.run(subject, 'scene', [statement, target], token);
    return scene ? { ...scene, ...places, version } : null;
  });

  context.onRequest('poly/judge', async (target, token) => {
    const document = documentOf(context, target);
    const choice = document && choiceOf(document, target);
    if (!choice) return null;
    const verdict = await verdictFor(context, document, choice, token);
    // Null would claim that there is nothing to say of the disjuncts.
    if (verdict === undefined)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The comparison was not finished.');
    return verdict ? { ...verdict, edits: undefined } : null;
  });

  connection.onNotification('poly/theme' satisfies keyof Notifications, ({ theme }: Notifications['poly/theme']) => {
    if (isTheme(theme)) context.theme = theme;
  });
  return {};
}
