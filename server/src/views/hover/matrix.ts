import type { GraphView, ViewedArc } from '../../domains/graph/view';
import { clipped } from '../../language/text/wording';
import type { Markup } from './markup';

const MARKS: Record<ViewedArc['origin'], string> = { given: '', derived: '†', tightened: '‡' };
const LONGEST_CELL = 24;

/** The matrix of a closed graph, and how to read it. */
export function matrixOf({ nodes, arcs }: GraphView, markup: Markup): string[] {
  const names = nodes.map((node) => markup.code(clipped(node, LONGEST_CELL)));
  const cells: string[][] = nodes.map((_, from) => nodes.map((_, to) => (from === to ? '0' : '∞')));
  for (const { from, to, bound, strict, origin, inReduction } of arcs) {
    const weight = markup.text(
      `${strict ? '<' : '≤'}${clipped(bound, LONGEST_CELL).replace('-', '−')}${MARKS[origin]}`,
    );
    cells[from][to] = inReduction ? markup.strong(weight) : origin === 'given' ? weight : markup.emphasis(weight);
  }
  return [
    markup.table([['', ...names], ...cells.map((row, from) => [names[from], ...row])]),
    `Each cell bounds row − column: ${markup.strong('in the reduction')}, † derived by closure, ‡ tightened by it.`,
  ];
}
