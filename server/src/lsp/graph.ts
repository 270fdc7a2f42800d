import type { ServerCapabilities } from 'vscode-languageserver';
import type { Context } from './context';
import { choiceOf, documentOf } from './targets';

export function offerGraph(context: Context): ServerCapabilities {
  context.onRequest('poly/graph', async (target, token) => {
    const document = documentOf(context, target);
    const choice = document && choiceOf(document, target);
    return (choice && (await context.foreground.run(document.subject, 'graph', [choice], token))) ?? null;
  });
  return {};
}
