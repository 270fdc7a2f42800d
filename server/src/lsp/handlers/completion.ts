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
  const { completionItem, completionItemKind } = context.capabilities.textDocument?.completion ?? {};
  const snippets = completionItem?.snippetSupport;
  // The others are of the protocol's first version, which every client has.
  const kinds = completionItemKind?.valueSet?.includes(CompletionItemKind.Struct)
    ? KINDS
    : { ...KINDS, set: CompletionItemKind.Value };
  context.connection.onCompletion(
    context.onDocument((document, { position }) =>
      suggestionsAt(document.parsed, document.offsetOf(position)).map(
        ({ label, kind, detail, snippet }, index): CompletionItem => ({
          label,
          kind: kinds[kind],
          detail,
          sortText: String(index).padStart(4, '0'),
          ...(snippet && snippets ? { insertText: snippet, insertTextFormat: InsertTextFormat.Snippet } : {}),
        }),
      ),
    ),
  );
  return { completionProvider: {} };
}
