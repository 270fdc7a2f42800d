import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { suggestionsAt, type Suggestion } from '../../api';
import type { Context } from '../context';

const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  set: CompletionItemKind.Struct,
  domain: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
};

export function offerCompletion(context: Context): ServerCapabilities {
  context.connection.onCompletion(
    context.onDocument((document, { position }) => {
      const snippets = context.capabilities.textDocument?.completion?.completionItem?.snippetSupport;
      return suggestionsAt(document.parsed, document.offsetOf(position)).map(
        ({ label, kind, detail, snippet }, index): CompletionItem => ({
          label,
          kind: KINDS[kind],
          detail,
          sortText: String(index).padStart(4, '0'),
          ...(snippet && snippets ? { insertText: snippet, insertTextFormat: InsertTextFormat.Snippet } : {}),
        }),
      );
    }),
  );
  return { completionProvider: {} };
}
