// What polyjoin adds to LSP. A client needs none of it.

import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type {
  Choice,
  DisjunctGraph,
  FormatName,
  Scene,
  SceneOptions,
  SimplifiedCondition,
  Surroundings,
  Theme,
  Verdict,
} from '../api';

export interface InitializationOptions {
  /** Asks for pictures in hovers, in these colours. */
  readonly theme?: Theme;
  /** The client has the command `poly.showPreview`. */
  readonly preview?: boolean;
}

/** The argument of every command. */
export interface Target {
  readonly uri: string;
  /** If given, the command does nothing to any other version. */
  readonly version?: number;
  /** Cursors and selections; or else a choice, which needs a version. */
  readonly ranges?: readonly Range[];
  readonly choice?: Choice;
  /** For the preview, in place of ranges: the number of a `let` among the lets, which needs a version. */
  readonly let?: number;
  /** For the preview: the number of a disjunct in the value of a `let`. */
  readonly disjunct?: number;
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

export interface PlacedScene extends Scene {
  readonly version: number;
  /** Of the powerset, and of each disjunct. */
  readonly range: Range;
  readonly ranges: readonly Range[];
  /** For each step of its trace, what made it. */
  readonly origins: readonly Range[];
}

export type Judgement = Omit<Verdict, 'edits'>;

export interface PlacedGraph extends Omit<DisjunctGraph, 'spans'> {
  /** Its spans, as ranges. */
  readonly ranges: readonly Range[];
}

export type Converted =
  | {
      readonly text: string;
      /** Whatever affects the meaning and does not show. */
      readonly notes?: readonly string[];
      /** The text was taken for clocks, and is another set if read as a formula. */
      readonly ambiguous?: true;
    }
  | { readonly error: string };

export interface Requests {
  /** The powerset at or before the first range, drawn over the named variables. */
  'poly/scene': { parameters: Target & SceneOptions; result: PlacedScene | null };
  /** Whether the chosen disjuncts merge; of a single one, its nearest miss. */
  'poly/judge': { parameters: Target; result: Judgement | null };
  /** The closed graph of the chosen disjunct, of the one at the first range, or of one of the `let` there. */
  'poly/graph': { parameters: Target; result: PlacedGraph | null };
  /** Another tool's text as powersets, named apart from those of the document `into`. Null if its format does not show. */
  'poly/import': {
    parameters: { readonly text: string; readonly from?: FormatName; readonly path?: string; readonly into?: string };
    result: Converted | null;
  };
  /**
   * Publishes the diagnostics of a file that is not open, or clears them if there is no text. An open document keeps
   * its own. False if the check was cancelled or failed.
   */
  'poly/check': { parameters: { readonly uri: string; readonly text?: string }; result: boolean };
  /** A condition from a file of any language. */
  'poly/simplify': {
    parameters: Surroundings & { readonly text: string };
    result: SimplifiedCondition | { readonly error: string };
  };
  /** The formats that can take the set at or before the first range. */
  'poly/formats': { parameters: Target; result: readonly FormatName[] };
  /** The powerset at or before the first range, in another tool's notation. */
  'poly/export': { parameters: Target & { readonly to: FormatName }; result: Converted };
}

export interface Notifications {
  'poly/theme': { readonly theme: Theme };
}
