import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Suggestion } from '../api';
import type { Context } from './context';

const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  set: CompletionItemKind.Struct,
  domain: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
};

/** Completion and formatting. */
export function offerWriting(context: Context): ServerCapabilities {
  context.connection.onCompletion(
    context.onDocument((document, { position }) => {
      const snippets = context.capabilities.textDocument?.completion?.completionItem?.snippetSupport;
      return document.service
        .completions(document.offsetOf(position))
        .map(({ label, kind, detail, snippet }, index): CompletionItem => ({
          label,
          kind: KINDS[kind],
          detail,
          sortText: String(index).padStart(4, '0'),
          ...(snippet && snippets ? { insertText: snippet, insertTextFormat: InsertTextFormat.Snippet } : {}),
        }));
    }),
  );
  context.connection.onDocumentFormatting(
    context.onDocument((document) => document.textEdits(document.service.format())),
  );
  return { completionProvider: {}, documentFormattingProvider: true };
}
