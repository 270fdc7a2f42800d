import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { isTheme } from '../../api';
import type { Context } from '../context';
import type { Notifications } from '../protocol';
import { choiceOf, documentOf, statementOf } from './targets';

/** The requests behind the preview panel, and the theme for pictures. */
export function offerPreview(context: Context): ServerCapabilities {
  const { connection } = context;

  context.onRequest('poly/scene', async (target, token) => {
    const document = documentOf(context, target);
    const statement = document && statementOf(document, target, ['powerset', 'let', 'assert']);
    if (!statement) return null;
    const { version, subject } = document;
    const disjuncts = statement.type === 'powerset' ? document.parsed.powersets[statement.index].disjuncts : [];
    const places = { range: document.rangeOf(statement), ranges: disjuncts.map((span) => document.rangeOf(span)) };
    const scene = await context.workerFor(document, statement).run(subject, 'scene', [statement, target], token);
    return scene ? { ...scene, ...places, version } : null;
  });

  context.onRequest('poly/judge', async (target, token) => {
    const document = documentOf(context, target);
    const choice = document && choiceOf(document, target);
    if (!choice) return null;
    const verdict = await context.foreground.run(document.subject, 'verdict', [choice], token);
    // Null would claim that there is nothing to say of the disjuncts.
    if (verdict === undefined)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The comparison was not finished.');
    return verdict ? { ...verdict, edits: undefined } : null;
  });

  context.onRequest('poly/graph', async (target, token) => {
    const document = documentOf(context, target);
    const choice = document && choiceOf(document, target);
    if (!choice) return null;
    const isCurrent = context.watch(document);
    const graph = await context.foreground.run(document.subject, 'graph', [choice], token);
    if (!graph || !isCurrent()) return null;
    const { spans, ...rest } = graph;
    return { ...rest, ranges: spans.map((span) => document.rangeOf(span)) };
  });

  connection.onNotification('poly/theme' satisfies keyof Notifications, ({ theme }: Notifications['poly/theme']) => {
    if (isTheme(theme)) context.theme = theme;
  });
  return {};
}
