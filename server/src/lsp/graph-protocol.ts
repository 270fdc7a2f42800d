// The request behind the panel's graph.

import type { DisjunctGraph } from '../api';
import type { Target } from './target';

export interface GraphRequests {
  /** The closed graph of the disjunct at the first range. */
  'poly/graph': { parameters: Target; result: DisjunctGraph | null };
}
