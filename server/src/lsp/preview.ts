import type { ServerCapabilities } from 'vscode-languageserver';
import { isTheme } from '../api';
import type { Context } from './context';
import type { Notifications } from './protocol';
import { choiceOf, documentOf, powersetOf, verdictFor } from './targets';

/** The requests behind the preview panel, and the theme for pictures. */
export function offerPreview(context: Context): ServerCapabilities {
  const { connection } = context;

  context.onRequest('poly/scene', async (target, token) => {
    const document = documentOf(context, target);
    const powerset = document && powersetOf(document, target);
    if (!powerset) return null;
    const { version, subject } = document;
    const places = {
      range: document.rangeOf(powerset),
      ranges: document.service.disjunctSpans(powerset.index).map((disjunct) => document.rangeOf(disjunct)),
    };
    const scene = await context.foreground.run(subject, 'scene', [powerset.index, target.axes], token);
    return scene ? { ...scene, ...places, version } : null;
  });

  context.onRequest('poly/judge', async (target, token) => {
    const document = documentOf(context, target);
    const choice = document && choiceOf(document, target);
    const verdict = choice && (await verdictFor(context, document, choice, token));
    return verdict ? { ...verdict, edits: undefined } : null;
  });

  connection.onNotification('poly/theme' satisfies keyof Notifications, ({ theme }: Notifications['poly/theme']) => {
    if (isTheme(theme)) context.theme = theme;
  });
  return {};
}
