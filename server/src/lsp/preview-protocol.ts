// The requests behind the preview panel.

import type { Range } from 'vscode-languageserver';
import type { Scene, SceneOptions, Verdict } from '../api';
import type { Target } from './target';

export interface PlacedScene extends Scene {
  readonly version: number;
  /** Of the powerset, and of each disjunct. */
  readonly range: Range;
  readonly ranges: readonly Range[];
}

export type Judgement = Omit<Verdict, 'edits'>;

export interface PreviewRequests {
  /** The powerset at or before the first range, drawn over the named variables. */
  'poly/scene': { parameters: Target & SceneOptions; result: PlacedScene | null };
  /** Whether the chosen disjuncts merge; of a single one, its nearest miss. */
  'poly/judge': { parameters: Target; result: Judgement | null };
}
