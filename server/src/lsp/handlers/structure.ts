import {
  FoldingRangeKind,
  LSPErrorCodes,
  ResponseError,
  SemanticTokensBuilder,
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type SemanticTokens,
  type ServerCapabilities,
  type SymbolInformation,
} from 'vscode-languageserver';
import { foldsOf, format, highlightsIn, outlineOf, type Highlight, type OutlineEntry, type Span } from '../../api';
import type { Context } from '../context';
import type { OpenDocument } from '../documents/open-document';
import { within } from '../workers/waiting';

const SYMBOL_KINDS: Record<OutlineEntry['kind'], SymbolKind> = {
  powerset: SymbolKind.Struct,
  let: SymbolKind.Constant,
  assert: SymbolKind.Boolean,
  variable: SymbolKind.Variable,
  disjunct: SymbolKind.Field,
};
const TOKEN_TYPES: Record<Highlight['kind'], string> = {
  set: 'struct',
  variable: 'variable',
  label: 'enumMember',
  domain: 'type',
};
/** Clients ask after every edit. A longer text waits for a pause, and a longer one still gets ranges only, which keeps hovers quick. */
const LONGEST_COLOURED = { atOnce: 200_000, whole: 1_000_000 };
const COLOURING_DELAY_MS = 1_000;
const tokenTypes = Object.values(TOKEN_TYPES);

function semanticTokens(document: OpenDocument, span: Span): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { start, end, kind, declaration } of highlightsIn(document.parsed, span)) {
    const { line, character } = document.positionOf(start);
    builder.push(line, character, end - start, tokenTypes.indexOf(TOKEN_TYPES[kind]), Number(declaration));
  }
  return builder.build();
}

/** The outline, folding, semantic tokens and formatting. */
export function offerStructure(context: Context): ServerCapabilities {
  const { connection } = context;
  const { documentSymbol, foldingRange, semanticTokens: colours } = context.capabilities.textDocument ?? {};
  // The others are of the protocol's first version, which every client has.
  const kinds = documentSymbol?.symbolKind?.valueSet?.includes(SymbolKind.Struct)
    ? SYMBOL_KINDS
    : { ...SYMBOL_KINDS, powerset: SymbolKind.Class };
  connection.onDocumentSymbol(
    context.onDocument((document) => {
      const nested = ({ name, detail, kind, selection, children, ...span }: OutlineEntry): DocumentSymbol => ({
        name,
        detail,
        kind: kinds[kind],
        range: document.rangeOf(span),
        selectionRange: document.rangeOf(selection),
        children: children.map(nested),
      });
      const flat = (entry: OutlineEntry, containerName?: string): SymbolInformation[] => [
        { name: entry.name, kind: kinds[entry.kind], location: document.locationOf(entry), containerName },
        ...entry.children.flatMap((child) => flat(child, entry.name)),
      ];
      const outline = outlineOf(document.parsed);
      return documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline.map(nested)
        : outline.flatMap((entry) => flat(entry));
    }),
  );
  connection.onFoldingRanges(
    context.onDocument((document) =>
      foldsOf(document.parsed)
        .map(({ start, end, comment }): FoldingRange => ({
          startLine: document.positionOf(start).line,
          endLine: document.positionOf(end).line,
          kind: comment ? FoldingRangeKind.Comment : undefined,
        }))
        .filter(({ startLine, endLine }) => startLine < endLine)
        .slice(0, foldingRange?.rangeLimit ?? Infinity),
    ),
  );
  connection.languages.semanticTokens.on(
    context.onDocument(async (document, _, token) => {
      if (document.text.length > LONGEST_COLOURED.atOnce)
        await within(COLOURING_DELAY_MS, token, () => new Promise(() => undefined));
      const { length } = document.text;
      if (token.isCancellationRequested)
        return new ResponseError<void>(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      // An editor takes null for a whole answer, and then asks for no ranges. After an error it does.
      if (length > LONGEST_COLOURED.whole && colours?.serverCancelSupport && colours.requests.range)
        return new ResponseError<void>(LSPErrorCodes.ServerCancelled, 'A text this long is coloured by ranges.');
      return semanticTokens(document, { start: 0, end: length });
    }),
  );
  connection.languages.semanticTokens.onRange(
    context.onDocument((document, { range }) => semanticTokens(document, document.spanOf(range))),
  );
  connection.onDocumentFormatting(context.onDocument((document) => document.textEdits(format(document.parsed))));
  return {
    documentFormattingProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: { tokenTypes, tokenModifiers: ['declaration'] }, full: true, range: true },
  };
}
