import type { Range, TextEdit } from 'vscode-languageserver';
import type { Choice } from '../api';

/** The argument of every command. */
export interface Target {
  readonly uri: string;
  /** If given, the command does nothing to any other version. */
  readonly version?: number;
  /** Cursors and selections; or else a choice, which needs a version. */
  readonly ranges?: readonly Range[];
  readonly choice?: Choice;
  /** Of `poly.applyFix`. */
  readonly edits?: readonly TextEdit[];
}
