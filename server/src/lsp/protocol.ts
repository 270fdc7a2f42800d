// What polyjoin adds to LSP. A client needs none of it.

import type { FormatName, SimplifiedCondition, Surroundings, Theme } from '../api';
import type { GraphRequests } from './graph-protocol';
import type { PreviewRequests } from './preview-protocol';
import type { Target } from './target';

export interface InitializationOptions {
  /** Asks for pictures in hovers, in these colours. */
  readonly theme?: Theme;
  /** The client has the command `poly.showPreview`. */
  readonly preview?: boolean;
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

export interface Requests extends PreviewRequests, GraphRequests {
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
