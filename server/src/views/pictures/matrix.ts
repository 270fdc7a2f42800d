// The matrix of a closed graph as a picture.

import type { GraphView, ViewedArc } from '../../domains/graph/view';
import {
  arcsAttribute,
  arcsIn,
  drawLine,
  intervalLine,
  LINE_HEIGHT,
  nameText,
  numberText,
  widthOfLine,
  type Clipping,
  type Line,
} from './bounds-text';
import type { Size } from './geometry';
import { element, mixed, svgDocument, type Palette } from './svg';

export interface MatrixPicture {
  readonly svg: string;
  /** The number of variables shown, from the first. */
  readonly shown: number;
}

interface Cell {
  readonly line: Line;
  readonly arcs: readonly ViewedArc[];
  readonly shaded?: boolean;
}

const TALLEST_ROW = 20;
const PADDING = 10;

const plain = (text: string): Cell => ({ line: [{ text }], arcs: [] });

/** A zone has its difference-bound matrix. */
function zoneCells({ nodes, arcs }: GraphView, clipping: Clipping): Cell[][] {
  const cells = nodes.map((_, from) =>
    nodes.map((_, to) => (from === to ? { ...plain('0'), shaded: true } : plain('∞'))),
  );
  for (const arc of arcs) {
    const text = `${arc.strict ? '<' : '≤'} ${numberText(arc.bound, clipping)}`;
    cells[arc.from][arc.to] = { line: [{ text, arc }], arcs: [arc] };
  }
  return cells;
}

/** An octagon has ranges on the diagonal, differences above it and sums below: half the cells of its full matrix. */
function octagonCells({ variables, ranges, relations }: GraphView, clipping: Clipping): Cell[][] {
  const cells = variables.map((_, row) =>
    variables.map((_, column): Cell => ({ ...plain('any'), shaded: row === column })),
  );
  for (const interval of [...ranges, ...relations]) {
    const { first, second = first, isSum } = interval;
    const [row, column] = isSum ? [second, first] : [first, second];
    const arcs = arcsIn([interval]);
    if (arcs.length > 0) cells[row][column] = { line: intervalLine(interval, clipping), arcs, shaded: row === column };
  }
  return cells;
}

export function matrixKey({ octagonal }: GraphView): string {
  return octagonal ? 'row − column above the diagonal, row + column below' : 'row − column';
}

/** Of as many variables as fit the room, and at least one. */
export function drawMatrix(view: GraphView, room: Size, clipping: Clipping, palette: Palette): MatrixPicture {
  const heads = (view.octagonal ? view.variables : view.nodes).map((name) => plain(nameText(name, clipping)));
  const body = (view.octagonal ? octagonCells : zoneCells)(view, clipping);
  const table = [[plain(''), ...heads], ...body.map((cells, row) => [heads[row], ...cells])];
  const widthsOf = (count: number): number[] =>
    table[0]
      .slice(0, count)
      .map((_, column) => PADDING + Math.max(...table.slice(0, count).map((cells) => widthOfLine(cells[column].line))));
  const sum = (widths: readonly number[]): number => widths.reduce((total, width) => total + width, 0);
  const extra = table.length - view.variables.length;
  let count = Math.max(extra + 1, Math.min(table.length, Math.floor(room.height / LINE_HEIGHT)));
  while (count > extra + 1 && sum(widthsOf(count)) > room.width) count--;

  const widths = widthsOf(count);
  const height = Math.max(LINE_HEIGHT, Math.min(TALLEST_ROW, Math.floor(room.height / count)));
  const cells = table.slice(0, count).flatMap((cells, row) =>
    widths.map((width, column) => {
      const { line, arcs, shaded } = cells[column];
      const [x, y] = [sum(widths.slice(0, column)), row * height];
      const isHead = row === 0 || column === 0;
      const fill = mixed(isHead ? palette.first : palette.faint, palette.background, isHead || shaded ? 0.1 : 0);
      const text = drawLine(line, [x + width / 2, y + height / 2], palette, isHead ? palette.text : palette.faint);
      return element(
        'g',
        arcsAttribute(arcs),
        element('rect', { x, y, width, height, fill, stroke: palette.grid }) + text,
      );
    }),
  );
  return { svg: svgDocument(Math.ceil(sum(widths)), count * height, palette, cells.join('')), shown: count - extra };
}
