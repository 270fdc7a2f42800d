import type { Range } from 'vscode-languageserver';
import type { GraphRequests } from '../../../server/src/lsp/graph-protocol';
import { drawGraph } from '../../../server/src/views/pictures/graph';
import type { Palette } from '../../../server/src/views/pictures/svg';

export function showGraph(
  container: HTMLElement,
  graph: GraphRequests['poly/graph']['result'],
  palette: Palette,
  point: (ranges: readonly Range[]) => void,
): void {
  container.innerHTML = graph ? drawGraph(graph, 480, 300, palette) : '';
  container.onpointerleave = () => point([]);
}
