import type { Judgement } from '../../server/src/lsp/preview-protocol';
import type { Theme } from '../../server/src/views/pictures/svg';
import type { Scene } from '../../server/src/views/scene';

// Between the extension and the preview's page.

export type ToPage =
  /** `key` names the powerset: the view is kept while it stays the same. */
  | { readonly type: 'scene'; readonly scene: Scene | undefined; readonly key: string; readonly version: number }
  | { readonly type: 'cursor'; readonly disjunct: number | undefined }
  /** `picked` is false for the near miss that is shown unasked. */
  | { readonly type: 'judgement'; readonly judgement: Judgement | undefined; readonly picked: boolean }
  | { readonly type: 'theme'; readonly theme: Theme };

export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'axes'; readonly axes: readonly string[] }
  | { readonly type: 'save'; readonly svg: string }
  /** The numbers are those of the scene of this version. */
  | { readonly type: 'reveal' | 'judge' | 'merge'; readonly disjuncts: readonly number[]; readonly version: number };
