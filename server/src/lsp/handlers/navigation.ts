import { DocumentHighlightKind, LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { nameAt, occurrencesAt, rename } from '../../api';
import type { Context } from '../context';

/** Definitions, references and renaming. */
export function offerNavigation(context: Context): ServerCapabilities {
  const { connection } = context;
  connection.onDefinition(
    context.onDocument((document, { position }) => {
      const definition = nameAt(document.parsed, document.offsetOf(position))?.definition;
      return definition && document.locationOf(definition);
    }),
  );
  connection.onReferences(
    context.onDocument((document, { position, context: { includeDeclaration } }) =>
      occurrencesAt(document.parsed, document.offsetOf(position), includeDeclaration).map((span) =>
        document.locationOf(span),
      ),
    ),
  );
  connection.onDocumentHighlight(
    context.onDocument((document, { position }) =>
      occurrencesAt(document.parsed, document.offsetOf(position), true)
        .slice(0, 2_000)
        .map((span) => ({ range: document.rangeOf(span), kind: DocumentHighlightKind.Text })),
    ),
  );
  connection.onPrepareRename(
    context.onDocument((document, { position }) => {
      const name = nameAt(document.parsed, document.offsetOf(position));
      return name && document.rangeOf(name);
    }),
  );
  connection.onRenameRequest(
    context.onDocument((document, { position, newName }) => {
      const name = nameAt(document.parsed, document.offsetOf(position));
      const result = name && rename(document.parsed, name, newName);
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
