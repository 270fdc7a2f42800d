import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Choice } from '../api';

/** The argument of every command. */
export interface Target {
  readonly uri: string;
  /** If given, the command does nothing to any other version. */
  readonly version?: number;
  /** Cursors and selections; or else a choice, which needs a version. */
  readonly ranges?: readonly Range[];
  readonly choice?: Choice;
  /** A place to follow through the edits. */
  readonly cursor?: Position;
  /** Of `poly.applyFix`. */
  readonly edits?: readonly TextEdit[];
}

/** What a command that edits answers. */
export interface CommandResult {
  /** The offset of the target's cursor in the new text. */
  readonly cursor?: number;
  /** For a client that does not declare `applyEdit`, the edit that was not sent. */
  readonly edit?: WorkspaceEdit;
}
