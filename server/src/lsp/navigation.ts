import {
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  type Location,
  type Position,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { rename } from '../features/editing/rename';
import { definitionOf, nameAt, referencesTo, type NameUse } from '../features/editing/symbols';
import type { Span } from '../language/span';
import type { Context } from './context';
import type { OpenDocument } from './open-document';

const useAt = (document: OpenDocument, position: Position): NameUse | undefined =>
  nameAt(document.parsed, document.offsetOf(position));
const locationOf = (document: OpenDocument, span: Span): Location => ({
  uri: document.uri,
  range: document.rangeOf(span),
});

function occurrences(document: OpenDocument, position: Position, withDefinition: boolean): Span[] {
  const use = useAt(document, position);
  const definition = use && withDefinition ? definitionOf(use) : undefined;
  return [...(definition ? [definition] : []), ...(use ? referencesTo(document.parsed, use) : [])];
}

/** Definitions, references and renaming. */
export function offerNavigation(context: Context): ServerCapabilities {
  const { connection } = context;
  connection.onDefinition(
    context.onDocument((document, { position }) => {
      const use = useAt(document, position);
      const definition = use && definitionOf(use);
      return definition && locationOf(document, definition);
    }),
  );
  connection.onReferences(
    context.onDocument((document, { position, context: { includeDeclaration } }) =>
      occurrences(document, position, includeDeclaration).map((span) => locationOf(document, span)),
    ),
  );
  connection.onDocumentHighlight(
    context.onDocument((document, { position }) =>
      occurrences(document, position, true)
        .slice(0, 2_000)
        .map((span) => ({ range: document.rangeOf(span), kind: DocumentHighlightKind.Text })),
    ),
  );
  connection.onPrepareRename(
    context.onDocument((document, { position }) => {
      const use = useAt(document, position);
      return use && document.rangeOf(use);
    }),
  );
  connection.onRenameRequest(
    context.onDocument((document, { position, newName }) => {
      const use = useAt(document, position);
      const result = use && rename(document.parsed, use, newName);
      if (result && 'refusal' in result) return new ResponseError<void>(LSPErrorCodes.RequestFailed, result.refusal);
      return result && context.workspaceEdit(document, result.edits);
    }),
  );
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: context.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}
