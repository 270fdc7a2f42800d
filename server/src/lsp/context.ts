import type { ClientCapabilities, Connection, TextDocumentIdentifier, WorkspaceEdit } from 'vscode-languageserver';
import type { Edit } from '../language/span';
import type { Lane } from './lane';
import type { OpenDocument } from './open-document';

/** What every handler works with. */
export class Context {
  capabilities: ClientCapabilities = {};
  readonly documents = new Map<string, OpenDocument>();

  constructor(
    readonly connection: Connection,
    /** For analysis, which nobody waits for. */
    readonly background: Lane,
  ) {}

  /** Turns a handler of a known document into a handler of a request. */
  onDocument<Parameters extends { textDocument: TextDocumentIdentifier }, Rest extends unknown[], Result>(
    handle: (document: OpenDocument, parameters: Parameters, ...rest: Rest) => Result,
  ): (parameters: Parameters, ...rest: Rest) => Result | null {
    return (parameters, ...rest) => {
      const document = this.documents.get(parameters.textDocument.uri);
      return document ? handle(document, parameters, ...rest) : null;
    };
  }

  /** Edits of the current text, tied to its version where the client can check that. */
  workspaceEdit(document: OpenDocument, edits: readonly Edit[]): WorkspaceEdit {
    const { uri, version } = document;
    return this.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits: document.textEdits(edits) }] }
      : { changes: { [uri]: document.textEdits(edits) } };
  }
}
