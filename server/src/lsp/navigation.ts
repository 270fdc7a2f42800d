import {
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  type Location,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Span } from '../api';
import type { Context } from './context';
import type { OpenDocument } from './open-document';

const locationOf = (document: OpenDocument, span: Span): Location => ({
  uri: document.uri,
  range: document.rangeOf(span),
});

/** Definitions, references and renaming. */
export function offerNavigation(context: Context): ServerCapabilities {
  const { connection } = context;
  connection.onDefinition(
    context.onDocument((document, { position }) => {
      const definition = document.service.definition(document.offsetOf(position));
      return definition && locationOf(document, definition);
    }),
  );
  connection.onReferences(
    context.onDocument((document, { position, context: { includeDeclaration } }) =>
      document.service
        .occurrences(document.offsetOf(position), includeDeclaration)
        .map((span) => locationOf(document, span)),
    ),
  );
  connection.onDocumentHighlight(
    context.onDocument((document, { position }) =>
      document.service
        .occurrences(document.offsetOf(position), true)
        .slice(0, 2_000)
        .map((span) => ({ range: document.rangeOf(span), kind: DocumentHighlightKind.Text })),
    ),
  );
  connection.onPrepareRename(
    context.onDocument((document, { position }) => {
      const name = document.service.nameAt(document.offsetOf(position));
      return name && document.rangeOf(name);
    }),
  );
  connection.onRenameRequest(
    context.onDocument((document, { position, newName }) => {
      const result = document.service.rename(document.offsetOf(position), newName);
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
