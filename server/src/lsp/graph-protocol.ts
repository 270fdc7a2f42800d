// The request behind the panel's graph.

import type { Range } from 'vscode-languageserver';
import type { DisjunctGraph } from '../api';
import type { Target } from './target';

export interface PlacedGraph extends Omit<DisjunctGraph, 'spans'> {
  /** Its spans, as ranges. */
  readonly ranges: readonly Range[];
}

export interface GraphRequests {
  /** The closed graph of the chosen disjunct, or of the one at the first range. */
  'poly/graph': { parameters: Target; result: PlacedGraph | null };
}
