// Between the extension and the preview's page.

import type { Range } from 'vscode-languageserver';
import type { Judgement, PlacedGraph } from '../../server/src/lsp/protocol';
import type { Theme } from '../../server/src/views/pictures/svg';
import type { Scene } from '../../server/src/views/scene';
import type { SceneOptions } from '../../server/src/views/viewpoint';

export type Pane = 'picture' | 'graph';

export type ToPage =
  /** A scene is on its way. With `afresh` it is of another file, and the old one must go at once. */
  | { readonly type: 'analysing'; readonly afresh: boolean }
  /** `key` names the powerset: the view is kept while it stays the same. */
  | { readonly type: 'scene'; readonly scene: Scene | undefined; readonly key: string; readonly version: number }
  | { readonly type: 'cursor'; readonly disjunct: number | undefined }
  /** `picked` is false for one that is shown unasked. */
  | { readonly type: 'judgement'; readonly judgement: Judgement | undefined; readonly picked: boolean }
  | { readonly type: 'pane'; readonly pane: Pane }
  | { readonly type: 'graph'; readonly graph: PlacedGraph | null }
  | { readonly type: 'theme'; readonly theme: Theme };

export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'pane'; readonly pane: Pane }
  | { readonly type: 'options'; readonly options: Partial<SceneOptions> }
  /** The text to mark. */
  | { readonly type: 'point'; readonly ranges: readonly Range[] }
  | { readonly type: 'save'; readonly svg: string }
  /** A disjunct of a computed set. */
  | { readonly type: 'choose'; readonly disjunct: number | undefined }
  | { readonly type: 'step'; readonly step: number; readonly version: number }
  /** The numbers are those of the scene of this version. */
  | { readonly type: 'reveal' | 'judge' | 'merge'; readonly disjuncts: readonly number[]; readonly version: number };
