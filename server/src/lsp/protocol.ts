import type { Range, TextEdit } from 'vscode-languageserver';
import type { Choice, FormatName, Scene, SimplifiedCondition, Surroundings, Theme, Verdict } from '../api';

// What polyjoin adds to LSP. A client needs none of it.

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
  /** Of `poly.applyFix`. */
  readonly edits?: readonly TextEdit[];
}

export interface PlacedScene extends Scene {
  readonly version: number;
  /** Of the powerset, and of each disjunct. */
  readonly range: Range;
  readonly ranges: readonly Range[];
}

export type Judgement = Omit<Verdict, 'edits'>;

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
  'poly/scene': { parameters: Target & { readonly axes: readonly string[] }; result: PlacedScene | null };
  /** Whether the chosen disjuncts merge; of a single one, its nearest miss. */
  'poly/judge': { parameters: Target; result: Judgement | null };
  /** Another tool's text as powersets, named apart from those of the document `into`. Null if its format does not show. */
  'poly/import': {
    parameters: { readonly text: string; readonly from?: FormatName; readonly path?: string; readonly into?: string };
    result: Converted | null;
  };
  /** A condition from a file of any language. */
  'poly/simplify': {
    parameters: Surroundings & { readonly text: string };
    result: SimplifiedCondition | { readonly error: string };
  };
  /** The powerset at or before the first range, in another tool's notation. */
  'poly/export': { parameters: Target & { readonly to: FormatName }; result: Converted };
}

export interface Notifications {
  'poly/theme': { readonly theme: Theme };
}
