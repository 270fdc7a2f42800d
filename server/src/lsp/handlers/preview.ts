import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { isTheme, statementsOf, type DisjunctGraph, type StatementPlace } from '../../api';
import type { Context } from '../context';
import type { OpenDocument } from '../documents/open-document';
import type { Notifications, Target } from '../protocol';
import { choiceOf, documentOf, statementOf } from './targets';

function subjectOf(document: OpenDocument, target: Target): StatementPlace | undefined {
  return target.let === undefined
    ? statementOf(document, target, ['powerset', 'let', 'assert'])
    : statementsOf(document.parsed).find(({ type, index }) => type === 'let' && index === target.let);
}

/** The requests behind the preview panel, and the theme for pictures. */
export function offerPreview(context: Context): ServerCapabilities {
  const { connection } = context;

  context.onRequest('poly/scene', async (target, token) => {
    const document = documentOf(context, target);
    const statement = document && subjectOf(document, target);
    if (!statement) return null;
    const { version, subject } = document;
    const isCurrent = context.watch(document);
    const disjuncts = statement.type === 'powerset' ? document.parsed.powersets[statement.index].disjuncts : [];
    const places = { range: document.rangeOf(statement), ranges: disjuncts.map((span) => document.rangeOf(span)) };
    const scene = await context.workerFor(document, statement).run(subject, 'scene', [statement, target], token);
    if (!scene) return null;
    const origins = isCurrent() ? (scene.trace ?? []).map(({ origin }) => document.rangeOf(origin)) : [];
    return { ...scene, ...places, origins, version };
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
    if (!document) return null;
    const [choice, statement] = [choiceOf(document, target), subjectOf(document, target)];
    const isCurrent = context.watch(document);
    let graph: DisjunctGraph | undefined;
    if (choice) graph = await context.foreground.run(document.subject, 'graph', [choice], token);
    else if (statement?.type === 'let') {
      graph = await context
        .workerFor(document, statement)
        .run(document.subject, 'graphOfValue', [statement.index, target.disjunct ?? 0], token);
    }
    if (!graph || !isCurrent()) return null;
    const { spans, ...rest } = graph;
    return { ...rest, ranges: spans.map((span) => document.rangeOf(span)) };
  });

  connection.onNotification('poly/theme' satisfies keyof Notifications, ({ theme }: Notifications['poly/theme']) => {
    if (isTheme(theme)) context.theme = theme;
  });
  return {};
}
