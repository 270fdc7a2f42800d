import type { ServerCapabilities } from 'vscode-languageserver';
import type { Context } from './context';
import { choiceOf, documentOf } from './targets';

export function offerGraph(context: Context): ServerCapabilities {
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
  return {};
}
